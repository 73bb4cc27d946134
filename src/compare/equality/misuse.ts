import { bodyOf } from '../protocol.js';
import { containsValue } from '../values/contains-value.js';
import { hasKind } from '../values/kind.js';
import { isAboutThenable, isAwaitable } from './thenables.js';

/**
 * A mismatch that says nothing about the data: a RegExp met a string, or data met a promise on either side.
 * It fails like any other, but its negation must not pass.
 */
export type Misuse = 'regexp' | 'promise';

export function isRegExp(value: unknown): value is RegExp {
  return hasKind(value, 'regexp');
}

/** Takes a pair that does not match. */
export function misuseIn(expected: unknown, actual: unknown): Misuse | undefined {
  if (typeof actual === 'string' && isRegExp(expected)) return 'regexp';
  if (isAwaitable(expected))
    return actual === undefined || actual === null || isAboutThenable(expected, actual)
      ? undefined
      : 'promise';
  if (!isAwaitable(actual) || expected === undefined) return undefined;
  return isAboutThenable(actual, expected) || (bodyOf(expected) && containsValue(expected, isAwaitable))
    ? undefined
    : 'promise';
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
