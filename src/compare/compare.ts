import { evaluate } from './evaluate.js';
import type { Difference } from './explain/difference.js';
import { modeOf, type CompareOptions } from './options.js';

/** Both values, cut down to what differs. In a list, `'_'` stands for an element that matches. */
export type Mismatch = [expected: unknown, actual: unknown] & {
  /** Each difference with its path. Not enumerable. */
  readonly differences: Difference[];
};

/**
 * Compares a value with a pattern.
 *
 * @example
 * compare({ a: 1 }, { a: 1, b: 2 }, { hash: 'existing' }); // 'match'
 * compare([1, 2, 3], [1, 4, 3]); // [['_', 2, '_'], ['_', 4, '_']]
 */
export function compare(expected: unknown, actual: unknown, options?: CompareOptions): 'match' | Mismatch {
  const verdict = evaluate(expected, actual, modeOf(options));
  if (verdict.pass) {
    verdict.commit();
    return 'match';
  }
  return Object.defineProperty(verdict.sides(), 'differences', { value: verdict.differences() }) as Mismatch;
}
