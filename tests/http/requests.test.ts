import { gzipSync } from 'node:zlib';
import { dontCare } from 'kobold-matchers';
import { assertRequest, openSession } from 'kobold-matchers/http';
import { FormData as UndiciFormData } from 'undici';
import { errorOf, messageOf } from '../response/support/outcomes.js';
import { listener, user as ada } from '../response/support/server.js';
import { echo } from './support/apps.js';

const user = openSession(echo);
const sentBy = async (request) => (await request).body;

describe('what is sent', () => {
  it.each(['get', 'post', 'put', 'patch', 'delete', 'options'])(
    '%s has its method, and may have a body',
    async (method) => {
      expect(await sentBy(user[method]('/', { body: 'é' }))).toMatchObject({
        method: method.toUpperCase(),
        body: 'é',
      });
    },
  );

  it('head gets no body', async () => {
    expect(await user.head('/')).toMatchObject({ status: 200, body: '', text: '' });
  });

  it.each([
    ['/a?x=1', { y: 'b c&d', n: [1, 2], no: undefined, nil: null }, '/a?x=1&y=b+c%26d&n=1&n=2&nil='],
    [
      'a',
      { at: new Date(0), u: { name: 'A' }, l: [{ i: 1 }] },
      '/a?at=1970-01-01T00%3A00%3A00.000Z&u%5Bname%5D=A&l%5B0%5D%5Bi%5D=1',
    ],
    ['/é x#top', new URLSearchParams('q=1'), '/%C3%A9%20x?q=1'],
    ['//other.example/x', undefined, '//other.example/x'],
    ['@other.example', '?q', '/@other.example?q'],
  ])('the path %s stays a path of the app', async (path, query, url) => {
    expect((await sentBy(user.get(path, { query }))).url).toBe(url);
  });

  it.each([
    [{ json: { id: 9007199254740993n } }, 'application/json', '{"id":9007199254740993}'],
    [{ json: null }, 'application/json', 'null'],
    [{ json: 1, headers: { 'Content-Type': 'application/vnd.api+json' } }, 'application/vnd.api+json', '1'],
    [{ form: { a: 'é&' } }, 'application/x-www-form-urlencoded', 'a=%C3%A9%26'],
    [{ body: new URLSearchParams('a=1') }, 'application/x-www-form-urlencoded', 'a=1'],
    [{ body: Buffer.from('abc').subarray(1) }, 'application/octet-stream', 'bc'],
    [{ body: new Blob(['a,b'], { type: 'text/csv' }) }, 'text/csv', 'a,b'],
    [{ body: 'x', headers: { 'content-type': undefined } }, undefined, 'x'],
  ])('body %# has its Content-Type', async (options, type, body) => {
    const sent = await sentBy(user.post('/', options));
    expect([sent.headers['content-type'], sent.body]).toEqual([type, body]);
  });

  it("an upload keeps its own type, and may be another library's FormData", async () => {
    const body = new UndiciFormData();
    body.set('a', 'b');
    const sent = await sentBy(
      openSession(echo, { headers: { 'content-type': 'application/json' } }).post('/', { body }),
    );
    expect(sent.headers['content-type']).toMatch(/^multipart\/form-data; boundary=/);
    expect(sent.body).toContain('name="a"\r\n\r\nb');
  });

  it("a session's headers can be changed, overruled and left out", async () => {
    const admin = openSession(echo, { headers: { 'X-A': 1, 'X-B': 'b', 'X-C': 'c' } });
    admin.headers.authorization = 'Bearer t';
    const { headers } = await sentBy(
      admin.get('/', { xhr: true, headers: { 'x-b': ['p', 'q'], 'x-C': undefined } }),
    );
    expect(headers).toDeepMatch({
      host: dontCare,
      connection: dontCare,
      authorization: 'Bearer t',
      'x-a': '1',
      'x-b': 'p, q',
      'x-requested-with': 'XMLHttpRequest',
    });
    expect((await sentBy(user.get('/'))).headers['x-a']).toBeUndefined();
  });

  it('one socket on 127.0.0.1 serves requests in a row', async () => {
    const [first, second] = [await sentBy(user.get('/')), await sentBy(user.get('/'))];
    expect([second.from, second.address]).toEqual([first.from, '127.0.0.1']);
  });
});

