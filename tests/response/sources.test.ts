import { get as nodeGet } from 'node:http';
import { Readable } from 'node:stream';
import axios from 'axios';
import Fastify from 'fastify';
import got from 'got';
import { dontCare } from 'kobold-matchers';
import ky from 'ky';
import { createResponse } from 'node-mocks-http';
import supertest from 'supertest';
import { accepts, errorOf, failsBothWays, isMisuse, messageOf } from './support/outcomes.js';
import { user, useServer } from './support/server.js';

const server = useServer();

describe("a client's error", () => {
  it.each([
    ['axios', (url) => axios.get(url, { proxy: false })],
    ['got', (url) => got(url)],
    ['ky', (url) => ky(url)],
  ])('of %s stands for its response', async (_, get) => {
    const expected = { status: 'not_found', body: { title: 'No such user' } };
    await accepts(await errorOf(get(`${server.url}/problem`)), expected);
    await expect(get(`${server.url}/problem`)).rejects.toMatchResponse(expected);
  });

  it('without a response is misuse, and shows no field of it', () => {
    const error = Object.assign(new Error('socket hang up'), { config: { token: 'hunter22' } });
    isMisuse(error, { status: 200 }, 'not an error that carries none ("socket hang up")');
  });
});

describe('what is no response', () => {
  it('is refused if it is a promise', async () => {
    const promise = fetch(`${server.url}/user`);
    isMisuse(promise, { status: 201 }, 'was given a promise, not a response. Await it first');
    await expect(promise).resolves.toMatchResponse({ body: user });
  });

  it.each([
    [undefined, 'not undefined'],
    [200, 'not 200'],
    [[], 'not an array'],
    [Object.assign(new Error('x'), { statusCode: 200 }), 'an error that carries none'],
    [{ status: 200 }, 'not an object with the keys ["status"]'],
    [{ statusCode: 404, error: 'Not Found' }, 'not an object with the keys ["statusCode", "error"]'],
    [new Request('http://127.0.0.1/'), 'not an instance of'],
  ])('is refused: %#', (value, text) => isMisuse(value, { status: 200 }, text));
});

describe('axios', () => {
  const get = (path, config) => axios.get(server.url + path, { proxy: false, ...config });

  it('has no text to match where it kept only the value', async () => {
    await failsBothWays(await get('/gzip'), { text: /Ada/ }, "Give axios { responseType: 'arraybuffer' }");
  });

  it('is read under its other settings', async () => {
    await accepts(await get('/big', { responseType: 'text' }), { body: { id: 9007199254740993n } });
    await accepts(await get('/user', { transformResponse: (text) => text }), { body: user });
    await accepts(await get('/gzip', { responseType: 'arraybuffer', decompress: false }), { body: user });
    await accepts(await get('/latin1', { responseEncoding: 'latin1' }), { text: 'café' });
    await accepts(await get('/user', { adapter: 'fetch' }), { body: user });
    await accepts(await get('/big'), { body: { id: dontCare.number() } });
  });

  it('does not offer damaged text as bytes', async () => {
    await failsBothWays(await get('/png'), { body: Buffer.from([0x89]) }, 'kept no bytes');
  });
});

it('decompresses for got when got was told not to', async () => {
  await accepts(await got(`${server.url}/gzip`, { decompress: false }), { body: user });
});

it('says that supertest did not buffer a body', async () => {
  await failsBothWays(
    await supertest(server.url).get('/page').buffer(false),
    { text: '' },
    'did not keep the body',
  );
});

it('reads deflate without its zlib header', async () => {
  await accepts(await new Promise((resolve) => nodeGet(`${server.url}/raw-deflate`, resolve)), {
    body: user,
  });
});

it('reads the stream of a Fastify injection', async () => {
  const app = Fastify().get('/', () => user);
  await accepts(await app.inject({ url: '/', payloadAsStream: true }), { body: user });
});

it("reads a polyfill's response, which has no stream and joins its cookies", async () => {
  const headers = new Map([['set-cookie', 'a=1; Expires=Wed, 01 Jan 2031 00:00:00 GMT, b=2']]);
  const response = {
    status: 200,
    headers,
    clone: () => ({ arrayBuffer: async () => Uint8Array.of(104, 105).buffer }),
  };
  await accepts(response, { cookies: { a: '1', b: '2' }, body: 'hi' });
  await accepts({ ...response, body: Readable.from([Buffer.from('ho')]) }, { body: 'ho' });
});

describe('node-mocks-http', () => {
  it('shows cookies and redirects as Express would send them', async () => {
    const response = createResponse();
    response.cookie('sid', 'a b', { httpOnly: true, maxAge: 60_000, sameSite: 'lax' }).redirect('/home');
    const sid = { value: 'a b', httpOnly: true, maxAge: 60, sameSite: 'Lax', path: '/' };
    await accepts(response, { redirectTo: '/home', cookies: { sid } });
  });

  it('reads what json() and send() were given', async () => {
    await accepts(createResponse().json(user), { body: user });
    await accepts(createResponse().send(user), {
      body: user,
      headers: { 'content-type': 'application/json' },
    });
  });

  it('does not take an unfinished response for an empty one', async () => {
    await failsBothWays(createResponse(), { body: '' }, 'has not ended the response yet');
  });
});

describe('a Lambda result', () => {
  it('merges its three kinds of header', async () => {
    const result = {
      statusCode: 200,
      headers: { 'X-A': 1, 'x-b': true },
      multiValueHeaders: { 'x-a': ['1', '2'] },
      cookies: ['a=1', 'b=2'],
    };
    await accepts(result, {
      headers: { 'x-a': ['1', '2'], 'x-b': 'true' },
      cookies: { a: '1', b: '2' },
      body: '',
    });
  });

  it('must have a string for its body', async () => {
    expect(
      await messageOf(() => expect({ statusCode: 200, body: {} }).toMatchResponse({ body: {} })),
    ).toContain('JSON.stringify() missing');
    await failsBothWays(
      { statusCode: 200, body: '{}', isBase64Encoded: true },
      { body: {} },
      'is not Base64',
    );
  });
});
