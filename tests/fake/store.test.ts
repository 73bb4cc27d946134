import { useFakedServer } from './support.js';

const { start, call } = useFakedServer();
const ada = { id: 1, name: 'Ada', tags: ['a'] };
let fake, users;
beforeEach(() => {
  fake = start({ records: { users: [ada] } });
  users = fake.store('users');
});

describe('store', () => {
  it('shares the records with the routes, and logs no request', async () => {
    expect(users.insert({ at: new Date(0) })).toEqual({ id: 2, at: '1970-01-01T00:00:00.000Z' });
    expect(users.update('1', { age: 3 })).toEqual({ ...ada, age: 3 });
    expect(users.remove(2).id).toBe(2);
    expect([users.find(1), users.find(2), fake.requests]).toEqual([{ ...ada, age: 3 }, undefined, []]);
    expect((await call('GET', '/users')).body).toEqual([{ ...ada, age: 3 }]);
  });

  it('takes and gives copies, and outlives a reset', () => {
    const given = { tags: ['b'] };
    for (const { tags } of [
      users.insert(given),
      users.update(2, given),
      users.find(2),
      users.remove(1),
      given,
    ])
      tags.push('x');
    expect(fake.records('users')).toEqual([{ id: 2, tags: ['b'] }]);
    fake.reset();
    expect([users.find(1), users.find(2)]).toEqual([ada, undefined]);
  });

  it('answers 404 and 409 from inside a handler', async () => {
    fake.on('POST', '/edit/:id', ({ params, body }) => ({ body: users.update(params.id, body) }));
    fake.on('POST', '/add', ({ body }) => ({ body: users.insert(body) }));
    expect(await call('POST', '/edit/9', {})).toEqual({
      status: 404,
      body: { error: "users has no record with id '9'" },
    });
    expect((await call('POST', '/add', { id: 1 })).status).toBe(409);
  });

  it.each([
    ["users has no record with id '9'", () => users.update(9, {})],
    ["users has no record with id '8'", () => users.remove(8)],
    ['users already has a record with id 1', () => users.insert({ id: 1 })],
    ['id cannot be changed from 1 to 2', () => users.update(1, { id: 2 })],
    ['a record must be an object, got []', () => users.insert([])],
    ["NaN at key 'age' has no JSON form", () => users.update(1, { age: NaN })],
    ["find: the id must be a string or a number, got { name: 'Ada' }", () => users.find({ name: 'Ada' })],
    ["'users/1' names one record, not a collection", () => fake.store('users/1')],
  ])('throws and changes nothing: %s', (message, action) => {
    expect(action).toThrow(message);
    expect(fake.records('users')).toEqual([ada]);
  });
});
