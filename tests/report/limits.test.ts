import { dontCare } from 'kobold-matchers';
import { differences, nest } from '../support/reports.js';

// The verdict stops at `id`, so only the report meets what follows.
const reportOn = (expected, actual) => differences({ id: 1, rest: expected }, { id: 2, rest: actual });

it("shows a user's RangeError as a difference, whatever its message says", () => {
  const withinLimit = dontCare.satisfying(() => {
    throw new RangeError('over the credit limit');
  });
  expect(reportOn(withinLimit, 1)).toMatchObject([
    { path: ['id'] },
    { path: ['rest'], reason: 'the check threw: over the credit limit' },
  ]);
});

const deep = () => nest(5100, 1, (inner) => [inner]);
class Endless {
  #value = 1;
  *[Symbol.iterator]() {
    for (;;) yield this.#value;
  }
}

it.each([
  ['nesting', deep(), deep(), 'which is the nesting limit'],
  ['iteration', new Endless(), new Endless(), 'which is the iteration limit'],
  ['nesting in JSON', dontCare.json(), '['.repeat(100_001), 'more than 100,000 levels deep'],
  ['digits in JSON', dontCare.json(1), '1'.repeat(10_001), 'more than 10,000 digits'],
])('throws at the limit on %s', (_, expected, actual, message) => {
  expect(() => reportOn(expected, actual)).toThrow(RangeError);
  expect(() => reportOn(expected, actual)).toThrow(message);
});
