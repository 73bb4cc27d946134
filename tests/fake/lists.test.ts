import fc from 'fast-check';
import { useFakedServer } from './support.js';

const faked = useFakedServer();
const { start, call } = faked;
const items = [1, 2, 3, 4, 5].map((id) => ({ id, odd: id % 2 === 1 }));

async function list(target: string) {
  const response = await fetch(target.startsWith('/') ? faked.base + target : target);
  const links = [...(response.headers.get('link') ?? '').matchAll(/<([^>]*)>; rel="(\w+)"/g)];
  return {
    ids: (await response.json()).map(({ id }) => id),
    total: response.headers.get('x-total-count'),
    links: Object.fromEntries(links.map(([, url, relation]) => [relation, url])),
  };
}

async function follow(target: string) {
  const { ids, links } = await list(target);
  return links.next ? [...ids, ...(await follow(links.next))] : ids;
}

describe('paging', () => {
  it.each([
    ['page', '', [1, 2], { first: 'at=1', next: 'at=2', last: 'at=3' }],
    ['page', 'at=2', [3, 4], { first: 'at=1', prev: 'at=1', next: 'at=3', last: 'at=3' }],
    ['page', 'at=9', [], { first: 'at=1', prev: 'at=3', last: 'at=3' }],
    ['page', 'n=5', [1, 2, 3, 4, 5], { first: 'n=5&at=1', last: 'n=5&at=1' }],
    ['offset', 'at=1', [2, 3], { first: 'at=0', prev: 'at=0', next: 'at=3', last: 'at=4' }],
    ['offset', 'at=3', [4, 5], { first: 'at=0', prev: 'at=1', last: 'at=4' }],
    ['after', 'n=3', [1, 2, 3], { first: 'n=3', next: 'n=3&at=3' }],
    ['after', 'n=2&at=3', [4, 5], { first: 'n=2' }],
  ])('by %s answers ?%s', async (style, query, ids, queries) => {
    start({ records: { items }, paging: { [style]: 'at', size: 'n', defaultSize: 2 } });
    const links = Object.entries(queries).map(([relation, text]) => [
      relation,
      `${faked.base}/items?${text}`,
    ]);
    expect(await list(`/items?${query}`)).toEqual({ ids, total: '5', links: Object.fromEntries(links) });
  });

  it.each(['page', 'offset', 'after'])('by %s links every record once, under any filter and order', (style) =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.record({ rank: fc.nat(3), odd: fc.boolean() }), { maxLength: 8 }),
        fc.integer({ min: 1, max: 4 }),
        async (rows, size) => {
          const items = rows.map((row, index) => ({ ...row, id: `<a&b>,${index}` }));
          start({ records: { items }, sort: 'sort', paging: { [style]: 'at', size: 'n' } });
          const expected = items.filter(({ odd }) => odd).toSorted((a, b) => b.rank - a.rank);
          expect(await follow(`/items?odd=true&sort=-rank&n=${size}`)).toEqual(expected.map(({ id }) => id));
        },
      ),
      { seed: 3, numRuns: 20 },
    ),
  );

  it.each(['page', 'offset', 'after'])('by %s sends a list whole if no size is known', async (style) => {
    start({ records: { items }, paging: { [style]: 'at', size: 'n' } });
    expect(await list('/items?odd=true')).toMatchObject({ ids: [1, 3, 5], total: '3' });
    expect(await list('/empty')).toMatchObject({ ids: [], total: '0' });
  });

  it('goes on after a record that was deleted, or no longer passes the filter', async () => {
    start({ records: { items }, paging: { after: 'after', size: 'n' } });
    await call('DELETE', '/items/2');
    await call('PATCH', '/items/3', { odd: false });
    expect((await list('/items?after=2')).ids).toEqual([3, 4, 5]);
    expect((await list('/items?after=3&odd=true')).ids).toEqual([5]);
  });

  it('links to the server of listen()', async () => {
    const server = await start({ records: { items }, paging: { page: 'page', size: 'n' } }).listen();
    expect((await list(`${server.url}/items?n=2`)).links.next).toBe(`${server.url}/items?n=2&page=2`);
    await server.close();
  });

  it('sends no paging headers without the option', async () => {
    start({ records: { items } });
    expect(await list('/items')).toEqual({ ids: [1, 2, 3, 4, 5], total: null, links: {} });
  });

  it.each([
    ['page', 'at=0', "at must be an integer of 1 or more, got '0'"],
    ['page', 'at=1e1', "at must be an integer of 1 or more, got '1e1'"],
    ['page', 'at=1&at=2', "at must be given once, got [ '1', '2' ]"],
    ['page', 'at=99999999999999999', "at is too large, got '99999999999999999'"],
    ['page', 'n=', "n must be an integer of 1 or more, got ''"],
    ['offset', 'at=-1', "at must be an integer of 0 or more, got '-1'"],
    ['offset', 'n=1.5', "n must be an integer of 1 or more, got '1.5'"],
    ['after', 'at=9', "at must be the id of a record in items, got '9'"],
    ['after', 'n=0', "n must be an integer of 1 or more, got '0'"],
  ])('by %s refuses ?%s', async (style, query, error) => {
    start({ records: { items }, paging: { [style]: 'at', size: 'n' } });
    expect(await call('GET', `/items?${query}`)).toEqual({ status: 400, body: { error } });
  });
});

describe('sort', () => {
  const users = [
    { age: 10, name: 'b' },
    { name: 'c' },
    { age: '9', name: 'c' },
    { age: 10, name: 'a' },
    { age: null },
  ];
  beforeEach(() => void start({ records: { users }, sort: 'sort' }));

  it.each([
    ['sort=age', [3, 1, 4, 2, 5]],
    ['sort=-age', [1, 4, 3, 2, 5]],
    ['sort=-age,name', [4, 1, 3, 2, 5]],
    ['sort=-name&sort=+age', [3, 2, 1, 4, 5]],
    ['sort=other', [1, 2, 3, 4, 5]],
  ])('orders by ?%s', async (query, ids) => {
    expect((await list(`/users?${query}`)).ids).toEqual(ids);
  });

  it('follows writes and a reset, and leaves the stored order alone', async () => {
    expect((await list('/users?sort=-id')).ids).toEqual([5, 4, 3, 2, 1]);
    await call('POST', '/users', {});
    expect((await list('/users?sort=-id')).ids).toEqual([6, 5, 4, 3, 2, 1]);
    await call('DELETE', '/users/3');
    expect((await list('/users?sort=-id')).ids).toEqual([6, 5, 4, 2, 1]);
    expect((await list('/users')).ids).toEqual([1, 2, 4, 5, 6]);
    faked.fake.reset();
    expect((await list('/users?sort=-id')).ids).toEqual([5, 4, 3, 2, 1]);
  });

  it('refuses an empty field', async () => {
    expect(await call('GET', '/users?sort=age,-')).toEqual({
      status: 400,
      body: { error: `sort must list fields, as in "name,-age"; got 'age,-'` },
    });
  });
});

describe('ignoreQuery', () => {
  it('takes its parameters out of the filter, with their brackets, and logs them', async () => {
    const fake = start({ records: { items }, ignoreQuery: ['key', 'expand'] });
    expect((await list('/items?key=k&expand[0]=a&odd=false')).ids).toEqual([2, 4]);
    expect((await list('/items?keys=k')).ids).toEqual([]);
    expect(fake.requests[0].query.key).toBe('k');
  });
});
