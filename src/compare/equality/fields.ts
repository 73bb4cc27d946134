import { Object } from '../globals.js';
import { prototypesOf } from '../kind.js';
import type { Mode } from '../mode.js';
import type { Walk } from '../protocol.js';

export type Fields = Record<PropertyKey, unknown>;

const NONE: readonly never[] = [];

export function isField(object: object, key: PropertyKey): boolean {
  return Object.prototype.propertyIsEnumerable.call(object, key);
}

/** Own enumerable keys, symbols too. */
export function fieldsOf(object: object): PropertyKey[] {
  const symbols = Object.getOwnPropertySymbols(object);
  const keys: PropertyKey[] = Object.keys(object);
  return symbols.length === 0 ? keys : keys.concat(symbols.filter((key) => isField(object, key)));
}

/** An own enumerable value, else what a getter of the object's class gives. */
export function readField(object: object, key: PropertyKey): unknown {
  if (isField(object, key)) return (object as Fields)[key];
  if (!(key in object) || Object.hasOwn(object, key)) return undefined;
  const owner = prototypesOf(object).find((link) => Object.hasOwn(link, key));
  return owner && 'get' in Object.getOwnPropertyDescriptor(owner, key)! ? (object as Fields)[key] : undefined;
}

/** Sets a field as data, even one named `__proto__`. */
export function writeField(object: object, key: PropertyKey, value: unknown): void {
  if (key !== '__proto__') (object as Fields)[key] = value;
  else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
}

/** Compares two objects field by field. A field that holds `undefined` equals an absent one. */
export function sameFields(expected: object, actual: object, mode: Mode, walk: Walk): boolean {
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
    } else if (!sameField(key, expected, actual, mode, walk)) return false;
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
  for (const key of Object.getOwnPropertySymbols(expected)) {
    if (isField(expected, key) && !sameField(key, expected, actual, mode, walk)) return false;
  }
  if (mode.partial) return true;
  for (const key of Object.getOwnPropertySymbols(actual)) {
    if (isField(actual, key) && !noExtraField(key, expected, actual, mode, walk)) return false;
  }
  return true;
}

function sameField(key: PropertyKey, expected: object, actual: object, mode: Mode, walk: Walk): boolean {
  walk.work++;
  if (!mode.step(key)) return true;
  const wanted = (expected as Fields)[key];
  const found = readField(actual, key);
  return wanted === found || walk.at(key, wanted, found, mode, 'key');
}

function noExtraField(key: PropertyKey, expected: object, actual: object, mode: Mode, walk: Walk): boolean {
  if (Object.hasOwn(expected, key) && isField(expected, key)) return true;
  if (!mode.step(key)) return true;
  const found = (actual as Fields)[key];
  return found === undefined || walk.only('actual', key, found, mode, 'key');
}
