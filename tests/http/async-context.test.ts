import { AsyncLocalStorage } from 'node:async_hooks';
import { createServer } from 'node:http';
import express from 'express';
import Fastify from 'fastify';
import { assertRequest, openSession } from 'kobold-matchers/http';
import { useServer } from '../response/support/server.js';

const storage = new AsyncLocalStorage();
const current = () => storage.getStore() ?? 'none';
afterAll(() => storage.disable());

async function inEach(job) {
  const results = [];
  for (const name of 'ABC') results.push(await storage.run(name, job));
  return results;
}

describe("the caller's async context", () => {
  const tell = (_req, res) => res.end(current());
  const listening = useServer(tell);
  // Large enough to come in several chunks.
  const json = { text: 'x'.repeat(90_000) };

  it.each([
    ['a listener', () => tell],
    ['a server', () => createServer(tell)],
    ['a server that listens', () => listening.server],
    ['Express, after its body parser', () => express().use(express.json(), tell)],
    ['Fastify', () => Fastify().post('/', async () => current())],
    ['a fetch handler', () => () => new Response(current())],
  ])('reaches %s', async (_, makeApp) => {
    const app = makeApp();
    const send = async () =>
      (await assertRequest(app, { method: 'post', path: '/', json, expected: { status: 200 } })).text;
    expect([...(await inEach(send)), await send()]).toEqual(['A', 'B', 'C', 'none']);
    expect(await Promise.all([...'DEF'].map((name) => storage.run(name, send)))).toEqual([...'DEF']);
  });

  it.each([
    ['data', json],
    ['readable', json],
    ['readable', undefined],
  ])("reaches the request's events from '%s' on", async (event, json) => {
    const user = openSession((req, res) => {
      const seen = new Set();
      req.on(event, () => {
        seen.add(current());
        if (event === 'readable') req.read();
      });
      req.on('end', () => res.end([...seen.add(current())].join()));
    });
    expect(await inEach(async () => (await user.post('/', { json })).text)).toEqual([...'ABC']);
  });

  it('reaches the close of a connection that others have used', async () => {
    let onClose;
    const closed = new Promise((resolve) => (onClose = resolve));
    const user = openSession((req, res) =>
      req.url === '/' ? res.end() : res.on('close', () => onClose(current())).write('a'),
    );
    await inEach(() => user.get('/'));
    await storage.run('D', () => user.get('/stream', { stream: true }));
    await user.close();
    expect(await closed).toBe('D');
  });

  it("gives way to the app's own", async () => {
    const server = createServer((req, res) => req.on('end', () => res.end(current())).resume());
    server.on('checkContinue', (req, res) => storage.run('app', () => server.emit('request', req, res)));
    const user = openSession(server);
    const send = async () => (await user.get('/', { headers: { expect: '100-continue' } })).text;
    expect(await inEach(send)).toEqual(['app', 'app', 'app']);
  });
});

it('keeps a context that one request enters from the next on its connection', async () => {
  const ports = new Set();
  const app = (req, res) => {
    ports.add(req.socket.remotePort);
    if (req.headers.user) storage.enterWith(req.headers.user);
    req.on('end', () => res.end(current())).resume();
  };
  const admin = await openSession(app).get('/', { headers: { user: 'admin' } });
  const stranger = await openSession(app).get('/');
  expect([admin.text, stranger.text, current(), ports.size]).toEqual(['admin', 'none', 'none', 1]);
});

it.each([
  [{}, ['1', '2', '3']],
  [{ connection: 'close' }, ['1', '1', '1']],
])('with the headers %j, the requests on a socket count %j', async (headers, counts) => {
  const app = ({ socket }, res) => res.end(String((socket.count = (socket.count ?? 0) + 1)));
  expect(await inEach(async () => (await openSession(app, { headers }).get('/')).text)).toEqual(counts);
});

it('leaves a server as it found it', async () => {
  const server = createServer((_req, res) => res.end());
  const user = openSession(server);
  await user.get('/');
  await user.close();
  expect(Object.hasOwn(server, 'emit')).toBe(false);
});
