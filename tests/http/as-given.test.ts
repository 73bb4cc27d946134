import { readFileSync } from 'node:fs';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createHttpsServer } from 'node:https';
import express from 'express';
import { assertRequest, openSession } from 'kobold-matchers/http';
import { errorOf, messageOf } from '../response/support/outcomes.js';
import { useServer } from '../response/support/server.js';
import { selfSigned } from './support/certificate.js';

const seen = [];
function raw(req, res) {
  const { method, url, rawHeaders } = req;
  seen.push(url);
  let body = '';
  req.on('data', (chunk) => (body += chunk));
  req.on('end', () =>
    res.setHeader('content-type', 'application/json').end(JSON.stringify({ method, url, rawHeaders, body })),
  );
}
beforeEach(() => void (seen.length = 0));

describe.each([['an app'], ['a base URL']])('to %s', (kind) => {
  const remote = useServer(raw);
  const session = (options?) => openSession(kind === 'an app' ? raw : remote.url, options);

  it.each([
    '/public/../secret',
    '/public/%2e%2e/secret',
    '/a/./b//c',
    '/a\\..\\b',
    '/%zz%00',
    '/{"a"}?q=\'<b>\'',
    '/a?',
  ])('sends the path %s as it was typed', async (path) => {
    const { body, url } = await session().get(path);
    expect([body.url, url.endsWith(path)]).toEqual([path, true]);
  });

  it('keeps the path of a whole URL, and adds a query to it', async () => {
    const user = session();
    const { url } = await user.get('/');
    expect((await user.get(`${url}a/../b?x`, { query: { y: 1 } })).body.url).toBe('/a/../b?x&y=1');
  });

  it('sends any method', async () => {
    expect((await session().request('purge', '/a')).body).toMatchObject({ method: 'PURGE', url: '/a' });
    expect((await session().request('OPTIONS', '*')).body).toMatchObject({ method: 'OPTIONS', url: '*' });
  });

  it.each([
    ['post', { 'Transfer-Encoding': 'chunked' }, 'abc'],
    ['get', { Upgrade: 'h2c' }, undefined],
    ['get', { 'Keep-Alive': 'timeout=5', Connection: 'keep-alive, x-hop' }, undefined],
    ['get', { 'content-length': '0' }, undefined],
    ['post', { Expect: '100-continue' }, 'abc'],
  ])('sends a %s with %j', async (method, headers, body) => {
    const sent = (await session()[method]('/', { headers, body })).body;
    expect(sent.rawHeaders.join('\n')).toContain(Object.entries(headers).flat().join('\n'));
    expect(sent.body).toBe(body ?? '');
  });

  it.each([
    [
      (user) => user.post('/', { body: 'abc', headers: { 'content-length': 2 } }),
      'is "2", but the body has 3 bytes. Nothing was sent',
    ],
    [(user) => user.request('GET /x', '/'), "The method must be a word such as 'PURGE'"],
    [(user) => user.get('/', { signal: true }), 'Option "signal" must be an AbortSignal'],
  ])('refuses what it cannot send: %#', async (send, text) => {
    const { name, message } = await errorOf(send(session()));
    expect([name, message, seen]).toEqual(['TypeError', expect.stringContaining(text), []]);
  });
});

it('sees the file that a path traversal leaks', async () => {
  const leaky = express().get('/public/{*file}', (req, res) =>
    res.send(readFileSync(`docs/${req.params.file.join('/')}`)),
  );
  expect(
    await messageOf(assertRequest(leaky, { path: '/public/../LICENSE', expected: { status: 404 } })),
  ).toContain('/public/../LICENSE answered 200');
});

describe('an odd response', () => {
  it.each([
    ['101 without an upgrade', (res) => res.writeHead(101).end(), 101, ''],
    [
      '101 with one',
      (res) => res.writeHead(101, { connection: 'upgrade', upgrade: 'websocket' }).end(),
      101,
      '',
    ],
    ['304 with a Content-Length', (res) => res.writeHead(304, { 'content-length': 5 }).end(), 304, ''],
    [
      'a Transfer-Encoding that is not chunked',
      (res) => res.setHeader('transfer-encoding', 'gzip').end('abc'),
      200,
      'abc',
    ],
    [
      'early hints first',
      (res) => res.writeEarlyHints({ link: '</a>; rel=preload' }, () => res.end('abc')),
      200,
      'abc',
    ],
  ])('arrives: %s', async (_, respond, status, text) => {
    const server = createServer((_, res) => respond(res));
    const apps = [server, `http://127.0.0.1:${await listen(server)}`];
    try {
      for (const user of apps.map((app) => openSession(app)))
        for (const path of ['/first', '/second']) await user.get(path, { expected: { status, text } });
    } finally {
      server.close().closeAllConnections();
    }
  });
});

async function listen(server, port = 0) {
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return server.address().port;
}

