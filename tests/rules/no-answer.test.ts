import { dontCare } from 'kobold-matchers';
import { expectTypeError, matches } from '../support/reports.js';

const schemaThatGives = (result) =>
  dontCare.schema({ '~standard': { vendor: 'own', validate: () => result } });

it.each([function* () {}, async function* () {}])('refuses the generator %# as a predicate', (predicate) => {
  expectTypeError(
    () => dontCare.satisfying(predicate),
    'The predicate of dontCare.satisfying() must not be a generator.',
  );
});

it.each([false, 'too short', undefined])('does not take %j from a schema for a pass', (result) => {
  expectTypeError(
    () => matches(schemaThatGives(result), 1),
    `The result of the schema of dontCare.schema() must be an object with a value or issues, not ${JSON.stringify(result)}.`,
  );
});

it('takes the results of a schema that are clear', () => {
  expect(matches(schemaThatGives({ value: 1 }), 1)).toBe(true);
  expect(matches(schemaThatGives(true), 1)).toBe(true);
  expect(matches(schemaThatGives({ issues: [{ message: 'no' }] }), 1)).toBe(false);
});
