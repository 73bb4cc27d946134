import { deflateSync, gzipSync } from 'node:zlib';
import axios from 'axios';
import Fastify from 'fastify';
import nodeFetch from 'node-fetch';
import { ofetch } from 'ofetch';
import { clients } from '../support/clients.js';
import { useServer } from '../support/server.js';
import { hasVerdict } from '../support/verdicts.js';

let answer;
const server = useServer((_, res) => {
  const { status = 200, type, coding, body = '', isChunked } = answer;
  res.statusCode = status;
  if (type) res.setHeader('content-type', type);
  if (coding) res.setHeader('content-encoding', coding);
  if (isChunked) res.writeHead(status);
  res.end(body);
});
/** The server's URL, once it is set to give this answer. */
function urlFor(given) {
  answer = given;
  return server.url;
}
const [JSON_TYPE, NO_TEXT] = ['application/json', 'did not keep its text'];
const [ALREADY_READ, STILL_CODED] = ['the body was already read', 'without undoing its Content-Encoding'];

describe('a body that the test has begun to read', () => {
  it.each<[string, (url: string) => unknown, (response) => unknown]>([
    ['fetch, with a reader', fetch, (response) => response.body.getReader()],
    ['fetch, cancelled', fetch, (response) => response.body.cancel()],
    ['node-fetch, as text', nodeFetch, (response) => response.text()],
    ['node-fetch, as a stream', nodeFetch, (response) => response.body.toArray()],
    [
      'axios over fetch',
      (url) => axios(url, { adapter: 'fetch', responseType: 'stream' }),
      (response) => response.data.getReader(),
    ],
  ])('is not taken for empty: %s', async (_, get, read) => {
    const response = await get(urlFor({ body: 'ok' }));
    await read(response);
    await hasVerdict(response, { text: '' }, ALREADY_READ);
  });

  it('is empty under a status that has none', async () => {
    const response = await nodeFetch(urlFor({ status: 204 }));
    await response.text();
    await hasVerdict(response, { text: '' }, true);
  });
});

describe('a Content-Encoding', () => {
  it.each(['fetch', 'got', 'supertest with bytes'])('in capitals is undone once through %s', async (name) => {
    const url = urlFor({ type: 'application/octet-stream', coding: 'GZIP', body: gzipSync('ok') });
    await hasVerdict(await clients[name](url, '/', 'GET'), { text: 'ok' }, true);
  });

  it.each(['gzip, x-br', 'gzip, brotli'])(
    '%s, which fetch leaves alone, is undone as far as it is known',
    async (coding) => hasVerdict(await fetch(urlFor({ coding, body: gzipSync('ok') })), { text: 'ok' }, true),
  );

  it('that fetch has undone is not undone again', async () => {
    const archive = gzipSync('ok');
    const response = await fetch(urlFor({ coding: 'gzip, gzip', body: gzipSync(gzipSync(archive)) }));
    await hasVerdict(response, { body: archive }, true);
  });

  it('that only node-fetch undoes cannot be judged', async () => {
    const response = await nodeFetch(urlFor({ coding: 'x-deflate', body: deflateSync('ok') }));
    await hasVerdict(response, { text: 'ok' }, 'which fetch leaves as it is');
  });

  it('that ofetch has left cannot be judged in a text', async () => {
    const url = urlFor({ type: 'text/plain', coding: 'gzip, other', body: gzipSync('ok') });
    await hasVerdict(await ofetch.raw(url), { text: 'ok' }, STILL_CODED);
  });

  it.each(['axios', 'supertest', 'ofetch'])('does not matter to an empty body through %s', async (name) => {
    const url = urlFor({ type: 'text/plain', coding: 'gzip, other' });
    await hasVerdict(await clients[name](url, '/', 'GET'), { text: '' }, true);
  });
});

describe('ofetch', () => {
  it.each<[string, string, object, boolean | string, object?]>([
    ['TRUE', JSON_TYPE, { body: true }, 'ofetch gives true'],
    ['NULL', JSON_TYPE, { body: null }, 'ofetch gives null'],
    ['7', JSON_TYPE, { body: 7 }, true],
    ['"ok"', JSON_TYPE, { text: 'ok' }, false],
    ['"ok"', 'Application/JSON', { text: 'ok' }, false],
    ['{"a":1}', 'text/plain', { body: { a: 1 } }, true, { responseType: 'json' }],
    ['1.10', JSON_TYPE, { text: '1.10' }, true, { responseType: 'arrayBuffer' }],
    ['ok', 'text/plain', { text: 'ok' }, true, { responseType: 'stream' }],
  ])('judges %s as %s', async (body, type, expected, verdict, options = {}) =>
    hasVerdict(await ofetch.raw(urlFor({ type, body }), options), expected, verdict),
  );
});

