import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { compare } from 'kobold-matchers';
import { matches } from '../../support/reports.js';
import { check, dice, json, leaf, mapTree, mutate, shuffleTree, treeOf } from './support/random.js';

it('agrees with util.isDeepStrictEqual on data without rules, undefined or -0', () => {
  const symbol = Symbol('key');
  const leaves = fc.oneof(
    leaf,
    fc.constantFrom(NaN, 1n, true),
    fc.nat(2).map((n) => new Date(n)),
    fc.uint8Array({ maxLength: 2, max: 1 }),
  );
  const tree = treeOf(
    leaves,
    3,
    (inner) => fc.array(inner, { maxLength: 3 }).map((members) => new Set(members)),
    (inner) => fc.array(fc.tuple(inner, inner), { maxLength: 2 }).map((entries) => new Map(entries)),
    (inner) => inner.map((value) => ({ [symbol]: value })),
  );
  const verdicts = { true: 0, false: 0 };
  check(1500, tree, dice, (source, roll) => {
    const [expected, actual] = [mapTree(source, (value) => value), mutate(source, roll)];
    verdicts[matches(expected, actual)]++;
    expect(matches(expected, actual)).toBe(isDeepStrictEqual(expected, actual));
  });
  expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(200);
});

it('never changes its inputs', () => {
  check(300, json, dice, fc.boolean(), (data, roll, isOrdered) => {
    const inputs = [data, shuffleTree(mutate(data, roll, 5), roll)];
    const before = JSON.stringify(inputs);
    // Modules are strict, so a write to a frozen object throws.
    const [expected, actual] = inputs.map((input) => mapTree(input, Object.freeze));
    compare(expected, actual, { ordered: isOrdered });
    expect(JSON.stringify([expected, actual])).toBe(before);
  });
});
