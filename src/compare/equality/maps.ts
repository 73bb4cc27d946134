import { isObject } from '../../shared/objects.js';
import { EXACT, type Mode } from '../mode.js';
import type { Outcome, Walk } from '../protocol.js';
import { addTo } from '../../shared/tables.js';
import { isMatcher } from '../values/matchers.js';
import type { EntriesContents } from '../values/types.js';
import { refuseFactory } from './factories.js';

/** One entry of a Map, for pairing entries whose keys cannot be looked up. */
export interface MapEntry {
  readonly mapKey: unknown;
  readonly mapValue: unknown;
}

type AnyMap = ReadonlyMap<unknown, unknown>;

/** Primitive keys are looked up. Entries whose key is an object or a rule are paired with those that remain. */
export function sameMaps(expected: AnyMap, actual: AnyMap, mode: Mode, walk: Walk): boolean {
  const patterns: MapEntry[] = [];
  for (const [key, value] of expected) {
    walk.work++;
    refuseFactory(key);
    if (isObject(key)) patterns.push({ mapKey: key, mapValue: value });
    else if (actual.has(key) || isMatcher(value)) {
      if (!walk.at(key, value, actual.get(key), mode, 'map')) return false;
    } else if (!walk.only('expected', key, value, mode, 'map')) return false;
  }
  if (mode.partial && patterns.length === 0) return true;

  const entryMode = mode.forEntries();
  const items: MapEntry[] = [];
  const positions: number[] = [];
  let position = -1;
  for (const [key, value] of actual) {
    position++;
    if (!isObject(key) && (expected.has(key) || !mode.step(key))) continue;
    if (patterns.length > 0) {
      items.push({ mapKey: key, mapValue: value });
      positions.push(position);
    } else if (!walk.only('actual', key, value, mode, 'map')) return false;
  }
  return (
    patterns.length === 0 ||
    !entryMode ||
    walk.bag({ patterns, items, extras: mode.partial, via: 'entry', positions }, entryMode)
  );
}

/** For a map that keeps its order: the keys that both have must come in one order. */
export function sameKeyOrder(expected: AnyMap, actual: AnyMap, mode: Mode, walk: Walk): boolean {
  if (mode.unordered) return true;
  const wanted = [...expected.keys()].filter((key) => mode.step(key) && (isObject(key) || actual.has(key)));
  const keys = [...actual.keys()].filter((key) => mode.step(key));
  if (!mode.partial) return walk.at(undefined, wanted, keys, EXACT, 'keys');
  const partial = EXACT.within({ partial: true });
  // A key with more fields is only an extra one if the pattern has an equal key too.
  const keysFor = (pattern: unknown): unknown[] => {
    const equal = keys.filter((key) => walk.test(pattern, key, EXACT));
    return equal.length > 0 ? equal : keys.filter((key) => walk.test(pattern, key, partial));
  };
  const named = new Set(wanted.flatMap((pattern) => (isObject(pattern) ? keysFor(pattern) : [pattern])));
  const found = keys.filter((key) => named.has(key));
  return walk.at(undefined, wanted, found, partial, 'keys');
}

/** URLSearchParams, Headers or FormData as a Map. A repeated name holds an array. */
function byName(entries: Iterable<[string, unknown]>): Map<string, unknown> {
  const values = new Map<string, unknown[]>();
  for (const [name, value] of entries) addTo(values, name, value);
  return new Map([...values].map(([name, all]) => [name, all.length === 1 ? all[0] : all]));
}

function sameNames(wanted: readonly string[], found: readonly string[]): boolean {
  return wanted.length === found.length && wanted.every((name, index) => name === found[index]);
}

export function sameEntries(
  { items: expected, type }: EntriesContents,
  { items: actual }: EntriesContents,
  mode: Mode,
  walk: Walk,
): Outcome {
  if (!mode.unordered && !mode.partial && type !== 'Headers') {
    const namesOf = (entries: Iterable<[string, unknown]>): string[] =>
      Array.from(entries, ([name]) => name).filter((name) => mode.step(name));
    const [wanted, found] = [namesOf(expected), namesOf(actual)];
    if (!sameNames(wanted, found) && sameNames(wanted.sort(), found.sort()))
      return 'the names come in another order; if order does not matter, use unordered()';
  }
  return sameMaps(byName(expected), byName(actual), mode, walk);
}