describe('axios', () => {
  const get = (given, config = {}) => axios.get(urlFor(given), { proxy: false, ...config });

  it.each<[string, object, object, boolean | string]>([
    ['JSON whose length proves it', { type: JSON_TYPE, body: '{"a":1}' }, { text: '{"a":1}' }, true],
    ['a quoted string', { type: 'text/plain', body: '"ok"' }, { text: '"ok"' }, true],
    ['a quoted number', { type: 'text/plain', body: '"7"', isChunked: true }, { text: '7' }, NO_TEXT],
    [
      'a quoted word in JSON lines',
      { type: 'application/x-ndjson', body: '"ok"', isChunked: true },
      { text: 'ok' },
      NO_TEXT,
    ],
    ['JSON lines', { type: 'application/x-ndjson', body: '1\n2\n', isChunked: true }, { body: [1, 2] }, true],
    ['a page with a mark', { type: 'text/html', body: '\uFEFF<p>' }, { text: '<p>' }, true],
    ['a table with a mark', { type: 'text/csv', body: '\uFEFFa\n1' }, { text: 'a\n1' }, true],
    ['a quoted word before markup', { type: 'text/html', body: '"a<p>"\n' }, { text: 'a<p>' }, NO_TEXT],
    ['a quoted word after markup', { type: 'text/html', body: '"<p>a"\n' }, { text: '<p>a' }, NO_TEXT],
    ['quoted markup as plain text', { type: 'text/plain', body: '"<p>"\n' }, { text: '<p>' }, NO_TEXT],
    ['one quoted line of a table', { type: 'text/csv', body: '"a\\n"\n' }, { text: 'a\n' }, NO_TEXT],
    ['quoted markup with an escape', { type: 'text/html', body: '"<\\u0001>"' }, { text: '<\x01>' }, false],
  ])('judges %s', async (_, given, expected, verdict) => hasVerdict(await get(given), expected, verdict));

  it('does not take the result of a further transform for the text', async () => {
    const transformResponse = [axios.defaults.transformResponse![0], () => ({ a: 2 })];
    const response = await get({ type: JSON_TYPE, body: '{"a":1}' }, { transformResponse });
    await hasVerdict(response, { body: { a: 2 } }, true);
  });

  it('keeps a text that it was told to read in another charset', async () => {
    const given = { type: 'text/plain; charset=iso-8859-1', body: Buffer.from('é', 'latin1') };
    await hasVerdict(await get(given, { responseEncoding: 'latin1' }), { text: 'é' }, true);
  });

  it.each(['utf8', 'UTF-8'])('has lost the bytes of a text that it read as %s', async (responseEncoding) => {
    const given = { type: 'text/plain; charset=iso-8859-1', body: Buffer.from('é', 'latin1') };
    const response = await get(given, { responseType: 'text', responseEncoding });
    await hasVerdict(response, { text: '\uFFFD' }, 'kept no bytes');
  });

  it('gives the bytes of a text only where its length shows that no mark was dropped', async () => {
    const [expected, asText] = [{ body: Buffer.from('ok') }, { responseType: 'text' }];
    await hasVerdict(await get({ body: 'ok' }, asText), expected, true);
    await hasVerdict(await get({ body: '\uFEFFok' }, asText), expected, 'without any byte-order mark');
  });

  it('gives a Blob over fetch', async () =>
    hasVerdict(await get({ body: 'ok' }, { adapter: 'fetch', responseType: 'blob' }), { text: 'ok' }, true));
});

it("resolves a redirect from Fastify's inject against its host, and judges its body at once", async () => {
  const app = Fastify().get('/', (_, reply) => reply.redirect('/a'));
  const response = await app.inject({ url: '/', headers: { host: 'shop.example' } });
  await hasVerdict(response, { redirectTo: 'http://shop.example/a' }, true);
  await hasVerdict(response, { redirectTo: 'http://other.example/a' }, false);
  expect(() => expect(response).toMatchResponse({ text: 'a' })).toThrow('1 difference');
  await app.close();
});
