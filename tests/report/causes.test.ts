import { compare, dontCare, formatDiff, unordered } from 'kobold-matchers';
import { differences, lines, range, report, shuffled } from '../support/reports.js';

const rows = (count, change = (row) => row) =>
  range(count, (id) => change({ id, total: id, note: `n${id}` }, id));
const headlines = (text) => text.split('\n').filter((line) => /^\S/.test(line));

it('keeps one entry for each difference in the result, and lists all when expanded', () => {
  const result = compare(
    rows(500),
    rows(500, (row) => ({ ...row, total: String(row.total) })),
  );
  expect(result.differences).toHaveLength(500);
  expect(formatDiff(result, { expand: true, color: false }).match(/^received\[\d+]\.total$/gm)).toHaveLength(
    500,
  );
});

it.each([[(list) => list], [unordered]])('tells the faults of one field apart', (wrap) => {
  const totals = [String, () => null, () => undefined, (n) => n + 0.5];
  const actual = rows(400, (row, id) => ({ ...row, total: totals[id % 4](id) }));
  expect(
    headlines(report(wrap(rows(400)), wrap === unordered ? shuffled(actual) : actual))
      .slice(0, -1)
      .sort(),
  ).toEqual(
    [
      'a string where a number is expected',
      'another value',
      'missing key',
      'null where a number is expected',
    ].map((fault) => `received[*].total: ${fault}, in 100 of 400 elements`),
  );
});

it('shows every cause before any repeat', () => {
  const actual = rows(3, (row, id) => ({ ...row, total: -1, note: id === 2 ? null : row.note }));
  expect(headlines(report(rows(3), actual))).toEqual([
    'received[0].total',
    'received[2].note',
    'received[1].total',
    'received[2].total',
  ]);
});

it('does not let the rows of an object keyed by id hide another fault', () => {
  const byId = (age) =>
    Object.fromEntries(
      range(500, (n) => [`u${n.toString(26).replace(/\d/g, (digit) => 'qrstuvwxyz'[digit])}`, { age }]),
    );
  const text = report({ users: byId(1), total: 500 }, { users: byId('1'), total: 0 });
  expect(text).toContain('\ntotal\n  - 500\n  + 0');
  expect(text).toMatch(/… and \d+ more differences\. formatDiff/);
});

it('gives a reason that varies only beside its example', () => {
  expect(
    report(
      range(9, () => dontCare.near(0, 1)),
      range(9, (n) => n + 5),
    ),
  ).toContain(
    lines(
      'received[*]: a number that does not fit, in all 9 elements',
      '  received[0]: off by 5, more than 1',
    ),
  );
});

it('counts across nested lists', () => {
  expect(
    report(
      range(3, () => rows(2)),
      range(3, () => rows(2, (row) => ({ ...row, note: null }))),
    ),
  ).toContain('received[*][*].note: null where a string is expected, 6 times');
});

describe('a predicate that throws', () => {
  const startsWithA = dontCare.satisfying((text) => text.startsWith('a'));

  it('is not tried to the same effect on other elements', () => {
    expect(differences([startsWithA, 1], ['b', 2]).map(({ path }) => path)).toEqual([[0], [1]]);
  });

  it('is a difference, if another has decided the verdict', () => {
    expect(report({ n: 1, name: startsWithA }, { n: 2, name: 5 })).toContain(
      'name: the check threw: text.startsWith is not a function',
    );
  });

  it('still throws if the verdict needs it', () => {
    expect(() => compare({ name: startsWithA }, { name: 5 })).toThrow('text.startsWith is not a function');
  });
});
