import { messageOf } from '../response/support/outcomes.js';
import { runner } from '../support/runner.js';
import { echo, expressApp, fastifyApp, honoApp, koaApp } from './support/apps.js';

let openSession;

beforeAll(async () => {
  runner.useFakeTimers();
  ({ openSession } = await import('kobold-matchers/http'));
});
beforeEach(() => void runner.useFakeTimers());
afterAll(() => void runner.useRealTimers());

describe('under fake timers that were on before the import', () => {
  it('requests complete, in a row and 50 at once, and leave no timer', async () => {
    const user = openSession((req, res) => res.end(req.url));
    for (const path of ['/a', '/b', '/c']) await user.post(path, { json: {}, expected: { text: path } });
    const responses = await Promise.all(Array.from({ length: 50 }, () => user.get('/')));
    expect(responses.filter(({ status }) => status === 200)).toHaveLength(50);
    await user.close();
    expect(runner.getTimerCount()).toBe(0);
  });

  it.each([
    ['Express', expressApp],
    ['Koa', koaApp],
    ['Hono', honoApp],
  ])('a user logs in to %s', async (_, makeApp) => {
    const home = await openSession(makeApp()).post('/login', {
      form: { name: 'ada' },
      followRedirects: true,
    });
    expect(home.text).toContain('Home of ada');
  });

  it('a FormData is sent', async () => {
    const body = new FormData();
    body.set('file', new Blob(['content']));
    expect((await openSession(echo).post('/', { body })).body.body).toContain('content');
  });

  it('the timeout runs in real time, and names fake timers as a cause', async () => {
    const user = openSession((req, res) => setTimeout(() => res.end(), 1), { timeout: 30 });
    expect(await messageOf(user.get('/'))).toContain(
      'after 30 ms (the option "timeout"). Fake timers are on',
    );
  });

  it('running all timers does not time a request out', async () => {
    const user = openSession((req, res) => {
      setTimeout(() => res.end('late'), 60_000);
      runner.runAllTimers();
    });
    expect((await user.get('/')).text).toBe('late');
  });

  it('a cookie expires by the fake clock, however often it is used', async () => {
    const user = openSession(echo);
    await user.get('/', { query: { set: 'a=1; Max-Age=60' } });
    runner.advanceTimersByTime(40_000);
    expect((await user.get('/')).body.headers.cookie).toBe('a=1');
    runner.advanceTimersByTime(40_000);
    expect((await user.get('/')).body.headers.cookie).toBeUndefined();
  });
});

it('a user logs in to a Fastify app that was ready before the timers were faked', async () => {
  runner.useRealTimers();
  const app = fastifyApp();
  await app.ready();
  runner.useFakeTimers();
  const home = await openSession(app).post('/login', { form: { name: 'ada' }, followRedirects: true });
  expect(home.text).toContain('Home of ada');
});

it('a session survives timers that are switched between and during requests', async () => {
  const user = openSession((req, res) => {
    if (req.url === '/switch') runner.useFakeTimers();
    res.end('ok');
  });
  for (const path of ['/', '/switch', '/', '/switch']) {
    runner.useRealTimers();
    expect((await user.get(path)).text).toBe('ok');
    runner.useFakeTimers();
    expect((await user.get('/')).text).toBe('ok');
  }
  await user.close();
});
