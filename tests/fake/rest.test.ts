import fc from 'fast-check';
import { resourceFake } from 'kobold-matchers/fake';
import { send, startServer } from './support.js';

let real, base, fake;
const users = [
  { id: 1, name: 'Ada', age: 3, admin: true, team: null, tags: ['a'] },
  { id: '2', name: 'Grace', age: '3', score: 1.5 },
];
function start(options) {
  fake?.uninstall();
  fake = resourceFake(base, options).install();
}
const call = (method, path, json?) => send(method, base + path, json);
const raw = (method, path, body, type, headers?) =>
  fetch(base + path, { method, body, headers: { ...(type && { 'content-type': type }), ...headers } });
const json = 'application/json';

beforeAll(async () => {
  real = await startServer();
  base = `${real.url}/v1`;
});
beforeEach(() => start({ records: { users } }));
afterEach(() => fake.uninstall());
afterAll(() => real.close());

describe('reading', () => {
  it.each([
    ['/users/1', users[0]],
    ['/users/2', users[1]],
    ['/users/1.json', users[0]],
    ['/users.json', users],
    ['/users/', users],
    ['/things', []],
  ])('GET %s', async (path, body) => {
    expect(await call('GET', path)).toEqual({ status: 200, body });
  });

  it.each([
    ['age=3', [1, '2']],
    ['age=3&name=Ada', [1]],
    ['name=Ada&name=Grace', [1, '2']],
    ['admin=true&team=null', [1]],
    ['score=1.50', ['2']],
    ['age=', []],
    ['tags=a', []],
    ['score=undefined', []],
    ['__proto__=x', []],
  ])('filters by %s', async (query, ids) => {
    expect((await call('GET', `/users?${query}`)).body.map(({ id }) => id)).toEqual(ids);
  });
});

