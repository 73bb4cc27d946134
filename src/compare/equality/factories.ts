import { kindOf } from '../kind.js';
import { bodyOf, FACTORY, isObject } from '../protocol.js';

/** Throws if the value is a function that makes a rule, where the rule was meant. */
export function refuseFactory(value: unknown): void {
  const name = typeof value === 'function' && (value as { [FACTORY]?: string })[FACTORY];
  if (name) throw new TypeError(`${name} is in a pattern without being called. Write ${name}(...).`);
}

/** Refuses a factory anywhere in a pattern. A verdict stops at the first difference, so it may not meet one. */
export function refuseFactories(pattern: unknown): void {
  refuseFactory(pattern);
  // A Set iterates over what is added to it, so it is both the queue and the guard against cycles.
  const found = new Set<object>(isObject(pattern) ? [pattern] : []);
  for (const value of found) {
    for (const inner of contentsOf(value)) {
      if (typeof inner === 'function') refuseFactory(inner);
      else if (isObject(inner)) found.add(inner);
    }
    // Getters can make a pattern endless.
    if (found.size > 1_000_000) return;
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
