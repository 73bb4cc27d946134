import { Object, Set } from '../globals.js';
import { kindOf } from '../kind.js';
import { MAX_DEPTH } from '../limits.js';
import { bodyOf, FACTORY, isObject } from '../protocol.js';

/** Throws if the value is a function that makes a rule, where the rule was meant. */
export function refuseFactory(value: unknown): void {
  const name = typeof value === 'function' && (value as { [FACTORY]?: string })[FACTORY];
  if (name) throw new TypeError(`${name} is in a pattern without being called. Write ${name}(...).`);
}

/** Refuses a factory anywhere in a pattern. A verdict stops at the first difference, so it may not meet one. */
export function refuseFactories(pattern: unknown): void {
  refuseFactory(pattern);
  const seen = new Set<object>();
  let level = isObject(pattern) ? [pattern] : [];
  // Getters can make a pattern endless.
  for (let depth = 0; level.length > 0 && depth <= MAX_DEPTH && seen.size < 1_000_000; depth++) {
    const below: object[] = [];
    for (const value of level) {
      for (const inner of contentsOf(value)) {
        if (typeof inner === 'function') refuseFactory(inner);
        else if (isObject(inner) && seen.size < seen.add(inner).size) below.push(inner);
      }
    }
    level = below;
  }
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
