import axios from 'axios';
import { assertResponse, capture, createResponseStub as stub, dontCare } from 'kobold-matchers';
import { openSession } from 'kobold-matchers/http';
import nodeFetch from 'node-fetch';
import nodeFetch2 from 'node-fetch2';
import { createResponse } from 'node-mocks-http';
import { ofetch } from 'ofetch';
import * as v from 'valibot';
import { z } from 'zod';
import { accepts, errorOf, failsBothWays, refuses } from './support/outcomes.js';
import { useServer } from './support/server.js';

const server = useServer((req, res) => {
  const {
    type,
    body,
    times = 1,
    chunked,
    cut,
  } = Object.fromEntries(new URL(req.url, 'http://a').searchParams);
  res.setHeader('content-type', type);
  if (cut) res.write(body, () => res.destroy());
  else (chunked ? res.writeHead(200) : res).end(body.repeat(times));
});
const urlOf = (query) => `${server.url}/?${new URLSearchParams(query)}`;

describe('axios', () => {
  const get = (query) => axios.get(urlOf(query), { proxy: false });

  it.each([
    [{ type: 'text/plain', body: '1.10' }, 1.1],
    [{ type: 'application/json', body: '"ok"\n' }, 'ok'],
    [{ type: 'application/json', body: '"ok"', chunked: 1 }, 'ok'],
  ])('cannot judge %j, and names the option', async (query, body) => {
    await failsBothWays(await get(query), { body }, "Give axios { responseType: 'arraybuffer' }");
  });

  it('still reads a page that came in chunks', async () => {
    await accepts(await get({ type: 'text/html', body: '<p>a</p>', chunked: 1 }), { text: '<p>a</p>' });
  });
});

describe.each([
  ['node-fetch 3', nodeFetch],
  ['node-fetch 2', nodeFetch2],
])('%s', (_, get) => {
  it.each([1, 300_000])('stays readable after a match, with a body of %i parts', async (times) => {
    const response = await get(urlOf({ type: 'text/plain', body: 'abc', times }));
    await accepts(response, { text: 'abc'.repeat(times) });
    expect(await response.text()).toBe('abc'.repeat(times));
  });

  it('says that the body broke off', async () => {
    const response = await get(urlOf({ type: 'text/plain', body: 'abc', cut: 1 }));
    await failsBothWays(response, { text: 'abc' }, 'the body broke off');
  });
});

it('cannot judge the status of a mock that nobody answered, but can its headers', async () => {
  const response = createResponse().set('x-a', '1');
  await failsBothWays(response, { status: 200 }, 'The server has not answered');
  await accepts(createResponse().status(401), { status: 401 });
  expect(await refuses(createResponse().status(401), { status: 200 })).toContain('+ 401');
  await failsBothWays(createResponse().status(401), { body: '' }, 'Is an await missing?');
  await accepts(response, { headers: { 'x-a': '1' } });
  await accepts(createResponse().sendStatus(204), { status: 204 });
});

it('gives a mock no body where Express would send none', async () => {
  const response = createResponse();
  response.status(204).json({ a: 1 });
  await accepts(response, { status: 204, body: '' });
  expect(await refuses(response, { body: { a: 1 } })).toContain('body');
});

it('cannot judge a word that ofetch took for JSON', async () => {
  const response = await ofetch.raw(urlOf({ type: 'application/json', body: 'TRUE' }));
  await failsBothWays(response, { body: true }, 'ofetch gives true for texts that are not JSON');
});

it('reads a value without a Content-Type as its pattern asks', async () => {
  const result = { statusCode: 200, body: 'true' };
  for (const body of [true, 'true', dontCare.boolean()]) await accepts(result, { body });
  expect(await refuses(result, { body: false })).toContain('- false\n  + true');
});

it('never takes a large integer for its neighbour, with a fraction of zero too', async () => {
  const response = stub({
    headers: { 'content-type': 'application/json' },
    body: '[9007199254740993.0,100000000000000000000000.0]',
  });
  await accepts(response, { body: [9007199254740993n, 1e23] });
  expect(await refuses(response, { body: [9007199254740992, 1e23] })).toContain('+ 9007199254740993n');
});

it.each([
  z.number().min(3),
  z.union([z.number().min(3), z.literal('none')]),
  z.coerce.number().min(3),
  v.pipe(v.number(), v.minValue(3)),
])('gives a numeric header to a schema for numbers: %#', async (schema) => {
  const headers = { 'x-n': dontCare.schema(schema) };
  await accepts(stub({ headers: { 'x-n': '3' } }), { headers });
  expect(await refuses(stub({ headers: { 'x-n': '2' } }), { headers })).toContain('headers["x-n"]');
  await accepts(stub({ headers: { 'x-n': '3' } }), { headers: { 'x-n': dontCare.schema(z.string()) } });
});

describe('a cookie', () => {
  const setting = (line) => stub({ headers: { 'set-cookie': line } });

  it.each([
    ['Max-Age=60.5', { maxAge: 60 }],
    ['Expires=2031-01-01T00:00:00Z', { expires: new Date('2031-01-01') }],
    ['Path=admin', { path: 'admin' }],
    ['SameSite=Loose', { sameSite: dontCare }],
  ])('has no %s, which browsers ignore', async (attribute, sid) => {
    expect(await refuses(setting(`sid=1; ${attribute}`), { cookies: { sid } })).toContain(
      'not valid, so browsers ignore it',
    );
    await accepts(setting(`sid=1; ${attribute}`), {
      cookies: { sid: { [Object.keys(sid)[0]]: dontCare.absent() } },
    });
  });

  it.each([
    'a=1',
    'a = "1 2" ; Max-Age=60; Max-Age=x',
    '=1',
    'a',
    '__Host-a=1; Path=/',
    '__Host-a=1; Path=/; Secure',
    '__Secure-a=1',
    'a=%zz',
  ])('is in the response if it is in the jar: %s', async (line) => {
    const user = openSession((_, res) => res.setHeader('set-cookie', line).end());
    const { cookies } = await user.get('/');
    expect(Object.fromEntries(Object.entries(cookies).map(([name, { value }]) => [name, value]))).toEqual(
      user.cookies.all(),
    );
  });
});

describe('assertResponse', () => {
  it('always gives a promise, and sets captures', async () => {
    const id = capture();
    const result = assertResponse(stub({ body: { id: 7 } }), { body: { id } });
    expect(result).toBeInstanceOf(Promise);
    await result;
    expect(id.value).toBe(7);
    await expect(assertResponse(1, { status: 200 })).rejects.toThrow(TypeError);
  });

  it("rejects with the report, an unread body and the caller's line", async () => {
    const error = await errorOf(assertResponse(new Response('no table', { status: 500 }), { status: 200 }));
    expect([error.name, error.message]).toEqual([
      'AssertionError',
      expect.stringContaining('The body: no table'),
    ]);
    expect(/^ +at .*/m.exec(error.stack)[0]).toContain('no-guessing.test.ts');
  });

  it('rejects what cannot be judged', async () => {
    const response = new Response('a');
    await response.text();
    await expect(assertResponse(response, { text: 'a' })).rejects.toThrow('cannot be judged');
  });
});
