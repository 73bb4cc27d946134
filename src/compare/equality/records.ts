import { isObject } from '../../shared/objects.js';
import { EXACT, type Mode } from '../mode.js';
import type { Outcome, Walk } from '../protocol.js';
import { fieldsOf, hasKey, methodOf, type Fields } from '../values/fields.js';
import { hasUnseenItems, itemsFromFields } from '../values/iterables.js';
import { classNameOf, prototypesOf } from '../values/kind.js';
import { isMatcher } from '../values/matchers.js';
import { privateFieldsNotShown } from '../values/private-fields.js';
import type { Contents, InstanceContents } from '../values/types.js';
import { sameFields } from './fields.js';

/** Compares two objects that hold fields, of which at least one is an instance or a library's record. */
export function sameRecords(
  expected: object,
  wanted: Contents,
  actual: object,
  found: Contents,
  mode: Mode,
  walk: Walk,
): Outcome {
  if (wanted.type !== undefined && found.type !== undefined && wanted.type !== found.type) return false;
  if (wanted.kind === 'instance' && found.kind === 'instance')
    return sameInstances(expected, wanted, actual, found, mode, walk);
  if (wanted.kind === 'instance' && wanted.hidesState) return false;
  if (wanted.kind === 'instance' && found.kind === 'record' && isOtherVariant(expected, actual)) return false;
  if (wanted.kind === 'record' && wanted.isWhole) mode = mode.within({ partial: false });
  // Between two records only stored data counts: a default or a getter must not stand in for it.
  const owner = wanted.kind === 'record' ? found.fields : actual;
  return whyNotKnownEmpty(wanted, found, mode) ?? sameFields(wanted.fields, found.fields, mode, walk, owner);
}

/** An empty pattern says that a value holds nothing, which cannot be known of one that hides its state. */
function whyNotKnownEmpty({ fields }: Contents, found: Contents, mode: Mode): string | undefined {
  if (mode.partial || found.kind !== 'instance' || !found.hidesState) return undefined;
  const isEmpty = fieldsOf(fields).every((key) => (fields as Fields)[key] === undefined);
  return isEmpty ? 'it hides its state, so it is not known to be empty' : undefined;
}

function sameInstances(
  expected: object,
  wanted: InstanceContents,
  actual: object,
  found: InstanceContents,
  mode: Mode,
  walk: Walk,
): Outcome {
  if (wanted.copy && found.copy) {
    return (
      (wanted.name === found.name || sharesKey(wanted.fields, found.fields)) &&
      sameFields(wanted.fields, found.fields, mode, walk) &&
      sameHiddenState(wanted, found, mode, walk) &&
      (wanted.hidesState
        ? walk.same(wanted.copy.identity, found.copy.identity, mode)
        : wanted.copy.identity === found.copy.identity || 'it is another instance')
    );
  }
  const isSameClass = wanted.name === found.name;
  if (wanted.equals && found.equals) {
    if (wanted.equals !== found.equals && !isSameClass) return false;
    if (wanted.equals.call(expected, actual) !== true)
      return `${methodOf(expected, 'isEqualNode') ? 'isEqualNode' : 'equals'}() of ${wanted.name} decided that they differ`;
    if (!wanted.isEntity) return true;
    // If the id is all there is, `equals` may know to compare it in its own way.
    const isOnlyId = [wanted, found].every(({ fields }) =>
      fieldsOf(fields).every((key) => key === 'id' || key === '_id'),
    );
    return (
      (isOnlyId || sameFields(wanted.fields, found.fields, mode, walk, actual)) &&
      sameHiddenState(wanted, found, mode, walk)
    );
  }
  if (wanted.hidesState) {
    if (!isSameClass || !found.hidesState) return false;
    const exact = wanted.items ? mode : mode.within({ partial: false, unordered: false });
    return whyOnlyItself(expected, wanted) ?? sameHiddenState(wanted, found, exact, walk);
  }
  if (!isSameClass && isOtherVariant(expected, actual)) return `it is of another class, not ${wanted.name}`;
  const outcome =
    whyNotKnownEmpty(wanted, found, mode) ?? sameFields(wanted.fields, found.fields, mode, walk, actual);
  if (outcome !== true) return outcome;

  // The result of `toJSON` would hold the fields that `partial` or `ignore` leaves out.
  const isLoose = mode.partial || mode.ignores;
  const comparesJson = !isLoose && isSameClass && !!wanted.json && !!found.json;
  if (wanted.items && found.items) {
    if (!sameItems(expected, wanted, actual, found, mode, walk)) return false;
  } else {
    const isRestEqual = (): boolean =>
      walk.test({ ...expected }, actual, mode) &&
      (!comparesJson || walk.test(wanted.json(), found.json(), mode));
    refuseUnseenItems([expected, actual], comparesJson, isRestEqual);
  }
  return !comparesJson || walk.same(wanted.json(), found.json(), mode);
}

function sharesKey(expected: object, actual: object): boolean {
  return fieldsOf(expected).some((key) => hasKey(actual, key));
}

/** Whether their classes are what tells two instances apart, as with `Ok` and `Err`, or two kinds of Firestore's FieldValue. */
function isOtherVariant(expected: object, actual: object): boolean {
  const isOfClass = (value: object, other: object): boolean =>
    [value, ...prototypesOf(value)].some((link) => classNameOf(link) === classNameOf(other));
  const isRelated = isOfClass(expected, actual) || isOfClass(actual, expected);
  if (!isRelated && !sharesKey(expected, actual)) return true;
  const [ours, theirs] = [methodOf(expected, 'isEqual'), methodOf(actual, 'isEqual')];
  if (!ours || !theirs) return false;
  if (!isRelated && ours !== theirs) return true;
  try {
    // With the very same fields, only the class can make it say no.
    const twin = Object.setPrototypeOf({ ...actual }, Object.getPrototypeOf(expected) as object) as object;
    return ours.call(twin, actual) === false;
  } catch {
    // It reads private fields, which the twin lacks.
    return ours.call(expected, actual) === false;
  }
}

/** Compares all that shows of state that is not in fields. */
function sameHiddenState(wanted: InstanceContents, found: InstanceContents, mode: Mode, walk: Walk): boolean {
  return (
    (!wanted.properties || sameFields(wanted.properties(), found.properties?.() ?? {}, mode, walk)) &&
    (!wanted.items || walk.at(undefined, wanted.items(), found.items?.(), mode, 'items')) &&
    (!wanted.json || walk.same(wanted.json(), found.json?.(), mode))
  );
}

/** Why an instance that shows no fields cannot be compared with another, if it cannot. */
function whyOnlyItself(value: object, { items, json }: InstanceContents): string | undefined {
  if (items) return undefined;
  if (!json) return 'it shows no fields and has no equals() or toJSON(), so it matches only itself';
  const unseen = privateFieldsNotShown(value);
  return unseen.length > 0
    ? `neither toJSON() nor a getter shows its ${unseen.join(', ')}, so it matches only itself; give it equals()`
    : undefined;
}

/** Compares what two iterables yield, unless their fields, which match, say all of it. */
function sameItems(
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
function refuseUnseenItems(both: readonly object[], comparesJson: boolean, isRestEqual: () => boolean): void {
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
