import { limitError } from '../shared/errors.js';

/** The deepest nesting that is compared. Without a limit, getters that make endless data would never return. */
export const MAX_DEPTH = 5000;

export function checkDepth(depth: number): void {
  if (depth > MAX_DEPTH) {
    throw limitError(`The values are nested more than ${MAX_DEPTH} levels deep, which is the nesting limit.`);
  }
}

/** The most values that are taken from one iterable, which may be endless. */
export const MAX_YIELDED = 1_000_000;

/** A report stops looking past this many differences. Each takes memory, and a small body can hold millions. */
export const MAX_DIFFERENCES = 250_000;
