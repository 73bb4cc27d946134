import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { syncBuiltinESMExports } from 'node:module';
import { assertRequest, openSession } from 'kobold-matchers/http';
import { http as route, HttpResponse } from 'msw';
import { setupServer } from 'msw/node';
import nock from 'nock';
import { startServer } from '../fake/start-server.js';
import { range } from '../support/reports.js';
import { echo } from './support/apps.js';

// Importing nock starts it.
nock.restore();

/** Each blocks all traffic but `/mocked` at some origins, and gives the function that stops it. */
const blockers = {
  nock(...urls) {
    nock.activate();
    nock.disableNetConnect();
    for (const url of urls) nock(url).get('/mocked').reply(200, 'mocked');
    return () => {
      nock.cleanAll();
      nock.enableNetConnect();
      nock.restore();
    };
  },
  msw(...urls) {
    const server = setupServer(
      ...urls.map((url) => route.get(`${url}/mocked`, () => HttpResponse.text('mocked'))),
    );
    server.listen({ onUnhandledRequest: 'error' });
    return () => server.close();
  },
};

describe.each(Object.keys(blockers))('while %s blocks all traffic, a session', (name) => {
  let real, closed, stop;
  beforeEach(async () => {
    [real, closed] = [await startServer(), await startServer()];
    await closed.close();
    stop = blockers[name](real.url, closed.url, 'http://service.invalid');
    syncBuiltinESMExports();
  });
  afterEach(() => (stop(), syncBuiltinESMExports(), real.close()));

  it('reaches its app', async () => {
    expect((await openSession(echo).get('/a')).body.url).toBe('/a');
  });

  it('reaches a server on loopback, unseen', async () => {
    expect((await openSession(real.url).get('/mocked')).body).toBe('real');
  });

  it('gets the mock where nothing listens, and of another host', async () => {
    expect((await openSession(closed.url).get('/mocked')).text).toBe('mocked');
    expect((await openSession('http://service.invalid').get('/mocked')).text).toBe('mocked');
  });
});

it("gives the error of nock's mock where nothing listens, and else the refusal", async () => {
  const closed = await startServer();
  await closed.close();
  const stop = blockers.nock();
  syncBuiltinESMExports();
  try {
    await expect(openSession(closed.url).get('/')).rejects.toMatchObject({ code: 'ECONNREFUSED' });
    nock(closed.url)
      .get('/')
      .replyWithError(Object.assign(new Error('slow'), { code: 'ETIMEDOUT' }));
    await expect(openSession(closed.url).get('/')).rejects.toMatchObject({ code: 'ETIMEDOUT' });
  } finally {
    stop();
    syncBuiltinESMExports();
  }
});

describe('a session with a base URL', () => {
  it('uses one connection, unless it asks to close each', async () => {
    const real = await startServer();
    const [kept, closing] = [
      openSession(real.url),
      openSession(real.url, { headers: { connection: 'close' } }),
    ];
    for (const path of ['/a', '/b', '/c']) await kept.get(path);
    expect(real.connections).toBe(1);
    await kept.close();
    for (const path of ['/a', '/b', '/c']) await closing.get(path);
    expect(real.connections).toBeGreaterThanOrEqual(3);
    await real.close();
  });

  it('goes on after its server has restarted in another process', async () => {
    const script = `const server = require('http').createServer((_, res) => res.end(String(process.pid)));
      server.listen(+process.argv[1], '127.0.0.1', () => console.log(server.address().port));`;
    let [port, user] = [0, undefined];
    for (let round = 0; round < 3; round++) {
      const child = spawn(process.execPath, ['-e', script, String(port)], { env: {} });
      try {
        port = Number(await once(child.stdout, 'data'));
        user ??= openSession(`http://127.0.0.1:${port}`);
        expect((await user.post('/', { body: 'a' })).text).toBe(String(child.pid));
      } finally {
        child.kill('SIGKILL');
        await once(child, 'exit');
      }
    }
  });
});

it("keeps the port of a response's url, however many apps come after it", async () => {
  const user = openSession((req, res) => echo(req, res));
  const { url } = await user.get('/first');
  for (const index of range(40)) {
    await openSession((req, res) => echo(req, res)).get(`/${index}`);
    await assertRequest((req, res) => echo(req, res), { path: '/', expected: { status: 200 } });
  }
  expect((await (await fetch(url)).json()).url).toBe('/first');
  await user.close();
  await expect(fetch(url)).rejects.toThrow('fetch failed');
});

it.each([
  ['./users', '/users'],
  ['./', '/'],
  ['.?a=1', '/?a=1'],
  ['.well-known', '/.well-known'],
  ['/./users', '/./users'],
  ['./a/./../b', '/a/./../b'],
])('sends %s as %s', async (path, sent) => {
  expect((await openSession(echo).get(path)).body.url).toBe(sent);
});

it('gives the reason phrase, which copies and snapshots lack', async () => {
  const response = await openSession((_req, res) => res.writeHead(404, 'No Such User').end()).get('/');
  expect(response.statusText).toBe('No Such User');
  expect(Object.keys(response)).not.toContain('statusText');
});
