import { bodyOf } from '../../compare/protocol.js';
import { isObject } from '../../shared/objects.js';

/** Whether a value or pattern holds, at any depth, an integer too large for a number to be exact. */
export function holdsHugeInteger(root: unknown): boolean {
  // A Set iterates over what is added to it, so it is both the queue and the guard against cycles.
  const found = new Set<unknown>([root]);
  for (const value of found) {
    if (typeof value === 'number' || typeof value === 'bigint') {
      if (Number.isFinite(Number(value)) && Math.abs(Number(value)) > Number.MAX_SAFE_INTEGER) return true;
    } else if (isObject(value)) {
      for (const inner of bodyOf(value)?.madeOf ?? Object.values(value)) found.add(inner);
    }
  }
  return false;
}
