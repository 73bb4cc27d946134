import { tagOf } from '../shared/objects.js';
import type { Flattened } from './flattened.js';
import { assertKeyed, entriesOf, type OwnField } from './objects.js';
import { mergeEntries } from './safe-merge.js';

interface Visit {
  object: object;
  from?: { parent: Visit; key: string | symbol };
}

/** An object literal of any realm, or an object without a prototype. */
function isPlain(value: unknown): value is object {
  if (tagOf(value) !== 'Object') return false;
  const prototype = Object.getPrototypeOf(value) as object | null;
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

function pathOf(visit: Visit): string {
  const keys: string[] = [];
  for (let step = visit.from; step; step = step.parent.from) keys.unshift(String(step.key));
  return keys.length > 0 ? JSON.stringify(keys.join('.')) : 'the object itself';
}

function assertNoCycle(visit: Visit): void {
  for (let above = visit.from?.parent; above; above = above.from?.parent) {
    if (above.object === visit.object) {
      throw new TypeError(
        `flatten: cannot flatten a cycle: ${pathOf(visit)} refers back to ${pathOf(above)}`,
      );
    }
  }
}

/**
 * A new object with the keys of nested plain objects pulled to the top by `safeMerge`. Shallower keys keep
 * their names. Arrays, dates and class instances are values. A cycle is a `TypeError`.
 *
 * @example
 * flatten({ n: { x: 2 }, x: 1 }); // { x: 1, _x: 2 }
 */
export function flatten<T extends object>(object: T): Flattened<T> {
  assertKeyed(object, 'flatten: the argument');
  return mergeEntries('flatten', leavesOf(object)) as Flattened<T>;
}

/** For an object and each plain one inside it, the entries that are not flattened further. */
function* leavesOf(object: object): Generator<OwnField[]> {
  const seen = new Set<object>([object]);
  // Breadth first: the queue grows while it is read.
  const queue: Visit[] = [{ object }];
  for (const parent of queue) {
    const leaves: OwnField[] = [];
    for (const [key, value] of entriesOf(parent.object)) {
      if (!isPlain(value)) {
        leaves.push([key, value]);
        continue;
      }
      const visit = { object: value, from: { parent, key } };
      if (seen.has(value)) assertNoCycle(visit);
      seen.add(value);
      queue.push(visit);
    }
    yield leaves;
  }
}
