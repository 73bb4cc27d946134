import { openSession } from 'kobold-matchers/http';
import { failsBothWays, messageOf } from '../response/support/outcomes.js';
import { useServer } from '../response/support/server.js';

const app = (req, res) => res.setHeader('content-length', req.url === '/right' ? 6 : 2).end('héllo');
const listening = useServer(app);
const SURPLUS = 'the server sent more bytes after the end of the response. Its Content-Length is 2';

it.each([
  ['an app', () => app],
  ['a URL', () => listening.url],
])('fails for bytes that %s sends after its body', async (_, target) => {
  const user = openSession(target());
  expect(await messageOf(user.get('/'))).toContain(`GET http://127.0.0.1:PORT/ failed: ${SURPLUS}`);
  await failsBothWays(await user.get('/', { stream: true }), { text: /h/ }, SURPLUS);
  expect((await user.get('/right')).text).toBe('héllo');
});
