import { GCProfiler, getHeapStatistics } from 'node:v8';
import { compare, dontCare, formatDiff } from 'kobold-matchers';
import { race } from './measure.js';
import { received, row, rows } from './rows.js';

const matching = (expected, actual, hash) => () =>
  compare(expected, actual, { ordered: false, hash }) === 'match';

const allWrong = (order, ordered) => (count) => {
  const expected = rows(count);
  const actual = order(rows(count, (id) => ({ ...row(id), active: Number(row(id).active) })));
  return () =>
    formatDiff(compare(expected, actual, { ordered })).includes(
      `in all ${count.toLocaleString('en')} elements`,
    );
};

const CASES = {
  plain: (count) => matching(rows(count), received(rows(count))),
  'a wildcard in each row': (count) =>
    matching(
      rows(count, (id) => ({ ...row(id), name: dontCare.string() })),
      received(rows(count)),
    ),
  "hash: 'existing'": (count) =>
    matching(
      rows(count, (id) => ({ id, address: { city: row(id).address.city } })),
      received(rows(count)),
      'existing',
    ),
  'all rows alike': (count) =>
    matching(
      rows(count, () => row(1)),
      received(rows(count, () => row(1))),
    ),
  'one row wrong, with its report': (count) => {
    const [expected, actual] = [rows(count), received(rows(count))];
    actual[count >> 1].address.zip = 'wrong';
    return () =>
      formatDiff(compare(expected, actual, { ordered: false })).includes(`[${count >> 1}].address.zip`);
  },
  'every row wrong, with its report': allWrong(received, false),
  'in order, and every row wrong, with its report': allWrong(structuredClone, true),
};

/** All the megabytes that a job allocates, kept or not. Unlike a peak, that does not depend on when the collector runs. */
function allocatedBy(job) {
  globalThis.gc();
  const profiler = new GCProfiler();
  profiler.start();
  const before = getHeapStatistics().used_heap_size;
  job();
  const growth = getHeapStatistics().used_heap_size - before;
  const freed = profiler
    .stop()
    .statistics.map(
      ({ beforeGC, afterGC }) => beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize,
    );
  return freed.reduce((sum, bytes) => sum + bytes, growth) / 1e6;
}

export default function run() {
  return Object.entries(CASES).flatMap(([name, make]) => {
    const jobs = { small: make(10_000), large: make(100_000) };
    const toRow = ({ small, large }, unit) => ({
      work: `100,000 rows: ${name.startsWith('in order') ? '' : 'shuffled, '}${name}`,
      ours: large,
      peer: '10,000 rows',
      theirs: small,
      unit,
      target: 'at most 15x',
      met: large / small <= 15,
    });
    globalThis.gc();
    const times = race(jobs, { rounds: name.includes('every row') ? 5 : 9 });
    return [
      toRow(times, 'ms'),
      toRow({ small: allocatedBy(jobs.small), large: allocatedBy(jobs.large) }, 'MB'),
    ];
  });
}
