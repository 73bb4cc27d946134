import { once } from 'node:events';
import { createServer } from 'node:http';
import { dontCare } from 'kobold-matchers';
import { resourceFake } from 'kobold-matchers/fake';
import { openSession } from 'kobold-matchers/http';
import { createApp } from './app.js';

// This server plays the real accounts service, to show that nothing reaches it. Its port is known only once it
// listens, so the fake is installed by hand. With a fixed URL, useResourceFake(url, options) replaces the hooks.
let hits = 0;
const real = createServer((_request, response) => response.end(String(++hits)));
let accounts, visitor;

beforeAll(() => once(real.listen(0, '127.0.0.1'), 'listening'));
beforeEach(() => {
  const url = `http://127.0.0.1:${real.address().port}/v1`;
  accounts = resourceFake(url, {
    strict: true,
    records: { users: [{ id: 1, email: 'ada@example.com' }] },
  }).install();
  visitor = openSession(createApp(url));
});
afterEach(async () => {
  accounts.uninstall();
  await visitor.close();
  expect(hits).toBe(0);
});
afterAll(() => once(real.close(), 'close'));

const signUp = (email: string) => visitor.post('/signup', { json: { email } });

it('creates the account', async () => {
  expect(await signUp('grace@example.com')).toMatchResponse({ status: 'created', body: { id: 2 } });
  expect(accounts.records('users').at(-1)).toDeepMatch({
    id: dontCare.number(),
    email: 'grace@example.com',
    plan: 'free',
  });
});

it('writes nothing for an address that is taken', async () => {
  expect(await signUp('ada@example.com')).toMatchResponse({ status: 409 });
  expect(accounts.requests.map(({ method }) => method)).toEqual(['GET']);
});

it.each([503, 'network'])('survives a failure of the service: %s', async (fault) => {
  accounts.failNext(fault);
  expect(await signUp('grace@example.com')).toMatchResponse({
    status: 502,
    body: { error: 'Try again later' },
  });
});
