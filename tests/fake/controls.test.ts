import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { resourceFake } from 'kobold-matchers/fake';
import { send, startServer } from './support.js';

let real, base, fake;
const call = (method, path, json?) => send(method, base + path, json);

beforeAll(async () => {
  real = await startServer();
  base = `${real.url}/v1`;
});
beforeEach(() => {
  fake = resourceFake(new URL(base), { records: { users: [{ id: 1 }] } }).install();
});
afterEach(() => fake.uninstall());
afterAll(() => real.close());

describe('requests', () => {
  it('logs every request, refused ones too', async () => {
    const { requests } = fake;
    await call('POST', '/users?a=1&b=2&b=3', { name: 'Ada' });
    await fetch(`${base}/users`, { method: 'PUT', body: 'text', headers: { 'X-Key': 'k' } });
    await fetch(`${base}/users`, { method: 'POST', body: Buffer.from([255]) });
    await call('GET', '/users/9');
    expect(requests).toMatchObject([
      { method: 'POST', path: '/users', query: { a: '1', b: ['2', '3'] }, body: { name: 'Ada' } },
      { method: 'PUT', headers: { 'x-key': 'k' }, body: 'text' },
      { body: Buffer.from([255]) },
      { method: 'GET', path: '/users/9', query: {}, body: undefined },
    ]);
  });
});

describe('on', () => {
  it.each([
    ['post', '/users/:id/lock', '/users/a%2Fb/lock', { id: 'a/b' }],
    ['POST', 'users/:id', '/users/1.json', { id: '1' }],
    ['POST', '/users/:id.json', '/users/1.json', { id: '1' }],
    ['POST', '/jobs:run', '/jobs:run/', {}],
    ['*', '/files/*', '/files/a/b.json', { '*': 'a/b.json' }],
  ])('%s %s covers %s', async (method, pattern, path, params) => {
    fake.on(method, pattern, async ({ params, body }) => ({ status: 202, body: { params, body } }));
    expect(await call('POST', path, { a: 1 })).toEqual({ status: 202, body: { params, body: { a: 1 } } });
  });

  it('leaves other methods and paths to the store', async () => {
    fake.on('POST', '/users/:id', () => ({ status: 500 })).on('GET', '/users', () => ({ status: 500 }));
    expect((await call('GET', '/users/1')).status).toBe(200);
    expect((await call('POST', '/users', {})).status).toBe(201);
    expect((await call('HEAD', '/users')).status).toBe(500);
  });

  it('asks the latest route first, and passes on when one returns nothing', async () => {
    fake.on('POST', '/users', ({ body }) => (body.name ? undefined : { status: 422 }));
    fake.on('POST', '/users', ({ query }) => (query.busy ? { status: 429 } : undefined));
    expect((await call('POST', '/users?busy=1', {})).status).toBe(429);
    expect((await call('POST', '/users', {})).status).toBe(422);
    expect((await call('POST', '/users', { name: 'Ada' })).status).toBe(201);
  });

  const cookies = ['a=1', 'b=2'];
  it.each([
    ['an object', { headers: { 'Set-Cookie': cookies, 'Content-Length': 1 }, body: 'hello' }],
    ['a Response', new Response('hello', { headers: cookies.map((cookie) => ['set-cookie', cookie]) })],
  ])('sends %s, as often as it is returned', async (_kind, outcome) => {
    fake.on('GET', '/hello', () => outcome);
    for (const response of [await fetch(`${base}/hello`), await fetch(`${base}/hello`)]) {
      expect([await response.text(), response.headers.getSetCookie()]).toEqual(['hello', cookies]);
      expect(response.headers.get('content-type')).toMatch(/^text\/plain/);
    }
  });

  it.each([
    ['GET /v1/x: boom', () => Promise.reject(new Error('boom'))],
    ["The reply: unknown key 'name'; the keys are status, headers, body", () => ({ name: 'Ada' })],
    ['The reply must be an object with any of status, headers, body; got 404', () => 404],
    ["status must be an integer from 200 to 599, got 'ok'", () => ({ status: 'ok' })],
    ['A 204 reply cannot have a body', () => ({ status: 204, body: {} })],
    ['Invalid character in header content ["a"]', () => ({ headers: { a: 'x\r\nb: y' } })],
  ])('answers 500: %s', async (reason, handler) => {
    fake.on('GET', '/x', handler);
    expect(await call('GET', '/x')).toEqual({
      status: 500,
      body: { error: expect.stringContaining(reason) },
    });
  });
});

describe('failNext', () => {
  it('fails one request for each call, before routes and the store', async () => {
    fake.on('POST', '/users', () => ({ status: 202 }));
    fake.failNext(503).failNext('network');
    expect(await call('POST', '/users', {})).toEqual({
      status: 503,
      body: { error: 'Service Unavailable (injected by failNext)' },
    });
    await expect(call('DELETE', '/users/1')).rejects.toThrow('fetch failed');
    expect((await call('GET', '/users')).body).toEqual([{ id: 1 }]);
    expect(fake.requests).toHaveLength(3);
  });
});

describe('reset', () => {
  it('restores the records and ids, and drops the log, routes and faults', async () => {
    await call('PATCH', '/users/1', { name: 'Ada' });
    await call('POST', '/users', {});
    await call('POST', '/posts', {});
    fake.on('*', '/*', () => ({ status: 500 })).failNext(500);
    fake.reset();
    expect([fake.requests, fake.records('posts')]).toEqual([[], []]);
    await call('POST', '/users', {});
    expect(fake.records('users')).toEqual([{ id: 1 }, { id: 2 }]);
  });
});

describe('listen', () => {
  it('serves the same store to a child process', async () => {
    const server = await fake.listen();
    const script = `fetch(process.argv[1], { method: 'POST', body: new URLSearchParams('name=Ada') })
      .then((response) => console.log(response.headers.get('location')))`;
    const { stdout } = await promisify(execFile)(process.execPath, ['-e', script, `${server.url}/users`]);
    expect(stdout.trim()).toBe(`${server.url}/users/2`);
    expect(fake.records('users')[1]).toEqual({ id: 2, name: 'Ada' });
    await server.close();
  });

  it('works uninstalled, with faults, under the base path only', async () => {
    fake.uninstall();
    const server = await fake.listen();
    expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/v1$/);
    fake.failNext('network');
    await expect(fetch(`${server.url}/users`)).rejects.toThrow('fetch failed');
    expect(await send('GET', `${server.url}0`)).toEqual({
      status: 404,
      body: { error: '/v10 is not under /v1' },
    });
    await server.close();
    await expect(server.close()).resolves.toBeUndefined();
  });
});
