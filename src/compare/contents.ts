import { Object, Set } from './globals.js';
import { kindOf } from './kind.js';
import { MAX_DEPTH } from './limits.js';
import { bodyOf, isObject } from './protocol.js';

/** Whether `test` holds for a value or anything in it, a rule's arguments too. `skip` keeps the search out of an object. */
export function holds(
  root: unknown,
  test: (value: unknown) => boolean,
  skip?: (value: object) => boolean,
): boolean {
  const seen = new Set<object>();
  let level: (readonly unknown[])[] = [[root]];
  // Getters can make a value endless.
  for (let depth = 0; level.length > 0 && depth <= MAX_DEPTH && seen.size < 1_000_000; depth++) {
    const below: (readonly unknown[])[] = [];
    for (const contents of level) {
      for (const inner of contents) {
        if (test(inner)) return true;
        if (isObject(inner) && !skip?.(inner) && seen.size < seen.add(inner).size)
          below.push(contentsOf(inner));
      }
    }
    level = below;
  }
  return false;
}

function contentsOf(value: object): readonly unknown[] {
  switch (kindOf(value)) {
    case 'rule':
      return bodyOf(value)!.madeOf;
    case 'array':
      return value as unknown[];
    case 'map':
    case 'set':
      return [...(value as Iterable<unknown>)];
    case 'plain':
      try {
        return Object.values(value);
      } catch {
        // A getter that throws is the comparison's business, if it reads that field at all.
        return [];
      }
    default:
      return [];
  }
}
