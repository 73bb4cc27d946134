import { once } from 'node:events';
import { createServer } from 'node:http';
import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import { clients, useFakedServer } from './support.js';

const faked = useFakedServer();
const { start, call } = faked;
const records = { users: [{ id: 1, name: 'Ada' }, { id: 2 }] };

async function post(body) {
  const response = await fetch(`${faked.base}/users`, { method: 'POST', body });
  return { status: response.status, body: await response.json() };
}

describe('envelope', () => {
  const envelope = {
    list: (data, info) => ({ data, ...info }),
    record: (user, info) => ({ user, ...info }),
    deleted: ({ id }) => ({ gone: id }),
    error: (code, reason) => ({ code, reason }),
    unwrap: (body) => body.user,
  };

  it('shapes lists, records and deletions, and unwraps writes', async () => {
    const fake = start({ records, envelope, paging: { page: 'page', size: 'n' } });
    const collection = 'users';
    expect((await call('GET', '/users?n=1')).body).toEqual({
      data: [records.users[0]],
      total: 2,
      hasMore: true,
      collection,
    });
    expect((await call('GET', '/users/2')).body).toEqual({ user: { id: 2 }, collection });
    expect(await call('POST', '/users', { user: { a: 1 } })).toEqual({
      status: 201,
      body: { user: { id: 3, a: 1 }, collection },
    });
    expect((await call('PUT', '/users/3', { user: { b: 2 } })).body.user).toEqual({ id: 3, b: 2 });
    expect((await call('PATCH', '/users/3', { user: { c: 3 } })).body.user).toEqual({ id: 3, b: 2, c: 3 });
    expect(await call('DELETE', '/users/3')).toEqual({ status: 200, body: { gone: 3 } });
    expect(fake.requests[2].body).toEqual({ user: { a: 1 } });
  });

  it("shapes every error, and leaves a handler's reply alone", async () => {
    const fake = start({ records, envelope });
    fake
      .on('GET', '/broken', () => Promise.reject(new Error('boom')))
      .on('GET', '/own', () => ({ status: 418, body: [1] }));
    fake.failNext(503);
    expect((await call('GET', '/users')).body).toEqual({
      code: 503,
      reason: 'Service Unavailable (injected by failNext)',
    });
    expect((await call('GET', '/users/9')).body).toEqual({
      code: 404,
      reason: "users has no record with id '9'",
    });
    expect((await call('GET', '/broken')).body).toEqual({
      code: 500,
      reason: 'The fake could not answer GET /v1/broken: boom',
    });
    expect((await call('GET', '/own')).body).toEqual([1]);
  });

  it('refuses a body that holds no record', async () => {
    const fake = start({ records, envelope });
    expect((await call('POST', '/users', { name: 'Grace' })).body).toEqual({
      code: 400,
      reason: 'The body holds no record: options.envelope.unwrap gave undefined',
    });
    expect(fake.records('users')).toEqual(records.users);
  });

  it('refuses an async function at once', () => {
    expect(() => start({ envelope: { list: async () => [] } })).toThrow(
      new TypeError('options.envelope.list must not be async'),
    );
  });

  it('gives its functions copies', async () => {
    const mark = (user) => Object.assign(user, { marked: true });
    const fake = start({ records, envelope: { record: mark, list: (users) => users.map(mark) } });
    expect((await call('GET', '/users/2')).body).toEqual({ id: 2, marked: true });
    await call('GET', '/users');
    expect(fake.records('users')).toEqual(records.users);
  });

  it.each([
    ['/users', { list() {} }, 'options.envelope.list must return the body, got undefined'],
    ['/users/1', { record: () => Promise.resolve({}) }, 'options.envelope.record must not be async'],
    [
      '/users/9',
      { error: () => JSON.parse('') },
      'options.envelope.error threw: Unexpected end of JSON input',
    ],
  ])('answers GET %s with 500 for a broken function', async (path, envelope, reason) => {
    start({ records, envelope });
    expect(await call('GET', path)).toEqual({
      status: 500,
      body: { error: `The fake could not answer GET /v1${path}: ${reason}` },
    });
  });
});

describe('nestedForms', () => {
  it.each([
    ['a[b]=1&a[c][d]=2', { a: { b: '1', c: { d: '2' } } }],
    ['a[]=1&b[]=1&b[]=2&c=1&c=2', { a: ['1'], b: ['1', '2'], c: ['1', '2'] }],
    ['a[1][x]=2&a[0][x]=1', { a: [{ x: '1' }, { x: '2' }] }],
    ['a[][x]=1&a[][y]=2&a[][x]=3', { a: [{ x: '1', y: '2' }, { x: '3' }] }],
    ['a[2024]=1&b[0]=1&b[k]=2', { a: { 2024: '1' }, b: { 0: '1', k: '2' } }],
    ['a[1]=x&a[]=y', { a: { 1: 'x', 2: 'y' } }],
    ['a[b=1&[c]=2&d[e]f=3', { 'a[b': '1', '[c]': '2', 'd[e]f': '3' }],
    ['a[__proto__][b]=1', JSON.parse('{"a":{"__proto__":{"b":"1"}}}')],
    ['', {}],
  ])('reads "%s"', async (text, fields) => {
    const fake = start({ nestedForms: true });
    const { body } = await post(new URLSearchParams(text));
    expect(JSON.stringify([body, fake.requests[0].body])).toBe(
      JSON.stringify([{ id: 1, ...fields }, fields]),
    );
  });

  it.each([
    ['a=1&a[b]=2', "The field 'a[b]' makes one name both a value and an object"],
    ['a[b]=2&a=1', "The field 'a' makes one name both a value and an object"],
    [`a${'[b]'.repeat(101)}=1`, 'is nested more than 100 levels deep'],
  ])('refuses a form that cannot be nested (%#)', async (text, reason) => {
    const fake = start({ nestedForms: true });
    expect(await post(new URLSearchParams(text))).toEqual({
      status: 400,
      body: { error: expect.stringContaining(reason) },
    });
    expect(fake.records('users')).toEqual([]);
  });

  it('is off by default', async () => {
    start({});
    expect((await post(new URLSearchParams('a[b]=1'))).body).toEqual({ id: 1, 'a[b]': '1' });
  });
});

