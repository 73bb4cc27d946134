import { stripVTControlCharacters } from 'node:util';
import { compare, formatDiff } from 'kobold-matchers';

export const matches = (expected, actual, options?) => compare(expected, actual, options) === 'match';

export function differences(expected, actual, options?) {
  const result = compare(expected, actual, options);
  return result === 'match' ? [] : result.differences;
}

/** Each difference as "kind path". */
export const places = (expected, actual, options?) =>
  differences(expected, actual, options).map(({ kind, path }) =>
    `${kind} ${path.map(String).join('.')}`.trim(),
  );

/** The report without its first line, which only counts. */
export const report = (expected, actual, options?) =>
  formatDiff(compare(expected, actual, options), { color: false })
    .split('\n')
    .slice(2)
    .join('\n');

export const lines = (...all) => all.join('\n');

/** The message of the error that an assertion must throw, without colour. */
export function failureOf(assertion) {
  try {
    assertion();
  } catch (error) {
    return stripVTControlCharacters(error.message);
  }
  throw new Error('The assertion passed.');
}

export function expectTypeError(job, message) {
  // Some jobs take seconds to reach their limit, so the job runs once.
  let thrown;
  expect(() => {
    try {
      job();
    } catch (error) {
      throw (thrown = error);
    }
  }).toThrow(message);
  expect(thrown).toBeInstanceOf(TypeError);
}

/** `wrap` applied `depth` times around a leaf. */
export function nest(depth, leaf, wrap) {
  let value = leaf;
  for (let level = 0; level < depth; level++) value = wrap(value);
  return value;
}

export const range = (count, make = (index) => index) =>
  Array.from({ length: count }, (_, index) => make(index));

/** A fixed permutation: 7919 is a prime that divides none of the lengths in use. */
export const shuffled = (list) => list.map((_, index) => list[(index * 7919 + 13) % list.length]);

/** Runs a table whose rows are `[reason, expected, actual, verdict, options?]`, as it is and in deep data. */
export function verdictTable(rows) {
  for (const [reason, expected, actual, verdict, options] of rows) {
    it(`${verdict ? 'matches' : 'fails'}: ${reason}`, () => {
      expect(matches(expected, actual, options)).toBe(verdict);
      if (options?.ignore) return;
      // Below 32 levels the engine runs on a stack of its own, and must say the same.
      const deep = (value) => nest(40, value, (inner) => ({ inner }));
      expect(matches(deep(expected), deep(actual), options)).toBe(verdict);
    });
  }
}

/** The two texts for an editor, wherever the runner keeps them. */
export function sidesOf(error) {
  const { expected, actual } = error.matcherResult ?? error;
  return { expected, actual };
}
