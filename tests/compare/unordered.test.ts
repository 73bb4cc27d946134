import {
  capture,
  containing,
  defineRule,
  dontCare,
  exact,
  ordered,
  partial,
  unordered,
} from 'kobold-matchers';
import { z } from 'zod';
import { matches, nest, places, range, shuffled, verdictTable } from '../support/reports.js';

const any = { ordered: false };

verdictTable([
  ['a wildcard that must not use up the 4', [dontCare, 4], [4, 5], true, any],
  ['other multiplicities', [4, 5, 5], [4, 4, 5], false, any],
  ['nested lists', [[6], [5, 4]], [[4, 5], [6]], true, any],
  ['existing keys', [{ id: 1 }, { id: 2 }], [{ id: 2, x: 0 }, { id: 1 }], true, { ...any, hash: 'existing' }],
  [
    'a wildcard in each row',
    [
      { n: 1, ts: dontCare },
      { n: 2, ts: dontCare },
    ],
    [
      { n: 2, ts: 9 },
      { n: 1, ts: 8 },
    ],
    true,
    any,
  ],
  ['an extra element', [1], [1, 1], false, any],
  ['an extra row', [{}], [{}, {}], false, any],
  ['a missing row', [{}, {}], [{}], false, any],
  ['NaN and zeros', [NaN, 0, 'a'], ['a', -0, NaN], true, any],
  ['a text and its number', ['1', 2], [2, 1], false, any],
  ['a repeat past the 32nd element', [...range(39), 7], [...range(39), 39], false, any],
  [
    'a swap that undoes an earlier one',
    [dontCare.oneOf(1, 3), dontCare.oneOf(2, 4), dontCare.oneOf(1, 2), 1],
    [1, 2, 3, 4],
    true,
    any,
  ],
  ['a long chain of swaps', range(50, (n) => dontCare.oneOf(n, n + 1)).concat(0), range(51), true, any],
  [
    'a long chain with no end',
    range(50, (n) => dontCare.oneOf(n, n + 1)).concat(0),
    [...range(50), 99],
    false,
    any,
  ],
]);

class Row {
  #id;
  constructor(id) {
    this.#id = id;
  }
  get k7() {
    return this.#id === 7 ? 1 : undefined;
  }
  get id() {
    return this.#id;
  }
}

// Each kind of row is told apart in another way. Work is counted, not timed: a rule in each row counts its calls.
describe.each([
  ['a nested id', (n) => ({ a: { b: { id: n } } })],
  ['two fields together', (n) => ({ x: n % 40, y: Math.floor(n / 40) })],
  ['many flags together', (n) => Object.fromEntries(range(11, (bit) => [`f${bit}`, (n >> bit) & 1]))],
  ['a date', (n) => ({ at: new Date(n) })],
  ['a URL', (n) => ({ at: new URL(`https://a.example/${n}`) })],
  ['bytes', (n) => ({ hash: Buffer.from(String(n)) })],
  ['a bigint', (n) => ({ id: 2n ** 60n + BigInt(n) })],
  ["an error's message", (n) => ({ error: new Error(`no ${n}`) })],
  ['an id 20 levels down', (n) => nest(20, n, (inner) => ({ inner }))],
  ['a Map value', (n) => ({ m: new Map([['id', n]]) })],
  ['a Set member', (n) => ({ s: new Set(['x', n]) })],
  ['its own keys', (n) => ({ m: { [`k${n}`]: 1 } })],
  [
    'an inner unordered list',
    (n) => ({ l: [n % 40, 100 + Math.floor(n / 40)] }),
    (n) => ({ l: [100 + Math.floor(n / 40), n % 40] }),
  ],
  [
    'an inner ordered list',
    (n) => ({ l: ordered([n % 40, Math.floor(n / 40)]) }),
    (n) => ({ l: [n % 40, Math.floor(n / 40)] }),
  ],
  ['an inner list with a wildcard', (n) => ({ l: [dontCare, { id: n }] }), (n) => ({ l: [{ id: n }, 'x'] })],
  ['containing', (n) => ({ l: containing([n]) }), (n) => ({ l: ['x', n] })],
  ['partial', (n) => ({ a: partial({ id: n }) }), (n) => ({ a: { id: n, more: 1 } })],
  ['a getter', (n) => ({ a: { id: n } }), (n) => ({ a: new Row(n) })],
  [
    'one of two fields',
    (n) => (n % 2 ? { a: n, b: dontCare } : { a: dontCare, b: n }),
    (n) => ({ a: n, b: n }),
  ],
  ['a few odd ones among many alike', (n) => ({ id: n % 50 === 0 || n >= 1500 ? n : -1 })],
  [
    'rules alone',
    (n) => ({ v: n >= 1500 ? 0 : n % 2 ? dontCare.string() : dontCare.number({ min: 1 }) }),
    (n) => ({ v: n >= 1500 ? null : n % 2 ? 'a' : 1 }),
  ],
  [
    'a wildcard and a narrower rule',
    (n) => ({ v: n < 750 ? dontCare : dontCare.number() }),
    (n) => ({ v: n >= 1500 ? null : n % 2 ? 'a' : 1 }),
  ],
])('rows that differ by %s', (_, pattern, item = pattern) => {
  const count = 1500;
  let trials;
  const counter = dontCare.satisfying(() => ++trials);
  const expected = range(count, (n) => ({ counter, ...pattern(n) }));
  const actual = shuffled(range(count, (n) => ({ counter: 0, ...item(n) })));

  it('pair up in a few trials each', () => {
    trials = 0;
    expect(matches(expected, actual, any)).toBe(true);
    expect(trials).toBeLessThan(count * 12);
  });

  it('fail for one wrong row, in a few trials each', () => {
    trials = 0;
    expect(places(expected, actual.with(700, { counter: 0, ...item(1999) }), any).length).toBeGreaterThan(0);
    expect(trials).toBeLessThan(count * 60);
  });
});

