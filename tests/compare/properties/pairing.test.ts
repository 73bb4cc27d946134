import fc from 'fast-check';
import { compare, dontCare } from 'kobold-matchers';
import { matches, nest } from '../../support/reports.js';
import { modelMatches, patternFrom } from './support/model.js';
import { check, dice, mutate, rowsOf, shuffle, shuffleTree } from './support/random.js';

it.each([4, 13])(
  'agrees with brute force over all pairings of up to %i rows, in any order and at any depth',
  (maxLength) => {
    const verdicts = { true: 0, false: 0 };
    check(700, rowsOf(maxLength), dice, fc.boolean(), (rows, roll, isPartial) => {
      const { pattern, model } = patternFrom(rows, roll);
      const mutated = mutate(rows, roll, 60);
      const actual = roll(2)
        ? shuffleTree(mutated, roll)
        : Array.isArray(mutated)
          ? shuffle(mutated, roll)
          : mutated;
      const options = { ordered: false, hash: isPartial ? 'existing' : 'full' };
      const verdict = modelMatches(pattern, actual, model, { unordered: true, partial: isPartial });
      verdicts[verdict]++;
      expect(matches(pattern, actual, options)).toBe(verdict);
      const deep = (value) => nest(33, value, (inner) => ({ inner }));
      expect(matches(deep(pattern), deep(actual), options)).toBe(verdict);
      if (Array.isArray(pattern) && Array.isArray(actual))
        expect(matches(shuffle(pattern, roll), shuffle(actual, roll), options)).toBe(verdict);
    });
    expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(70);
  },
);

it('agrees with brute force where every pattern is a set of choices, and leaves as little over as can be', () => {
  const choices = fc.array(fc.array(fc.nat(7), { minLength: 1, maxLength: 3 }), {
    minLength: 1,
    maxLength: 4,
  });
  check(500, choices, fc.array(fc.nat(7), { minLength: 7, maxLength: 13 }), dice, (kinds, items, roll) => {
    const sets = items.map((item) => (roll(3) ? kinds[roll(kinds.length)] : [item, roll(8)]));
    const best = new Map();
    const most = (index, used) => {
      const key = `${index} ${used}`;
      if (index < sets.length && !best.has(key)) {
        const taking = items.map((item, n) =>
          used & (1 << n) || !sets[index].includes(item) ? 0 : 1 + most(index + 1, used | (1 << n)),
        );
        best.set(key, Math.max(most(index + 1, used), ...taking));
      }
      return best.get(key) ?? 0;
    };
    const result = compare(
      sets.map((set) => dontCare.oneOf(...set)),
      items,
      { ordered: false },
    );
    expect(result === 'match' ? items.length : result[1].filter((item) => item === '_').length).toBe(
      most(0, 0),
    );
  });
});
