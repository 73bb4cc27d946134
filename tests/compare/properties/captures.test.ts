import fc from 'fast-check';
import { capture, dontCare } from 'kobold-matchers';
import { matches } from '../../support/reports.js';
import { modelMatches, patternFrom } from './support/model.js';
import { check, dice, leaf, mutate, rowsOf } from './support/random.js';

it('gives a capture the one value that fits, and throws only where several do', () => {
  const outcomes = { pass: 0, fail: 0, ambiguous: 0 };
  check(
    1200,
    fc.tuple(fc.oneof(rowsOf(9), fc.array(fc.nat(2), { maxLength: 9 })), leaf),
    dice,
    (data, roll) => {
      const slot = capture(dontCare.number());
      const { pattern, model } = patternFrom(data, roll, slot);
      const actual = mutate(data, roll, 80);
      const fits = (bound) => modelMatches(pattern, actual, model, { unordered: true, bound });
      const values = [0, 1, 2].filter(fits);
      // A pass that needs no value at all leaves the capture free to take any or none.
      fc.pre(!fits(NaN));
      outcomes[['fail', 'pass'][values.length] ?? 'ambiguous']++;
      const judge = () => matches(pattern, actual, { ordered: false });
      if (values.length > 1) expect(judge).toThrow('ambiguous');
      else expect(judge() ? [slot.value] : []).toEqual(values);
    },
  );
  expect(Math.min(...Object.values(outcomes))).toBeGreaterThan(10);
});
