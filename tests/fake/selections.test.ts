import { Collection } from '../../src/fake/service/collection.js';
import { useFakedServer } from './support.js';

const { start, call } = useFakedServer();
const options = { strict: true, sort: 'sort', paging: { page: 'page', size: 'size' } };
const idsOf = async (query) => (await call('GET', `/users?${query}`)).body.map(({ id }) => id);

describe('a filtered or sorted list', () => {
  it('is right after any write and after a reset', async () => {
    let seed = 1;
    const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
    const fields = () => ({ team: below(2), age: below(6) });
    const fake = start({ ...options, records: { users: Array.from({ length: 20 }, fields) } });
    const store = fake.store('users');
    const anyId = () => fake.records('users').at(below(fake.records('users').length)).id;
    const writes = [
      () => store.insert(fields()),
      () => store.update(anyId(), fields()),
      () => store.update(anyId(), { note: below(100) }),
      () => store.remove(anyId()),
      () => call('POST', '/users', fields()),
      () => call('PUT', `/users/${anyId()}`, fields()),
      () => call('PATCH', `/users/${anyId()}`, { age: below(6) }),
      () => call('DELETE', `/users/${anyId()}`),
    ];
    const lists = {
      'team=0': (all) => all.filter(({ team }) => team === 0),
      'team=1&sort=-age': (all) => all.filter(({ team }) => team === 1).sort((a, b) => b.age - a.age),
      'team=1&sort=age': (all) => all.filter(({ team }) => team === 1).sort((a, b) => a.age - b.age),
      'sort=age,-team': (all) => all.sort((a, b) => a.age - b.age || b.team - a.team),
    };
    for (let step = 1; step <= 200; step++) {
      await (step % 40 === 0 ? fake.reset() : writes[below(writes.length)]());
      for (const [query, select] of Object.entries(lists))
        expect((await call('GET', `/users?${query}`)).body).toEqual(select(fake.records('users')));
    }
  });

  it('is right after more writes, and more other lists, than are followed', async () => {
    const store = start({ ...options, records: { users: [{ team: 0 }] } }).store('users');
    store.insert({ team: 0 });
    expect(await idsOf('team=0&sort=-id')).toEqual([2, 1]);
    for (let team = 1500; team >= 0; team--) store.insert({ team });
    expect(await idsOf('team=0&sort=-id')).toEqual([1503, 2, 1]);
    for (let team = 1; team <= 40; team++) expect(await idsOf(`team=${team}`)).toEqual([1503 - team]);
    store.remove(2);
    expect(await idsOf('team=0&sort=-id')).toEqual([1503, 1]);
  });

  it('is refused under strict for just as long as its field holds an array', async () => {
    const store = start({ ...options, records: { users: [{ tag: [] }, { tag: 'a' }] } }).store('users');
    store.remove(1);
    expect(await idsOf('tag=a')).toEqual([2]);
    store.insert({ tag: ['a'] });
    expect((await call('GET', '/users?tag=a')).body.error).toContain("holds an array in the record '3'");
  });

  it('looks at each record once, however many pages and writes follow', () => {
    const collection = new Collection('users', { idKey: 'id', nextId: 1 });
    for (let index = 0; index < 3000; index++) collection.add({ team: index % 2 });
    let looks = 0;
    const ofTeam = (team) => ({ name: String(team), holds: (row) => ++looks > 0 && row.team === team });
    for (let page = 1; page <= 30; page++) {
      for (const team of [0, 1])
        expect(collection.entries([{ field: 'id', descending: true }], ofTeam(team))).toHaveLength(1500);
      collection.replace(String(page), { ...collection.get(String(page)), seen: true });
    }
    // Each of the two lists also looks at a written record before and after.
    expect(looks).toBe(2 * (3000 + 30 * 2));
  });
});
