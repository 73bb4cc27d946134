import { isObject } from '../../shared/objects.js';
import { bodyOf } from '../protocol.js';
import { containsValue } from '../values/contains-value.js';
import { methodOf } from '../values/fields.js';
import { kindOf } from '../values/kind.js';

/**
 * A mismatch that says nothing about the data: a RegExp met a string, or data met a promise on either side.
 * It fails like any other, but its negation must not pass.
 */
export type Misuse = 'regexp' | 'promise';

export function isRegExp(value: unknown): value is RegExp {
  return isObject(value) && kindOf(value) === 'regexp';
}

/** A promise, or an instance that `await` would resolve, such as a query builder. */
export function isAwaitable(value: unknown): boolean {
  return isObject(value) && kindOf(value) === 'opaque' && methodOf(value, 'then') !== undefined;
}

/** Takes a pair that does not match. */
export function misuseIn(expected: unknown, actual: unknown): Misuse | undefined {
  if (typeof actual === 'string' && isRegExp(expected)) return 'regexp';
  if (isAwaitable(expected))
    return actual === undefined || actual === null || isAwaitable(actual) ? undefined : 'promise';
  if (!isAwaitable(actual) || expected === undefined) return undefined;
  // A scope or combinator hands the value on to the patterns in it.
  return bodyOf(expected) && containsValue(expected, isAwaitable) ? undefined : 'promise';
}

/** `negation` is what the user wrote: `dontCare.not()` or `.not`. */
export function refuseNegation(misuse: Misuse | undefined, negation: string): void {
  if (misuse === 'regexp')
    throw new TypeError(
      `${negation} of a RegExp would pass every string. Write dontCare.string(regexp) in its place.`,
    );
  if (misuse === 'promise')
    throw new TypeError(
      `${negation} met a promise, not its value, and would pass every promise. Await it first.`,
    );
}
