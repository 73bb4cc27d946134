import { Object } from '../globals.js';
import type { Mode } from '../mode.js';
import { asksAboutAbsence, type Walk } from '../protocol.js';
import { isField, readKey, type Fields } from '../values/fields.js';
import { isUnsetField } from '../values/libraries/protobufjs.js';

const NONE: readonly never[] = [];

/**
 * Compares two objects field by field. A field that holds `undefined` equals an absent one.
 * Where `actual` is only the data of an object, `owner` is that object, and serves the keys that the data lacks.
 */
export function sameFields(
  expected: object,
  actual: object,
  mode: Mode,
  walk: Walk,
  owner = actual,
): boolean {
  // Most time is spent here. While both sides list their keys in one order, values are read by position:
  // a lookup by name misses V8's inline caches. That reads every field, so it is only for when every field counts.
  const readsAll = !mode.partial && !mode.ignores;
  const keys = mode.partial ? NONE : Object.keys(actual);
  const values = readsAll ? (Object.values(actual) as unknown[]) : NONE;
  let next = 0;
  for (const key in expected) {
    // V8 makes this test free inside for-in, but only in this spelling.
    if (!Object.prototype.hasOwnProperty.call(expected, key)) continue;
    if (next < values.length && keys[next] === key) {
      const wanted = (expected as Fields)[key];
      const found = values[next++];
      if (wanted !== found && !walk.at(key, wanted, found, mode, 'key')) return false;
    } else if (!sameField(key, expected, actual, mode, walk, owner)) return false;
  }
  walk.work += keys.length;
  for (; next < keys.length; next++) {
    if (!noExtraField(keys[next]!, expected, actual, mode, walk)) return false;
  }
  return sameSymbolFields(expected, actual, mode, walk);
}

/** Compares the fields of two built-ins, whose content is compared elsewhere and whose keys `isContent` picks out. */
export function sameFieldsBesides(
  isContent: (key: string) => boolean,
  expected: object,
  actual: object,
  mode: Mode,
  walk: Walk,
): boolean {
  const others = (object: object): string[] => Object.keys(object).filter((key) => !isContent(key));
  return (
    others(expected).every((key) => sameField(key, expected, actual, mode, walk)) &&
    (mode.partial || others(actual).every((key) => noExtraField(key, expected, actual, mode, walk))) &&
    sameSymbolFields(expected, actual, mode, walk)
  );
}

export function sameSymbolFields(expected: object, actual: object, mode: Mode, walk: Walk): boolean {
  const wanted = Object.getOwnPropertySymbols(expected);
  // Parsed JSON has no symbols.
  const found = mode.partial || mode.json ? NONE : Object.getOwnPropertySymbols(actual);
  // Nearly always so. The rest is a function of its own, so that V8 inlines this one.
  return (
    (wanted.length === 0 && found.length === 0) || sameSymbols(wanted, found, expected, actual, mode, walk)
  );
}

function sameSymbols(
  wanted: readonly symbol[],
  found: readonly symbol[],
  expected: object,
  actual: object,
  mode: Mode,
  walk: Walk,
): boolean {
  return (
    wanted.every((key) => !isField(expected, key) || sameField(key, expected, actual, mode, walk)) &&
    found.every((key) => !isField(actual, key) || noExtraField(key, expected, actual, mode, walk))
  );
}

function sameField(
  key: PropertyKey,
  expected: object,
  actual: object,
  mode: Mode,
  walk: Walk,
  owner = actual,
): boolean {
  walk.work++;
  if (!mode.step(key)) return true;
  const wanted = (expected as Fields)[key];
  const holder = owner === actual || isField(actual, key) ? actual : owner;
  const found = asksAboutAbsence(wanted) && isUnsetField(holder, key) ? undefined : readKey(holder, key);
  return wanted === found || walk.at(key, wanted, found, mode, 'key');
}

function noExtraField(key: PropertyKey, expected: object, actual: object, mode: Mode, walk: Walk): boolean {
  if (Object.hasOwn(expected, key) && isField(expected, key)) return true;
  if (!mode.step(key)) return true;
  const found = (actual as Fields)[key];
  return found === undefined || walk.only('actual', key, found, mode, 'key');
}