it('lets a getter serve a row that is told apart by its keys', () => {
  const rows = range(20, (n) => ({ [`k${n}`]: 1 }));
  expect(matches(rows, shuffled(rows.with(7, new Row(7))), any)).toBe(true);
  expect(matches(rows, shuffled(rows.with(7, new Row(8))), any)).toBe(false);
});

it.each([
  ['a wildcard among Maps', (n) => new Map([['k', n]]), dontCare, new Map([['k', 99]])],
  ['a wildcard among lists', (n) => [n], dontCare, [99]],
  [
    'a wildcard among lists that differ only in length',
    (n) => range(n, () => 1),
    dontCare,
    range(99, () => 1),
  ],
  ['an object with numbered keys among ordered lists', (n) => [n], { 0: 99 }, { 0: 99 }, ordered],
  ['an error among rows that differ in "stack"', (n) => ({ stack: n }), new Error('x'), new Error('x')],
  [
    'a getter inside lists that differ in their keys',
    (n) => [{ [`k${n + 8}`]: 1 }, 0],
    [{ k7: 1 }, 0],
    [new Row(7), 0],
  ],
  ['a string among rows', (n) => ({ length: n }), 'abc', 'abc'],
])('finds the match for %s', (_, make, pattern, item, scope = (row) => row) => {
  const patterns = [...range(20, (n) => scope(make(n))), pattern];
  expect(matches(patterns, [item, ...shuffled(range(20, make))], any)).toBe(true);
  expect(matches(patterns, [null, ...shuffled(range(20, make))], any)).toBe(false);
});

it('does not index by what may be absent or differently spelt', () => {
  expect(
    matches(
      range(20, (n) => ({ [`k${n}`]: dontCare.optional(1), [`u${n}`]: undefined })),
      range(20, () => ({})),
      any,
    ),
  ).toBe(true);
  const floats = (zero) => range(20, (n) => new Float64Array([zero, n]));
  expect(matches(floats(0), shuffled(floats(-0)), any)).toBe(true);
  const ids = range(20, (n) => 2n ** 53n + BigInt(n));
  expect(matches(dontCare.json(unordered(ids)), `[${shuffled(ids)}]`)).toBe(true);
});

it('does not take patterns that only look alike for twins', () => {
  // The first items fit only the last patterns, so that first fit leaves all the others to the search.
  const alike = (a, b, x, y) => {
    const patterns = [
      ...range(8, () => a),
      ...range(8, () => b),
      ...range(6, () => dontCare.oneOf(undefined)),
    ];
    const items = (xs) => [...new Array(6), ...range(16 - xs, () => y), ...range(xs, () => x)];
    return [matches(patterns, items(8), any), matches(patterns, items(7), any)];
  };
  const wrap = (pattern) => dontCare.allOf(dontCare.not(undefined), pattern);
  for (const [a, b, x = a, y = b] of [
    [new Date(1), new Date(2)],
    [/a/, /b/],
    [{ a: 1 }, { b: 1 }],
    [{ a: 1 }, { a: '1' }],
    [[], new Array(1)],
    [new Set([1]), new Set([2])],
    [dontCare.string(/a/), dontCare.string(/b/), 'a', 'b'],
    [dontCare.number({ min: 5 }), dontCare.number({ max: 4 }), 5, 4],
    [dontCare.array({ length: 0 }), dontCare.array({ length: 1 }), [], [1]],
    [dontCare.json(1), dontCare.json(2), '1', '2'],
    [dontCare.near(1, 0), dontCare.near(2, 0), 1, 2],
    [dontCare.near(new Date(1), 0), dontCare.near(new Date(2), 0), new Date(1), new Date(2)],
    [dontCare.satisfying((v) => v === 1), dontCare.satisfying((v) => v === 2), 1, 2],
    [dontCare.allOf(1, dontCare), dontCare.oneOf(1, dontCare), 1, 2],
    [dontCare.not(1), dontCare.optional(1), 2, 1],
    [dontCare.record(1), dontCare.record(2), { a: 1 }, { a: 2 }],
    [dontCare.recent(1e6), dontCare.recent(1e13), new Date(), new Date(0)],
    [dontCare, dontCare.noRules(), 1, null],
    [exact({}), partial({}), {}, { a: 1 }],
    [defineRule('n', (v) => v === 1), defineRule('n', (v) => v === 2), 1, 2],
    [dontCare.schema(z.literal(1)), dontCare.schema(z.literal(2)), 1, 2],
    [capture(1), capture(2), 1, 2],
    [containing([1]), containing([2]), [1], [2]],
    [partial({ a: 1 }), partial({ a: 2 }), { a: 1 }, { a: 2 }],
    [dontCare.uuid(), dontCare.boolean(), '00000000-0000-0000-0000-000000000000', true],
  ]) {
    expect(alike(wrap(a), wrap(b), x, y)).toEqual([true, false]);
  }
});

it('falls back to a plainer report when pairing is too much work, and keeps the verdict', () => {
  const patterns = range(1500, (n) => dontCare.satisfying((value) => value === n));
  expect(
    places(
      patterns,
      range(1500, (n) => n + 0.5),
      any,
    ),
  ).toEqual(['changed']);
});
