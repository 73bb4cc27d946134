import { isObject } from './objects.js';

// Registered, since the ESM and CommonJS builds can meet in one process.
const LIMIT = Symbol.for('kobold-matchers.limit');

/** A RangeError for one of this package's limits, which no report may take for a mismatch. */
export function limitError(message: string): RangeError {
  return Object.defineProperty(new RangeError(message), LIMIT, { value: true });
}

export function isLimitError(error: unknown): boolean {
  return isObject(error) && Object.hasOwn(error, LIMIT);
}
