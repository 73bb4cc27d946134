import { get as nodeGet } from 'node:http';
import { text } from 'node:stream/consumers';
import { createGzip, gzipSync } from 'node:zlib';
import { capture, dontCare } from 'kobold-matchers';
import { request } from 'undici';
import { runner } from '../support/runner.js';
import { accepts, failsBothWays, messageOf } from './support/outcomes.js';
import { listener, user, useServer } from './support/server.js';

const server = useServer((req, res) => {
  if (req.url === '/bomb')
    return res.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(Buffer.alloc(8e6)));
  if (req.url === '/not-gzip') return res.writeHead(200, { 'content-encoding': 'gzip' }).end('plain');
  if (req.url !== '/endless-gzip') return listener(req, res);
  const gzip = createGzip();
  gzip.pipe(res.writeHead(200, { 'content-encoding': 'gzip' }));
  gzip.write(Buffer.alloc(1e6), () => gzip.flush());
});

describe.each([
  ['fetch', (url) => fetch(url), (response) => response.text()],
  ['undici.request', (url) => request(url), (response) => response.body.text()],
  ['node:http', (url) => new Promise((resolve) => nodeGet(url, resolve)), (response) => text(response)],
])('the stream of %s', (_, send, read) => {
  const get = (path) => send(server.url + path);
  afterEach(() => void runner.useRealTimers());

  it('is never taken for empty once the user has read it', async () => {
    const response = await get('/user');
    await read(response);
    await failsBothWays(response, { body: '' }, 'body cannot be judged: the body was already read');
    await failsBothWays(response, { status: 500, text: '' }, 'the body was already read');
    await accepts(response, { status: 201 });
  });

  it('is left unread by a match that does not need it', async () => {
    const response = await get('/user');
    expect(await messageOf(() => expect(response).toMatchResponse({ status: 200 }))).not.toContain('Ada');
    expect(JSON.parse(await read(response))).toEqual(user);
  });

  it('can be matched twice at once', async () => {
    const response = await get('/user');
    await Promise.all([accepts(response, { body: user }), accepts(response, { text: /Ada/ })]);
  });

  it('matches on its head though it never ends, and fails on its body at bodyTimeout', async () => {
    const response = await get('/events');
    expect(response).toMatchResponse({ status: 200, headers: { 'content-type': 'text/event-stream' } });
    await failsBothWays(response, { body: /data/ }, 'did not end within bodyTimeout (30 ms)', {
      bodyTimeout: 30,
    });
  });

  it('times out under fake timers, and leaves them alone', async () => {
    const response = await get('/events');
    runner.useFakeTimers();
    await failsBothWays(response, { text: dontCare }, 'bodyTimeout (20 ms)', { bodyTimeout: 20 });
    expect(runner.getTimerCount()).toBe(0);
  });

  it('says that it broke off', async () => {
    await failsBothWays(await get('/cut'), { text: '{"id":' }, 'the body broke off after');
  });

  it.each(['/bomb', '/endless-gzip', '/events'])('stops %s at maxBodyBytes', async (path) => {
    const maxBodyBytes = path === '/events' ? 5 : 100_000;
    await failsBothWays(await get(path), { text: dontCare }, 'larger than maxBodyBytes', { maxBodyBytes });
  });

  it('names a Content-Encoding that the bytes do not have', async () => {
    await failsBothWays(await get('/not-gzip'), { text: 'plain' }, 'incorrect header check');
  });

  it('sets no capture if the body cannot be judged', async () => {
    const status = capture();
    await failsBothWays(await get('/events'), { status, text: '' }, 'bodyTimeout', { bodyTimeout: 10 });
    expect(() => status.value).toThrow('no value yet');
  });
});

describe('a fetch response', () => {
  it('stays readable', async () => {
    const response = await fetch(`${server.url}/user`);
    await accepts(response, { body: user });
    expect(await response.json()).toEqual(user);
  });

  it('can be read on, and cancelled, after a timeout', async () => {
    const response = await fetch(`${server.url}/events`);
    await failsBothWays(response, { text: '' }, 'bodyTimeout', { bodyTimeout: 10 });
    const reader = response.body.getReader();
    expect(Buffer.from((await reader.read()).value).toString()).toBe('data: 1\n\n');
    await reader.cancel();
  });

  it('cannot be waited for by an asymmetric matcher, which says so', () => {
    const negated = expect.not.toMatchResponse({ body: 'x' });
    expect(() => negated.asymmetricMatch(new Response('x'))).toThrow('cannot wait for a body');
  });
});
