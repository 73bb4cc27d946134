import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { resourceFake } from 'kobold-matchers/fake';
import { median } from './measure.js';

const calls = 100;
const pages = 10;

const user = (id) => ({ id, name: `user ${id}` });
const usersOf = (size) => Array.from({ length: size }, (_, index) => user(index + 1));

/** Finds ids spread over the whole collection, and checks each answer. */
async function find(base, size) {
  for (let call = 1; call <= calls; call++) {
    const id = (size / calls) * call;
    const user = await (await fetch(`${base}/users/${id}`)).json();
    assert.equal(user.name, `user ${id}`);
  }
}

/** Reads pages of 100 that are spread over the whole collection, and checks each. */
async function readPages(base, size, style, sort) {
  for (let call = 1; call <= pages; call++) {
    const start = (size / pages) * call - 100;
    const position = { page: start / 100 + 1, after: sort ? size - start + 1 : start }[style];
    const query = new URLSearchParams({
      size: 100,
      ...(start > 0 && { at: position }),
      ...(sort && { sort }),
    });
    const users = await (await fetch(`${base}/users?${query}`)).json();
    assert.deepEqual([users.length, users[0].id], [100, sort ? size - start : start + 1]);
  }
}

/** The median time of `read` for a fake of each size, which is reset before each round. */
async function timeFakes({ url, sizes, paging, records = usersOf, read, rounds }) {
  const options = { strict: true, sort: 'sort', paging };
  const fakes = sizes.map((size) =>
    resourceFake(`${url}-${size}`, { ...options, records: { users: records(size) } }).install(),
  );
  try {
    const jobs = sizes.map((size, index) => () => {
      fakes[index].reset();
      return read(`${url}-${size}`, size, fakes[index]);
    });
    return await medians(jobs, rounds);
  } finally {
    for (const fake of fakes) fake.uninstall();
  }
}

async function pagingRow(origin, style, sort) {
  const [large, small] = await timeFakes({
    url: `${origin}/paged`,
    sizes: [100_000, 1000],
    paging: { [style]: 'at', size: 'size' },
    read: (base, size) => readPages(base, size, style, sort),
  });
  return {
    work: `fake: ${pages} pages of 100 from 100,000 records, by ${style === 'page' ? 'number' : 'cursor'}${sort ? ', sorted' : ''}`,
    ours: large,
    peer: 'the same from 1,000 records',
    theirs: small,
    target: 'the same time, within 25%',
    met: large <= small * 1.25,
  };
}

/** Reads every page of the active half of the records. With `writes`, it changes a record after each page. */
async function readFiltered(base, size, { sort, writes }) {
  for (let page = 1; page <= size / 200; page++) {
    const query = new URLSearchParams({ active: true, size: 100, page, ...(sort && { sort }) });
    const users = await (await fetch(`${base}/users?${query}`)).json();
    assert.deepEqual([users.length, users[0].id], [100, sort ? size - (page - 1) * 200 : page * 200 - 198]);
    if (!writes) continue;
    const request = { method: 'PATCH', body: new URLSearchParams({ seen: 'yes' }) };
    assert.equal((await (await fetch(`${base}/users/${users[0].id}`, request)).json()).seen, 'yes');
  }
}

async function filteredRow(origin, variant) {
  const [large, small] = await timeFakes({
    url: `${origin}/filtered`,
    sizes: [100_000, 30_000],
    paging: { page: 'page', size: 'size' },
    records: (size) => usersOf(size).map((one) => ({ ...one, active: one.id % 2 === 0 })),
    read(base, size, fake) {
      // After a first write, nothing is left of an earlier round's filtering and sorting.
      fake.store('users').update(1, {});
      return readFiltered(base, size, variant);
    },
    rounds: { rounds: 5, warmUp: 1 },
  });
  return {
    work: `fake: every filtered page of 100 from 100,000 records${variant.sort ? ', sorted' : ''}${variant.writes ? ', with a write after each' : ''}`,
    ours: large,
    peer: 'the same from 30,000 records',
    theirs: small,
    target: 'at most 5x',
    met: large <= small * 5,
  };
}

/** The median time of each job. They take turns, so that a busy machine slows all alike. */
async function medians(jobs, { rounds = 21, warmUp = 5 } = {}) {
  const times = jobs.map(() => []);
  for (let round = -warmUp; round < rounds; round++) {
    for (const [index, job] of jobs.entries()) {
      const start = performance.now();
      await job();
      if (round >= 0) times[index].push(performance.now() - start);
    }
  }
  return times.map(median);
}

export default async function run() {
  const server = createServer((request, response) => {
    assert.match(request.url, /^\/real\//, 'a request escaped the fake');
    response.end(JSON.stringify(user(Number(request.url.split('/').at(-1)))));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${server.address().port}`;
  const sizes = [100_000, 100];
  const fakes = sizes.map((size) =>
    resourceFake(`${origin}/${size}`, { records: { users: usersOf(size) } }).install(),
  );
  try {
    const [large, small, real] = await medians([
      ...sizes.map((size, index) => () => {
        fakes[index].reset();
        return find(`${origin}/${size}`, size);
      }),
      () => find(`${origin}/real`, 100),
    ]);
    return [
      {
        work: `fake: reset, then ${calls} finds by id in 100,000 records`,
        ours: large,
        peer: 'the same in 100 records',
        theirs: small,
        target: 'the same time, within 25%',
        met: large <= small * 1.25,
      },
      {
        work: `fake: ${calls} finds by id through fetch`,
        ours: small,
        peer: 'a node:http server on loopback',
        theirs: real,
        target: 'no slower',
        met: small <= real,
      },
      await pagingRow(origin, 'page'),
      await pagingRow(origin, 'after'),
      await pagingRow(origin, 'after', '-id'),
      await filteredRow(origin, {}),
      await filteredRow(origin, { sort: '-id' }),
      await filteredRow(origin, { sort: '-id', writes: true }),
    ];
  } finally {
    for (const fake of fakes) fake.uninstall();
    server.close().closeAllConnections();
  }
}
