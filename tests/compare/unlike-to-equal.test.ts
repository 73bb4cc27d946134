import { matches } from '../support/reports.js';
import { isVitest } from '../support/runner.js';
import { Secret } from '../support/secret.js';

class Word {
  constructor(text) {
    this.text = text;
  }
  equals(other) {
    return this.text.toLowerCase() === other.text.toLowerCase();
  }
}
const coded = (code) => Object.assign(new Error('x'), { code });

// The rows of the table in docs/limits.md.
it.each([
  ['zeros', 0, -0, false, true],
  ['a Buffer', new Uint8Array([1]), Buffer.from([1]), !isVitest, true],
  ['a getter', { value: 1 }, new Secret(1), false, true],
  ['WeakMaps', new WeakMap(), new WeakMap(), true, false],
  ['private fields', new Secret(1), new Secret(2), true, false],
  ['error codes', coded(1), coded(2), !isVitest, false],
  [
    'Sets in objectContaining',
    expect.objectContaining({ s: new Set([1]) }),
    { s: new Set([2]) },
    !isVitest,
    false,
  ],
  ['equals', new Word('a'), new Word('A'), false, true],
])('differs from toEqual as documented: %s', (_, expected, actual, toEqual, toDeepMatch) => {
  (toEqual ? expect(actual) : expect(actual).not).toEqual(expected);
  expect(matches(expected, actual)).toBe(toDeepMatch);
});
