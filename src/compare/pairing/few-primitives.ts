import { matchesOnlyItself } from '../equality/check.js';
import { isAwaitable } from '../equality/thenables.js';
import type { Mode } from '../mode.js';
import type { Bag } from '../protocol.js';
import type { MatchContext } from '../verdict/decision.js';

/**
 * The verdict on a short list of strings and numbers, or `undefined` for any other.
 * Rows are full of tag lists, and setting up a pairing costs more than comparing one.
 * Identical primitives are interchangeable, so here the first fit is as good as any.
 */
export function pairFewPrimitives(
  { patterns, items, extras, inOrder }: Bag,
  mode: Mode,
  context: MatchContext,
): boolean | undefined {
  if (inOrder || items.length > 30 || mode.ignores || context.testers.length > 0) return undefined;
  if (!extras && patterns.length !== items.length) return false;
  let taken = 0;
  for (const pattern of patterns) {
    if (!matchesOnlyItself(pattern)) return undefined;
    let index = 0;
    while (index < items.length && (items[index] !== pattern || taken & (1 << index))) index++;
    // A promise must reach the check, which notes that it was not awaited.
    if (index === items.length) return items.some(isAwaitable) ? undefined : false;
    taken |= 1 << index;
  }
  context.work += items.length;
  return true;
}
