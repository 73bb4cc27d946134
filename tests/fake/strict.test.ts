import { useFakedServer } from './support.js';

const { start, call } = useFakedServer();
const users = [
  { id: 1, name: 'Ada' },
  { id: 2, admin: true },
];
let fake;
beforeEach(() => {
  fake = start({
    strict: true,
    records: { users, 'users/1/posts': [] },
    paging: { page: 'page', size: 'size' },
    sort: 'sort',
    ignoreQuery: ['key'],
  });
});

const unknown = (name) => `There is no collection '${name}'; options.records declares users, users/1/posts`;

describe('strict', () => {
  it.each([
    ['GET', '/userz', 'userz'],
    ['POST', '/userz', 'userz'],
    ['DELETE', '/userz/1', 'userz'],
    ['GET', '/users/2/posts', 'users/2/posts'],
  ])('answers %s %s with 404', async (method, path, name) => {
    expect(await call(method, path, method === 'POST' ? {} : undefined)).toEqual({
      status: 404,
      body: { error: unknown(name) },
    });
  });

  it.each(['/admin/userz', '/admin/userz/1'])('names the whole collection in %s', async (path) => {
    start({ strict: true, records: { 'admin/users': [] } });
    expect((await call('GET', path)).body.error).toBe(
      "There is no collection 'admin/userz'; options.records declares admin/users",
    );
  });

  it.each(['records', 'store'])('has %s throw for a collection that is not declared', (method) => {
    expect(() => fake[method]('userz')).toThrow(new TypeError(unknown('userz')));
  });

  it.each([
    ['GET', '/users?nmae=Ada'],
    ['POST', '/users?nmae=Ada'],
    ['DELETE', '/users/1?nmae=Ada'],
  ])('answers %s %s with 400, and changes nothing', async (method, path) => {
    const error =
      "The query parameter 'nmae' is not a field of users (id, name, admin), " +
      'and is not declared in options.paging, options.sort or options.ignoreQuery';
    expect(await call(method, path, method === 'POST' ? {} : undefined)).toEqual({
      status: 400,
      body: { error },
    });
    expect(fake.records('users')).toEqual(users);
  });

  it('refuses to sort by what is not a field', async () => {
    expect(await call('GET', '/users?sort=-nmae')).toEqual({
      status: 400,
      body: { error: "sort names 'nmae', which is not a field of users (id, name, admin)" },
    });
  });

  it.each([
    ['/users?admin=true&page=1&size=1&sort=name&key=k', [users[1]]],
    ['/users?name=Grace', []],
    ['/users/1/posts?anything=1', []],
  ])('accepts %s', async (path, body) => {
    expect(await call('GET', path)).toEqual({ status: 200, body });
  });

  it('knows the fields of new and of deleted records, until the reset', async () => {
    await call('DELETE', '/users/2');
    await call('PATCH', '/users/1', { age: 3 });
    expect((await call('GET', '/users?admin=true&age=3')).status).toBe(200);
    fake.reset();
    expect((await call('GET', '/users?age=3')).status).toBe(400);
  });

  it('leaves the routes of handlers alone', async () => {
    fake.on('GET', '/search', ({ query }) => ({ body: query }));
    expect(await call('GET', '/search?q=a')).toEqual({ status: 200, body: { q: 'a' } });
  });
});