describe('writing', () => {
  it('answers a POST with a Location that finds the record, whatever its id', async () => {
    await fc.assert(
      fc.asyncProperty(fc.stringMatching(/^[a/?#%é \r\n][a/.%\\]{0,3}(\.json)?$/), async (id) => {
        fake.reset();
        const created = await raw('POST', '/users/1/my%20posts.json', JSON.stringify({ id }), json);
        expect(await send('GET', created.headers.get('location'))).toEqual({ status: 200, body: { id } });
      }),
      { seed: 6, numRuns: 60 },
    );
  });

  it('keeps nested collections apart', async () => {
    await call('POST', '/users/1/posts', { title: 'Notes' });
    expect(fake.records('/users/1/posts')).toEqual([{ id: 1, title: 'Notes' }]);
    expect([fake.records('users/2/posts'), fake.records('posts')]).toEqual([[], []]);
  });

  it('takes a declared path of two segments as a collection', async () => {
    start({ records: { 'admin/users': [] } });
    await call('POST', '/admin/users', {});
    await call('POST', '/admin/users/1/keys', {});
    expect((await call('GET', '/admin/users/1/keys/1')).body).toEqual({ id: 1 });
  });

  it('replaces on PUT, and keeps the id and the place', async () => {
    await call('PUT', '/users/1', { id: '1', name: 'Mary' });
    expect(fake.records('users')).toEqual([{ id: 1, name: 'Mary' }, users[1]]);
  });

  it('sets fields on PATCH, and merges deeply for a merge patch', async () => {
    await call('PUT', '/users/1', { a: { x: 1 }, b: 1 });
    expect((await call('PATCH', '/users/1', { a: { y: 2 }, b: null })).body).toEqual({
      id: 1,
      a: { y: 2 },
      b: null,
    });
    await raw('PATCH', '/users/1', '{"a":{"z":3},"b":null}', 'application/merge-patch+json');
    expect(fake.records('users')[0]).toEqual({ id: 1, a: { y: 2, z: 3 } });
  });

  it('reads forms and other charsets', async () => {
    const form = new FormData();
    for (const [name, value] of new URLSearchParams('a=é&b=1&b=2')) form.append(name, value);
    await raw('POST', '/forms', new URLSearchParams('a=é&b=1&b=2'));
    await raw('POST', '/forms', form);
    await raw('POST', '/forms', Buffer.from('{"a":"é","b":["1","2"]}', 'latin1'), `${json}; charset=latin1`);
    expect(fake.records('forms')).toEqual([1, 2, 3].map((id) => ({ id, a: 'é', b: ['1', '2'] })));
  });

  it('rounds no integer, and keeps __proto__ as data', async () => {
    const text = '{"id":9007199254740993,"note":"9007199254740993","__proto__":{"a":1}}';
    await raw('POST', '/big', text, json);
    expect(await (await raw('GET', '/big/9007199254740993')).text()).toBe(text);
    expect(fake.records('big')[0].id === 9007199254740993n).toBe(true);
    const huge = '{"id":1,"a":10000000000000000,"b":1152921504606846976,"c":1.700000000123e+18}';
    expect(await (await raw('POST', '/huge', huge, json)).text()).toBe(huge);
    expect(fake.records('huge')).toDeepMatch([{ id: 1, a: 1e16, b: 2n ** 60n, c: 1700000000123e6 }]);
    start({ records: { big: [{ wei: 10n ** 18n }] } });
    expect(fake.records('big')).toDeepMatch([{ id: 1, wei: 10n ** 18n }]);
    start({ records: { big: [{ mass: 1e20 }] } });
    expect(fake.records('big')).toEqual([{ id: 1, mass: 1e20 }]);
  });

  it.each([1e16, -1e16, 1e20, 1e21, 2 ** 53])(
    'keeps %d a number in the records and the response',
    async (n) => {
      expect((await call('POST', '/big', { n })).body).toEqual({ id: 1, n });
      expect(fake.records('big')).toEqual([{ id: 1, n }]);
    },
  );

  it('keeps a bigint from the test a bigint, even where a number could hold it', () => {
    start({ records: { big: [{ wei: 10n ** 18n }] } });
    expect(typeof fake.records('big')[0].wei).toBe('bigint');
  });

  it('stores JSON with a long run of digits and millions of escapes', async () => {
    const text = '\n'.repeat(5e6);
    const response = await raw(
      'POST',
      '/notes',
      `{"n":9007199254740993,"text":${JSON.stringify(text)}}`,
      json,
    );
    const [note] = fake.records('notes');
    expect([response.status, String(note.n), note.text === text]).toEqual([201, '9007199254740993', true]);
  });

  it('takes and gives copies', async () => {
    const given = [{ id: 1, tags: ['a'], at: new Date(0) }];
    start({ records: { users: given } });
    given[0].tags.push('given');
    fake.records('users')[0].tags.push('read');
    await call('POST', '/users', { tags: ['b'] });
    fake.requests[0].body.tags.push('logged');
    expect(fake.records('users')).toEqual([
      { id: 1, tags: ['a'], at: '1970-01-01T00:00:00.000Z' },
      { id: 2, tags: ['b'] },
    ]);
  });
});

describe('ids', () => {
  const assigned = async () => (await call('POST', '/users', {})).body.id;

  it('never assigns a given or a deleted id', async () => {
    start({ records: { users: [{}, { id: 1 }, { id: '5' }] } });
    expect(fake.records('users')).toEqual([{ id: 6 }, { id: 1 }, { id: '5' }]);
    await call('POST', '/users', { id: 7 });
    await call('DELETE', '/users/7');
    await call('POST', '/users', { id: Number.MAX_SAFE_INTEGER });
    expect(await Promise.all([assigned(), assigned()])).toEqual([8, 9]);
  });

  it('starts at nextId', async () => {
    start({ nextId: 100 });
    expect(await assigned()).toBe(100);
  });

  it('asks a nextId function until the id is free', async () => {
    let count = 0;
    start({ idKey: 'key', nextId: (name) => `${name}-${++count}`, records: { users: [{ key: 'users-1' }] } });
    expect((await call('POST', '/users', { id: 1 })).body).toEqual({ key: 'users-2', id: 1 });
  });

  it.each([
    [() => 1, 'nextId returned only ids that are taken in users'],
    [() => undefined, 'nextId must return a number, or a string that can be a path segment, got undefined'],
  ])('answers 500 for a broken nextId (%#)', async (nextId, reason) => {
    start({ nextId, records: { users } });
    expect(await call('POST', '/users', {})).toEqual({
      status: 500,
      body: { error: expect.stringContaining(reason) },
    });
  });
});

describe('a refusal gives a reason and changes nothing', () => {
  const upload = new FormData();
  upload.set('photo', new Blob(['x']));
  it.each([
    [400, 'The body is not valid application/json', ['POST', '/users', '{', json]],
    [
      400,
      'The body is not valid application/json',
      ['POST', '/users', Buffer.from('{"a":"\xff"}', 'latin1'), json],
    ],
    [400, 'Infinity at key', ['POST', '/users', '{"a":1e999}', json]],
    [400, 'The body must be a JSON object', ['PUT', '/users/1', '[]', json]],
    [400, 'The request has no body', ['POST', '/users']],
    [
      400,
      'The body is nested too deeply to store',
      ['POST', '/users', `{"a":${'['.repeat(9e4)}${']'.repeat(9e4)}}`, json],
    ],
    [
      400,
      "id must be a number, or a string that can be a path segment, got '..'",
      ['POST', '/users', '{"id":".."}', json],
    ],
    [400, 'id cannot be changed from 1 to 9', ['PATCH', '/users/1', '{"id":9,"age":4}', json]],
    [404, "users has no record with id '9'", ['PUT', '/users/9', '{}', json]],
    [404, "users has no record with id '01'", ['DELETE', '/users/01']],
    [404, '/ names no collection', ['GET', '']],
    [404, '//users names no collection', ['GET', '//users']],
    [405, 'DELETE is not allowed on the collection users', ['DELETE', '/users']],
    [405, 'if it is a collection, declare it in options.records', ['POST', '/admin/users', '{}', json]],
    [409, 'users already has a record with id 2', ['POST', '/users', '{"id":2}', json]],
    [415, 'The content type is text/plain; send application/json or a form', ['POST', '/users', '{}']],
    [415, "The charset 'x' is not supported", ['POST', '/users', '{}', `${json};charset=x`]],
    [415, "The content encoding 'gzip'", ['POST', '/users', '{}', json, { 'content-encoding': 'gzip' }]],
    [415, "The field 'photo' is a file", ['POST', '/users', upload]],
    [415, 'JSON Patch is not supported', ['PATCH', '/users/1', '[]', 'application/json-patch+json']],
  ])('%i %s', async (status, reason, request) => {
    const response = await raw(...request);
    expect([response.status, (await response.json()).error]).toEqual([
      status,
      expect.stringContaining(reason),
    ]);
    expect(response.headers.has('allow')).toBe(status === 405);
    expect(fake.records('users')).toEqual(users);
    expect((await call('POST', '/users', {})).body.id).toBe(3);
  });
});

describe('bad input', () => {
  const withOptions = (options) => () => resourceFake(base, options);
  it.each([
    ["must be an absolute http or https URL, got '/v1'", () => resourceFake('/v1')],
    ['must have no query, fragment or credentials', () => resourceFake(`${base}?a=1`)],
    ["options: unknown key 'record'; the keys are records, idKey, nextId", withOptions({ record: {} })],
    ['options.idKey must be a field name, got 1', withOptions({ idKey: 1 })],
    ["options.nextId must be an integer from 0 to 2^52 or a function, got '1'", withOptions({ nextId: '1' })],
    ['options.records must be an object of arrays by collection, got []', withOptions({ records: [] })],
    ["options.records['users'] must be an array, got {}", withOptions({ records: { users: {} } })],
    ["options.records names 'a' twice", withOptions({ records: { a: [], '/a': [] } })],
    ["options.records['a'][0]: a record must be an object, got 1", withOptions({ records: { a: [1] } })],
    ["[1]: a already has a record with id '1'", withOptions({ records: { a: [{ id: 1 }, { id: '1' }] } })],
    ["at key 'tags' has no JSON form", withOptions({ records: { a: [{ tags: new Set() }] } })],
    ["options.strict must be true or false, got 'yes'", withOptions({ strict: 'yes' })],
    ['options.nestedForms must be true or false, got null', withOptions({ nestedForms: null })],
    ['options.paging must be an object with any of page, offset, after', withOptions({ paging: true })],
    ["options.paging: unknown key 'limit'", withOptions({ paging: { page: 'p', limit: 'n' } })],
    [
      'options.paging must have one of page, offset and after, got none',
      withOptions({ paging: { size: 'n' } }),
    ],
    ['got page and after', withOptions({ paging: { page: 'p', after: 'a', size: 'n' } })],
    [
      "options.paging.page must be a query parameter's name, got 1",
      withOptions({ paging: { page: 1, size: 'n' } }),
    ],
    [
      "options.paging.size must be a query parameter's name, got undefined",
      withOptions({ paging: { page: 'p' } }),
    ],
    [
      'options.paging.defaultSize must be an integer of 1 or more, got 0',
      withOptions({ paging: { page: 'p', size: 'n', defaultSize: 0 } }),
    ],
    ["options.sort must be a query parameter's name, got ''", withOptions({ sort: '' })],
    [
      "options.ignoreQuery must be an array of parameters' names, got 'key'",
      withOptions({ ignoreQuery: 'key' }),
    ],
    [
      "options.ignoreQuery[1] must be a query parameter's name, got 1",
      withOptions({ ignoreQuery: ['a', 1] }),
    ],
    [
      "options.sort and options.ignoreQuery[0] both name the parameter 'a'",
      withOptions({ sort: 'a', ignoreQuery: ['a'] }),
    ],
    ["options.envelope: unknown key 'item'", withOptions({ envelope: { item() {} } })],
    ["options.envelope.list must be a function, got 'data'", withOptions({ envelope: { list: 'data' } })],
    ["'users/1' names one record, not a collection", () => fake.records('users/1')],
    ["A collection is a path such as 'users' or 'users/1/posts', got undefined", () => fake.records()],
    ["failNext takes a status from 400 to 599 or 'network', got 200", () => fake.failNext(200)],
    ["the method must be an HTTP method or '*', got 'GTE'", () => fake.on('GTE', '/a', () => {})],
    ['the path must be below the base URL', () => fake.on('GET', `${base}/a`, () => {})],
    ['* stands for whole segments', () => fake.on('GET', '/a*', () => {})],
    ['the handler must be a function, got {}', () => fake.on('GET', '/a', {})],
  ])('%s', (message, action) => {
    expect(action).toThrow(message);
  });
});
