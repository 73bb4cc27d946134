import fc from 'fast-check';
import { capture, dontCare, partial } from 'kobold-matchers';
import { matches, range, report } from '../support/reports.js';

const headline = (expected, actual) => report(partial(expected), actual).split('\n')[0];

it.each([
  ['a value that any object has', { done: true }, { paid: true, id: 1 }],
  ['a wildcard', { id: dontCare }, { name: 'Ada' }],
  ['a value that two keys hold', { n: 5 }, { page: 5, size: 5 }],
  ['a key that the pattern names for itself', { billing: 'Oslo', shipping: 'Oslo' }, { shipping: 'Oslo' }],
  ['a similar name with another value', { line1: 'a' }, { line2: 'b' }],
  ['an empty list', { users: [] }, { errors: [], n: 1 }],
  [
    'a key that the pattern names further in too',
    { state: 'new', owner: { state: 'new' } },
    { owner: { state: 'new' } },
  ],
  ['a key that is three wrappers away', { n: 5 }, { a: { b: { c: { n: 5 } } } }],
])('only lists the keys for %s', (_, expected, actual) => {
  expect(headline(expected, actual)).toMatch(/^\w+: missing key; the keys there are [\w, ]+$/);
});

it('does not say that a value matches a capture that has another one', () => {
  const id = capture();
  expect(headline({ id, userId: id }, { id: 1, user_id: 2 })).toBe(
    'userId: missing key; there is user_id, with another value: 2',
  );
});

it('runs no getter, and survives a predicate that throws', () => {
  const actual = {
    n: 5,
    get lazy() {
      throw new Error('read');
    },
  };
  expect(
    headline(
      {
        name: dontCare.allOf(
          dontCare,
          dontCare.satisfying((text) => text.trim()),
        ),
      },
      actual,
    ),
  ).toBe('name: missing key; the keys there are n, lazy');
});

it('does bounded work in a wide object, and lists only some keys', () => {
  let trials = 0;
  const counted = dontCare.satisfying(() => ++trials < 0);
  const wide = Object.fromEntries(range(50_000, (n) => [`k${n}`, { n }]));
  expect(headline({ name: counted }, wide)).toContain('k11 and 49,988 more');
  expect(trials).toBeLessThan(600);
});

it('escapes the keys that it lists', () => {
  expect(headline({ a: 1 }, { '\u001b[2J': 0 })).toBe('a: missing key; the keys there are "\\u001b[2J"');
});

it('names only places that exist, with values that match as it says', () => {
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof({ maxDepth: 3 }, fc.constantFrom(2, 3, 'x'), tie('object')),
    object: fc.dictionary(fc.constantFrom('userId', 'user_id', 'data', 'name'), tie('tree'), {
      noNullPrototype: true,
    }),
  }));
  const seen = { matching: 0, other: 0 };
  const property = fc.property(fc.constantFrom(2, 'x', { name: 3 }), tree, tree, (pattern, data, userId) => {
    const actual = { data, ...(typeof userId === 'object' ? {} : { user_id: userId }) };
    const [, path, claim] =
      /there is ([\w.]+), (which matches|with another)/.exec(headline({ userId: pattern }, actual)) ?? [];
    if (!path) return;
    const value = path.split('.').reduce((outer, key) => outer[key], actual);
    seen[claim === 'which matches' ? 'matching' : 'other']++;
    expect([value !== undefined, matches(partial(pattern), value)]).toEqual([
      true,
      claim === 'which matches',
    ]);
  });
  fc.assert(property, { seed: 20_261_220, numRuns: 400 });
  expect(Math.min(seen.matching, seen.other)).toBeGreaterThan(40);
});
