import { CONTENTS } from '../../shared/symbols.js';
import type { Contents } from './types.js';

/** Stands for an object as it once was: the engine reads it as it read that object then. */
export class StoredContents {
  declare readonly [CONTENTS]: Contents;

  /** `describe` is given the new object, so that it can keep the fields on it, where predicates find them. */
  constructor(describe: (self: StoredContents) => Contents) {
    Object.defineProperty(this, CONTENTS, { value: describe(this) });
  }

  /** A class with no members would be taken for a plain object. */
  get [Symbol.toStringTag](): string {
    return 'Snapshot';
  }
}
