import { Object } from '../globals.js';
import { Mode } from '../mode.js';
import type { Outcome, Walk } from '../protocol.js';
import { firstUnequalElement } from '../values/binary.js';
import { contentsOf, isComparedByFields } from '../values/contents.js';
import { fieldsOf, hasKey, isIndex } from '../values/fields.js';
import { baseOf } from '../values/kind.js';
import { isZonedDate, isZoneField } from '../values/libraries/times.js';
import type {
  Contents,
  EntriesContents,
  ListContents,
  MapContents,
  ScalarContents,
  SetContents,
} from '../values/types.js';
import { sameElements } from './arrays.js';
import { sameFields, sameFieldsBesides } from './fields.js';
import { sameEntries, sameKeyOrder, sameMaps } from './maps.js';
import { sameRecords } from './records.js';

export const BY_IDENTITY = 'it cannot be looked into, so it matches only itself';

/** Compares two objects by what they hold. */
export function sameContents(expected: object, actual: object, mode: Mode, walk: Walk): Outcome {
  const wanted = contentsOf(expected);
  const found = contentsOf(actual);
  if (isComparedByFields(wanted) && isComparedByFields(found))
    return sameRecords(expected, wanted, actual, found, mode, walk);
  if (wanted.kind === 'plain') return fitsNamedKeys(expected, actual, found, mode, walk);
  if (wanted.kind === 'array' && found.kind === 'scalar' && found.unreadable)
    throw new TypeError(found.unreadable);
  if (wanted.kind !== found.kind)
    return found.kind === 'opaque' && baseOf(expected) === baseOf(actual) && BY_IDENTITY;
  if (wanted.type !== undefined && wanted.type !== found.type) return false;

  const sameExtraFields = (): boolean => sameFields(wanted.fields, found.fields, mode, walk, actual);
  switch (wanted.kind) {
    case 'array':
      return sameElements(wanted.items, (found as ListContents).items, mode, walk);
    case 'set':
      return sameSets(wanted, found as SetContents, mode, walk) && sameExtraFields();
    case 'map':
      return (
        sameMaps(wanted.items, (found as MapContents).items, mode, walk) &&
        sameExtraFields() &&
        (!wanted.isOrdered || sameKeyOrder(wanted.items, (found as MapContents).items, mode, walk))
      );
    case 'entries':
      return sameEntries(wanted, found as EntriesContents, mode, walk);
    case 'scalar': {
      const outcome = sameScalars(wanted, found as ScalarContents);
      return outcome === true ? sameExtraFields() : outcome;
    }
    case 'error':
      return sameExtraFields();
    case 'date':
      if (!Object.is(expected.valueOf(), actual.valueOf())) return false;
      // A Date is an instant in no zone.
      return isZonedDate(expected) === isZonedDate(actual)
        ? sameFields(expected, actual, mode, walk)
        : sameFieldsBesides(isZoneField, expected, actual, mode, walk);
    case 'boxed': {
      const [ours, theirs] = [expected.valueOf(), actual.valueOf()];
      return (
        (ours === theirs || Object.is(ours, theirs)) &&
        sameFieldsBesides(isIndex, expected, actual, mode, walk)
      );
    }
    case 'regexp': {
      const [ours, theirs] = [expected as RegExp, actual as RegExp];
      return (
        ours.source === theirs.source && ours.flags === theirs.flags && sameFields(ours, theirs, mode, walk)
      );
    }
    case 'binary':
      walk.work += (expected as ArrayBuffer).byteLength >>> 4;
      return firstUnequalElement(expected, actual) < 0;
    case 'url':
      return (expected as URL).href === (actual as URL).href;
    default:
      return baseOf(expected) === baseOf(actual) && BY_IDENTITY;
  }
}

/** A plain pattern against an object that is more than its fields, such as an Error, a URL or a Response. */
function fitsNamedKeys(expected: object, actual: object, found: Contents, mode: Mode, walk: Walk): Outcome {
  if (Array.isArray(actual)) return false;
  const keys = fieldsOf(expected);
  if (!keys.some((key) => hasKey(actual, key))) {
    if (found.kind === 'map' && keys.some((key) => found.items.has(key)))
      return 'it is a map, so its pattern is a new Map([[key, value]])';
    if (found.kind === 'entries' && keys.length > 0)
      return `its entries are not keys; match Object.fromEntries() of it`;
    return mode.partial && keys.length > 0 && 'it has none of the keys that the pattern names';
  }
  if (mode.partial) return sameFields(expected, actual, mode, walk);
  // JSON and structuredClone give such a copy of a Long.
  if (found.kind === 'scalar' && walk.test(expected, { ...actual }, mode))
    return sameFields(expected, actual, mode, walk);
  return 'it holds more than its fields; to check some of its keys, wrap the pattern in partial()';
}

function sameSets(wanted: SetContents, found: SetContents, mode: Mode, walk: Walk): boolean {
  const [patterns, items] = [[...wanted.items], [...found.items]];
  return wanted.isOrdered && !mode.unordered
    ? walk.at(undefined, patterns, items, mode, 'items')
    : walk.bag({ patterns, items, extras: false, via: 'member' }, mode);
}

function sameScalars(wanted: ScalarContents, found: ScalarContents): Outcome {
  const [ours, theirs] = [wanted.equality, found.equality];
  const isEqual =
    wanted.key === found.key && (!ours || (!!theirs && ours.equals.call(ours.value, theirs.value) === true));
  if (isEqual || wanted.text !== found.text) return isEqual;
  return wanted.detail === found.detail
    ? 'its library finds them unequal'
    : `has ${found.detail}, not ${wanted.detail}`;
}
