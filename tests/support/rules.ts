import { inspect } from 'node:util';
import { differences } from './reports.js';

/** Tests that a rule passes some values, and fails others for the reasons given. */
export function ruleTable(rule, passing, failing) {
  const show = (value) => inspect(value, { maxStringLength: 50, breakLength: Infinity });
  for (const value of passing) {
    it(`${String(rule)} passes ${show(value)}`, () => expect(differences(rule, value)).toEqual([]));
  }
  for (const [value, reason] of failing) {
    it(`${String(rule)} fails ${show(value)}`, () => {
      const reasons = differences(rule, value).map((difference) => difference.reason);
      expect(reasons).toEqual([typeof reason === 'string' ? reason : expect.stringMatching(reason)]);
    });
  }
}
