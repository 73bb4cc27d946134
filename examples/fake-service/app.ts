import express from 'express';

/** A sign-up app that keeps its users in an accounts service. */
export function createApp(accountsUrl: string) {
  const app = express();

  app.post('/signup', express.json(), async (request, response) => {
    const { email } = request.body;
    try {
      const existing = await callAccounts(`/users?${new URLSearchParams({ email })}`);
      if (existing.length > 0) return response.status(409).json({ error: 'That address is taken' });
      const user = await callAccounts('/users', {
        method: 'POST',
        body: JSON.stringify({ email, plan: 'free' }),
      });
      return response.status(201).json({ id: user.id });
    } catch {
      return response.status(502).json({ error: 'Try again later' });
    }
  });

  async function callAccounts(path: string, init?: RequestInit) {
    const answer = await fetch(accountsUrl + path, {
      ...init,
      headers: { 'content-type': 'application/json' },
    });
    if (!answer.ok) throw new Error(`The accounts service answered ${answer.status}`);
    return answer.json();
  }

  return app;
}