describe('uploads', () => {
  it.each([
    [false, (body) => [body['user[name]'], body['user[photos]']]],
    [true, ({ user }) => [user.name, user.photos]],
  ])('reach a handler and the log as files, with nestedForms: %s', async (nestedForms, pick) => {
    const fake = start({ nestedForms });
    const form = new FormData();
    form.append('user[name]', 'Ada');
    for (const byte of [0, 255])
      form.append('user[photos]', new Blob([Buffer.of(byte)], { type: 'image/png' }), `${byte}.png`);
    fake.on('POST', '/users', async ({ body }) => {
      const [name, [, photo]] = pick(body);
      return { body: [name, photo.name, photo.type, ...new Uint8Array(await photo.arrayBuffer())] };
    });
    expect((await post(form)).body).toEqual(['Ada', '255.png', 'image/png', 255]);
    expect(pick(fake.requests[0].body)[1].map(({ name }) => name)).toEqual(['0.png', '255.png']);
  });
});

describe.each([
  ['gzip', gzipSync],
  ['deflate', deflateSync],
  ['br', brotliCompressSync],
])("a handler's Response in %s", (coding, compress) => {
  const headers = { 'content-encoding': coding, 'content-type': 'application/json' };
  const upstream = createServer((_request, response) =>
    response.writeHead(200, headers).end(compress('[1]')),
  );
  const fetched = () => fetch(`http://127.0.0.1:${upstream.address().port}`);
  beforeAll(() => once(upstream.listen(0, '127.0.0.1'), 'listening'));
  afterAll(() => void upstream.close().closeAllConnections());

  it.each([
    ['fetched', fetched],
    ['made from a fetched one', () => fetched().then((response) => new Response(response.body, response))],
    ['made from compressed bytes', () => new Response(compress('[1]'), { headers })],
  ])('is readable if it was %s', async (_how, handler) => {
    start({}).on('GET', '/zip', handler);
    for (const name of ['fetch', 'axios', 'got']) {
      expect(await clients[name]('GET', `${faked.base}/zip`)).toEqual({ status: 200, body: [1] });
    }
  });
});

describe('the escapes of a form', () => {
  const form = (text, charset) =>
    new Blob([text], { type: `application/x-www-form-urlencoded; charset=${charset}` });

  it.each([
    ['n=caf%E9+%26%2B', 'iso-8859-1', 'café &+'],
    ['n=caf%C3%A9', 'us-ascii', 'café'],
    ['n=caf%E9', 'us-ascii', 'café'],
    [Buffer.from('n=caf%C3%A9', 'utf16le'), 'utf-16le', 'café'],
    ['n=%83A%83C+1', 'shift_jis', 'アイ 1'],
    ['n=%41%%42%4_%', 'utf-8', 'A%B%4_%'],
    ['n=%EF%BB%BFcaf%c3%a9%F0%9F%98%80', 'utf-8', '\uFEFFcafé😀'],
    ['n=100%25+100%+%zz%2541', 'utf-8', '100% 100% %zz%41'],
  ])('%s are read as %s', async (text, charset, n) => {
    start({});
    expect(await post(form(text, charset))).toEqual({ status: 201, body: { id: 1, n } });
  });

  it('are refused if they are no text in its charset', async () => {
    const fake = start({});
    expect(await post(form('n=caf%E9', 'utf-8'))).toEqual({
      status: 400,
      body: { error: expect.stringContaining('not valid for encoding utf-8') },
    });
    expect(fake.records('users')).toEqual([]);
  });

  it('may run to a million', async () => {
    const fake = start({});
    const n = 'é'.repeat(500_000);
    expect((await post(new URLSearchParams({ n }))).status).toBe(201);
    expect(fake.records('users')[0].n === n).toBe(true);
  }, 30_000);
});

it('sends back an uploaded file with its type', async () => {
  start({}).on('POST', '/echo', ({ body }) => ({ body: body.file }));
  const body = new FormData();
  body.set('file', new Blob([Uint8Array.of(0, 255)], { type: 'image/png' }), 'a.png');
  const response = await fetch(`${faked.base}/echo`, { method: 'POST', body });
  expect(response.headers.get('content-type')).toBe('image/png');
  expect([...new Uint8Array(await response.arrayBuffer())]).toEqual([0, 255]);
});
