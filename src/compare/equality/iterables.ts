import { isObject } from '../../shared/objects.js';
import { EXACT, type Mode } from '../mode.js';
import type { Walk } from '../protocol.js';
import { methodOf } from '../values/fields.js';
import { hasUnseenItems, itemsFromFields } from '../values/iterables.js';
import { classNameOf } from '../values/kind.js';
import { isMatcher } from '../values/matchers.js';
import type { InstanceContents } from '../values/types.js';

/** Compares what two iterables yield, unless their fields, which match, say all of it. */
export function sameItems(
  expected: object,
  wanted: InstanceContents,
  actual: object,
  found: InstanceContents,
  mode: Mode,
  walk: Walk,
): boolean {
  const isWhole = wanted.name !== found.name;
  const isFromFields = (value: object, items: readonly unknown[]): boolean =>
    walk.test(items, itemsFromFields(value, isWhole), EXACT);
  const items = found.items!(isWhole);
  // The pattern's iterator may break on a rule among its fields, so it is not run if the fields say all.
  if (!isWhole && holdsRule(expected) && isFromFields(actual, items)) return true;
  const patterns = wanted.items!(isWhole);
  return (
    ((mode.partial || mode.ignores) && isFromFields(expected, patterns)) ||
    walk.at(undefined, patterns, items, mode, 'items')
  );
}

/** Throws if two instances are equal in all that was compared, but one yields private data that was not. */
export function refuseUnseenItems(
  both: readonly object[],
  comparesJson: boolean,
  isRestEqual: () => boolean,
): void {
  if (!both.every((value) => methodOf(value, Symbol.iterator))) return;
  const unseen = both.find((value) => hasUnseenItems(value, comparesJson));
  if (!unseen || !isRestEqual()) return;
  throw new TypeError(
    `An instance of ${classNameOf(unseen)} yields private data, and reading that would use it up, so it cannot be compared. Spread it into an array first.`,
  );
}

/** Whether a rule stands for a field, or for a part of one. */
function holdsRule(pattern: object): boolean {
  return Object.values(pattern).some(
    (field) => isMatcher(field) || (isObject(field) && Object.values(field).some(isMatcher)),
  );
}
