import { isObject } from '../shared/objects.js';
import { UNDECIDABLE } from '../shared/symbols.js';

/** Says why a part of a response cannot be judged. It fails an assertion, and its negation too. */
export class Undecidable extends Error {
  /** If reading stopped early: what had come by then. It can be shown, but not judged. */
  declare readonly bodySoFar?: () => { readonly bytes: Uint8Array; readonly coded: 'yes' | 'no' | 'maybe' };

  get [UNDECIDABLE](): true {
    return true;
  }
}

/** The result of `job`, or the reason why there is none. Any other error is thrown. */
export function attempt<Result>(job: () => Result): Result | Undecidable {
  try {
    return job();
  } catch (error) {
    return onlyUndecidable(error);
  }
}

/** The value, unless it is the reason why there is none. */
export function decided(value: unknown): unknown {
  if (isObject(value) && UNDECIDABLE in value) throw new Undecidable((value as Undecidable).message);
  return value;
}

export function onlyUndecidable(error: unknown): Undecidable {
  if (error instanceof Undecidable) return error;
  throw error;
}
