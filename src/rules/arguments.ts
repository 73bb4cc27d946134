import { checkKeys } from '../compare/options.js';
import { printValue } from '../compare/text/print-value.js';

/** Throws the TypeError for a rule's bad argument, unless `isValid`. */
export function checkArgument(
  isValid: boolean,
  subject: string,
  wanted: string,
  given: unknown,
): asserts isValid {
  if (!isValid) throw new TypeError(`${subject} must be ${wanted}, not ${printValue(given)}.`);
}

export function checkRuleOptions(rule: string, options: unknown, known: readonly string[]): void {
  checkKeys(options, known, `${rule}() option`);
}

/** An argument that a rule would drop in silence must be refused: the user believes that it is checked. */
export function checkArgumentCount(rule: string, given: readonly unknown[], count: number): void {
  if (given.length === count) return;
  throw new TypeError(
    `${rule}() takes ${count === 0 ? 'no arguments' : 'one pattern'}, but was given ${given.length}.`,
  );
}

export function checkBoolean(subject: string, value: unknown): void {
  checkArgument(typeof value === 'boolean', subject, 'true or false', value);
}

export function checkWholeNumber(subject: string, value: unknown): void {
  checkArgument(
    value === undefined || (Number.isInteger(value) && (value as number) >= 0),
    subject,
    'a whole number from 0 up',
    value,
  );
}

export function checkRange(
  rule: string,
  min: number | bigint | undefined,
  max: number | bigint | undefined,
): void {
  if (min !== undefined && max !== undefined && min > max) {
    throw new TypeError(`${rule}() can never match: min ${min} is above max ${max}.`);
  }
}

export function isNumeric(value: unknown): value is number | bigint {
  return typeof value === 'bigint' || (typeof value === 'number' && !Number.isNaN(value));
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  try {
    return typeof (value as { then?: unknown } | null | undefined)?.then === 'function';
  } catch {
    // A Proxy that throws at an unknown key.
    return false;
  }
}

/** Throws if a user's check answered with a promise, which would otherwise count as a pass. */
export function refuseAsync(answer: unknown, subject: string): void {
  if (!isThenable(answer)) return;
  // The TypeError is the one to report, not a rejection that follows it.
  answer.then(undefined, () => {});
  throw asyncError(subject);
}

export function asyncError(subject: string): TypeError {
  return new TypeError(`${subject} is async, but a pattern must answer at once. Await the value first.`);
}
