import { containing, dontCare, exact, ordered, partial, unordered } from 'kobold-matchers';
import { expectTypeError, places, report, verdictTable } from '../support/reports.js';

verdictTable([
  ['partial at every depth', partial({ a: [{ b: 1 }] }), { a: [{ b: 1, c: 2 }], d: 3 }, true],
  ['partial for its own subtree only', { a: partial({}), b: {} }, { a: { x: 1 }, b: { x: 1 } }, false],
  ['partial and list lengths', partial([1]), [1, 2], false],
  ['partial and order', partial([1, 2]), [2, 1], false],
  ['exact inside partial', partial({ a: exact({ b: {} }) }), { a: { b: { x: 1 } } }, false],
  [
    'partial inside exact inside existing',
    exact({ a: partial({}) }),
    { a: { x: 1 } },
    true,
    { hash: 'existing' },
  ],
  ['unordered at every depth', unordered({ a: [[1, 2], [3]] }), { a: [[3], [2, 1]] }, true],
  ['unordered and extra keys', unordered([{}]), [{ x: 1 }], false],
  ['ordered inside unordered', unordered([ordered([1, 2]), 3]), [3, [2, 1]], false],
  ['ordered and extra keys inside partial', partial(ordered([{}])), [{ x: 1 }], true],
  ['exact inside unordered', unordered(exact([1, 2])), [2, 1], true],
  [
    'a scope through another rule',
    partial(dontCare.array({ of: dontCare.json({ a: 1 }) })),
    ['{"a":1,"b":2}'],
    true,
  ],
  ['containing, in any order', containing([3, 1]), [1, 2, 3], true],
  ['containing nothing', containing([]), [1], true],
  ['containing, each with an element of its own', containing([1, 1]), [1, 2], false],
  ['containing more than there is', containing([{}, {}]), [{}], false],
  ['containing a wildcard', containing([dontCare, 4]), [4, 5], true],
  ['containing and the order inside an element', containing([[1, 2]]), [[2, 1]], false],
  ['containing and the keys of an element', containing([{ a: 1 }]), [{ a: 1, b: 2 }], false],
  ['containing and a string', containing(['a']), 'a', false],
]);

it('reports the path inside a scope', () => {
  const pattern = partial({
    rows: unordered([
      { id: 1, n: 'a' },
      { id: 2, n: 'b' },
    ]),
  });
  expect(
    places(pattern, {
      rows: [
        { id: 2, n: 'x', z: 0 },
        { id: 1, n: 'a' },
      ],
    }),
  ).toEqual(['changed rows.0.n']);
});

it('reports the near element of containing, or else the missing one, and never the others', () => {
  const rows = [
    { id: 1, n: 'a', on: true },
    { id: 2, n: 'b', on: true },
  ];
  expect(places(containing([{ id: 2, n: 'x', on: true }]), rows)).toEqual(['changed 1.n']);
  expect(report({ rows: containing([{ id: 3, n: 'c', on: true }]) }, { rows })).toBe(
    'rows: missing element; the list has 2 elements\n  - { "id": 3, "n": "c", "on": true }',
  );
  expect(places(containing([{ n: 'b' }]), rows)).toEqual(['unexpected 1.id', 'unexpected 1.on']);
  expect(places(containing([partial({ n: 'B' })]), rows)).toEqual(['changed 1.n']);
  expect(report(containing([]), {})).toContain('received: not an array');
});

it('refuses misuse', () => {
  expectTypeError(
    () => containing('ab'),
    'The argument of containing() must be an array of patterns, not "ab".',
  );
  expectTypeError(() => containing([1], [2]), 'containing() takes one pattern, but was given 2.');
  expectTypeError(() => unordered(1, 2), 'unordered() takes one pattern, but was given 2.');
});