describe('a connection that the server has closed', () => {
  it.each([['the server'], ['its URL']])(
    'is no failure when a server restarts on its port, given %s',
    async (given) => {
      const server = createServer(raw);
      let port = 0;
      for (const path of ['/1', '/2', '/3', '/4']) {
        port = await listen(server, port);
        await openSession(given === 'its URL' ? `http://127.0.0.1:${port}` : server).post(path, {
          expected: { status: 200 },
        });
        await once(server.close(), 'close');
      }
      expect(seen).toEqual(['/1', '/2', '/3', '/4']);
    },
  );

  it('is replaced if it closes just as a request is written', async () => {
    let socket;
    const user = openSession((req, res) => raw(((socket = req.socket), req), res));
    for (let ticks = 0; ticks < 12; ticks++) {
      await user.get('/first');
      const request = user.post('/second');
      for (let n = 0; n < ticks; n++) await undefined;
      socket.destroy();
      expect((await request).status).toBe(200);
    }
    expect(seen).toHaveLength(24);
  });

  it('is a failure with its code, and no second request, if the server had the request', async () => {
    const user = openSession((req, res) =>
      req.url === '/' ? raw(req, res) : seen.push(req.url) && req.socket.destroy(),
    );
    await user.get('/');
    expect(await errorOf(user.post('/pay'))).toMatchObject({
      code: 'ECONNRESET',
      message: expect.stringContaining('/pay failed'),
    });
    expect(seen).toEqual(['/', '/pay']);
  });
});

describe('a signal', () => {
  it.each([['the headers'], ['the end of the body']])('ends a request that waits for %s', async (what) => {
    const controller = new AbortController();
    const app = (_, res) =>
      what === 'the headers'
        ? controller.abort()
        : res.write('a', () => setTimeout(() => controller.abort(), 5));
    const error = await errorOf(openSession(app).get('/slow', { signal: controller.signal }));
    expect([error.name, error.cause]).toEqual(['AbortError', controller.signal.reason]);
    expect(error.message).toMatch(/^GET \S+\/slow failed: it was aborted/);
  });

  it('of a session keeps its requests from being sent', async () => {
    expect((await errorOf(openSession(raw, { signal: AbortSignal.abort() }).get('/'))).name).toBe(
      'AbortError',
    );
    expect(seen).toEqual([]);
  });
});

describe('an HTTPS server', () => {
  const secure = () => createHttpsServer(selfSigned(), (req, res) => res.end(String(req.socket.encrypted)));

  it('may be the app, listening or not', async () => {
    const listening = secure();
    await listen(listening);
    for (const user of [openSession(secure()), openSession(listening)]) {
      for (const path of ['/a', '/b'])
        expect(await user.get(path)).toMatchObject({ text: 'true', url: expect.stringMatching(/^https:/) });
      await user.close();
    }
    listening.close();
  });

  it('must have a valid certificate if only its URL is given', async () => {
    const server = secure();
    const error = await errorOf(openSession(`https://127.0.0.1:${await listen(server)}`).get('/'));
    server.close();
    expect(error.code).toBe('DEPTH_ZERO_SELF_SIGNED_CERT');
  });
});

it('gives a session its app again, with its cookies and its port, after many others were used', async () => {
  const user = openSession((req, res) => res.setHeader('set-cookie', 'a=1').end(req.headers.cookie));
  const { url } = await user.get('/');
  for (let n = 0; n < 20; n++) await openSession((_, res) => res.end()).get('/');
  expect(await user.get('/')).toMatchObject({ url, text: 'a=1' });
});

describe('what a request holds', () => {
  const headerOf = ({ body }, name) => body.rawHeaders[body.rawHeaders.indexOf(name) + 1];

  it('has the bytes of the moment of the call', async () => {
    const [user, body] = [openSession(raw), Buffer.alloc(1)];
    const responses = await Promise.all(
      ['1', '2'].map((digit) => (body.write(digit), user.post('/', { body }))),
    );
    expect(responses.map((response) => response.body.body)).toEqual(['1', '2']);
  });

  it.each([
    ['Promise', Promise.resolve(1)],
    ['URLSearchParams', new URLSearchParams('a=1')],
    ['Blob', { file: new Blob(['a']) }],
  ])('is never {} in place of a %s', async (name, json) => {
    await expect(openSession(raw).post('/', { json })).rejects.toThrow(`${name} would be written as {}`);
    expect(seen).toEqual([]);
  });

  it('has the boundary of its FormData', async () => {
    const body = new FormData();
    body.set('a', '1');
    const app = async (request) => Response.json([...(await request.formData())]);
    const response = await openSession(app).post('/', {
      body,
      headers: { 'Content-Type': 'multipart/form-data' },
    });
    expect(response.body).toEqual([['a', '1']]);
  });

  it("has the jar's cookies beside the given ones, and none beside an empty header", async () => {
    const user = openSession(raw);
    user.cookies.set('sid', 'real');
    expect(headerOf(await user.get('/', { headers: { cookie: 'a=1' } }), 'cookie')).toBe('a=1; sid=real');
    expect(headerOf(await user.get('/', { headers: { cookie: '' } }), 'cookie')).toBe('');
  });

  it('may have a Content-Disposition outside ASCII after its length', async () => {
    const headers = { 'content-length': '1', 'content-disposition': 'é' };
    expect(headerOf(await openSession(raw).post('/', { body: 'a', headers }), 'content-disposition')).toBe(
      'é',
    );
  });
});