describe('the response', () => {
  const site = openSession(listener);

  it('is buffered and parsed, whatever the status', async () => {
    const response = await site.get('/gzip-500');
    expect({ ...response }).toMatchObject({
      status: 500,
      body: ada,
      text: JSON.stringify(ada),
      cookies: {},
      flash: undefined,
    });
    expect(expect(response).toMatchResponse({ body: ada })).not.toBeInstanceOf(Promise);
  });

  it('has headers and cookies by name', async () => {
    expect((await site.get('/user')).headers).toMatchObject({ 'x-count': '3', 'x-tag': 'a, b' });
    const { headers, cookies } = await site.get('/cookies');
    expect(headers['set-cookie']).toHaveLength(2);
    expect(cookies.sid).toEqual({ value: 's:top-secret', path: '/', httpOnly: true, secure: false });
  });

  it('has text or bytes for a body that cannot be parsed', async () => {
    expect((await site.get('/mislabelled')).body).toBe('<h1>Bad Gateway</h1>');
    expect([...(await site.get('/png')).body]).toEqual([0x89, 0x50, 0xff, 0]);
  });

  it('is compared under compareOptions', async () => {
    const expected = { body: { name: 'Ada' } };
    await site.get('/user', { expected, compareOptions: { hash: 'existing' } });
    expect(await messageOf(site.get('/user', { expected }))).toContain('body.id: unexpected key');
  });

  it("fails with an AssertionError whose stack starts at the user's line", async () => {
    const expected = { status: 200 };
    for (const send of [
      () => site.get('/user', { expected }),
      () => assertRequest(listener, { path: '/user', expected }),
    ]) {
      const { name, stack } = await errorOf(send);
      expect(name).toBe('AssertionError');
      expect(/^ +at .*/m.exec(stack)[0]).toContain('requests.test.ts');
    }
  });

  it('is refused past maxBodyBytes', async () => {
    const bomb = () => new Response(gzipSync(Buffer.alloc(1e6)), { headers: { 'content-encoding': 'gzip' } });
    expect(await messageOf(openSession(bomb).get('/', { compareOptions: { maxBodyBytes: 5000 } }))).toBe(
      'GET http://127.0.0.1:PORT/ failed: the body is larger than maxBodyBytes (5,000 bytes), so reading stopped.',
    );
  });
});

describe('misuse', () => {
  let requests = 0;
  const counting = () => Response.json(++requests);
  const cycle = { a: {} };
  cycle.a.b = cycle;

  it.each([
    [
      '/',
      { headers: { 'x-a': 'secret\r\nx-b: 1' } },
      'The header "x-a" holds a line break, which a header cannot carry.',
    ],
    ['/', { headers: { 'x-a\n': '1' } }, '"x-a\\n" is not a valid header name.'],
    ['/', { headers: { 'x-a': '日' } }, 'holds the character "日"'],
    ['/', { headers: { 'x-a': {} } }, 'must be a string, a number or an array of strings'],
    ['/a\nb', {}, 'holds a line break or a tab'],
    ['file:///a', {}, 'is not an HTTP URL'],
    [undefined, {}, "The path must be a string such as '/users'"],
    ['/', { params: {} }, 'Unknown request option "params". Use: query, json'],
    ['/', { json: {}, form: {} }, 'but "json" and "form" were given'],
    ['/', { body: { a: 1 } }, 'For an object use "json" or "form"'],
    ['/', { json: cycle }, '"json" cannot be written as JSON'],
    ['/', { form: cycle }, 'The field "a[b]" of "form" is circular'],
    ['/', { form: { file: new Blob([]) } }, 'is of the type Blob'],
    ['/', { form: new FormData() }, 'Give a FormData as "body"'],
    ['/', { followRedirects: 3 }, 'must be true or false'],
    ['/', { timeout: -1 }, 'must be a number of milliseconds above 0'],
    ['/', { expected: { stauts: 200 } }, 'Unknown expectation key "stauts"'],
    ['/', { compareOptions: { hsah: 'existing' } }, 'Unknown option "hsah"'],
  ])('%# is a TypeError, and nothing is sent', async (path, options, text) => {
    const error = await errorOf(openSession(counting).post(path, options));
    expect([error.name, error.message, requests]).toEqual(['TypeError', expect.stringContaining(text), 0]);
    expect(error.message).not.toContain('secret');
  });

  it.each([
    [undefined, {}, 'Expected an app, not undefined'],
    [{ app: echo }, {}, 'not an object with the keys ["app"]'],
    [Promise.resolve(echo), {}, 'not a promise'],
    ['localhost:3000', {}, 'A base URL starts with http:// or https://'],
    ['http://127.0.0.1/?a', {}, 'cannot have a query'],
    ['http://127.0.0.1', { expose: () => ({}) }, 'needs the app itself'],
    [echo, { header: {} }, 'Unknown session option "header"'],
    [echo, { headers: { a: 'b\n' } }, 'holds a line break'],
  ])('of openSession %# throws at once', (app, options, text) => {
    expect(() => openSession(app, options)).toThrow(text);
  });

  it('of assertRequest rejects', async () => {
    expect(await messageOf(assertRequest(counting, { path: '/' }))).toContain('needs "expected"');
    expect(
      await messageOf(assertRequest(counting, { method: 'got', path: '/', expected: { status: 200 } })),
    ).toContain('one of get, post');
  });
});
