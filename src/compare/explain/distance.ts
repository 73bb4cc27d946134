import { isObject } from '../../shared/objects.js';
import type { Mode } from '../mode.js';
import type { Walk } from '../protocol.js';
import { decidesByItself, patternContents, unwrap } from '../unwrap.js';
import { contentsOf, isComparedByFields, readNamed } from '../values/contents.js';
import type { Fields } from '../values/fields.js';
import type { Contents } from '../values/types.js';

const MAX_DEPTH = 4;
const MAX_WIDTH = 64;
/** The distance of a value that matches, but stands under another key. */
const MOVED = 0.2;
export const ID_KEY = /^(_?id|uuid|key|sku|slug)$/i;

/**
 * How far a value is from a pattern, from 0 (it matches) to 1 (nothing in common).
 * An estimate that only chooses what a report shows side by side; no verdict rests on it.
 */
export function distance(
  pattern: unknown,
  actual: unknown,
  outer: Mode | undefined,
  verdictWalk: Walk,
  depth = 0,
): number {
  verdictWalk.work++;
  if (pattern === actual || !outer) return 0;
  const { value: expected, mode } = unwrap(pattern, outer);
  const wanted = patternContents(expected);
  if (wanted && isObject(actual) && depth < MAX_DEPTH) {
    const found = contentsOf(actual);
    const isByKeys = isComparedByFields(wanted)
      ? isComparedByFields(found) || (mode.partial && found.kind !== 'array')
      : wanted.kind === 'error' && found.kind === 'error';
    if (isByKeys) return betweenRecords(wanted.fields as Fields, actual, found, mode, verdictWalk, depth + 1);
    if (wanted.kind === 'array' && found.kind === 'array')
      return betweenLists(wanted.items, found.items, mode, verdictWalk, depth + 1);
    if (wanted.kind === 'map' && found.kind === 'map') {
      const [left, right] = [wanted, found].map(
        ({ items }) => Object.fromEntries([...items].filter(([key]) => !isObject(key))) as Fields,
      );
      if (Object.keys(left!).length > 0)
        return betweenRecords(left!, right!, contentsOf(right!), mode, verdictWalk, depth + 1);
    }
  }
  return verdictWalk.test(pattern, actual, outer) ? 0 : betweenLeaves(expected, actual);
}

function betweenRecords(
  expected: Fields,
  actual: object,
  found: Contents,
  mode: Mode,
  verdictWalk: Walk,
  depth: number,
): number {
  let sum = 0;
  let weights = 0;
  const keys = Object.keys(expected);
  for (const key of keys.slice(0, MAX_WIDTH)) {
    if (!mode.step(key)) continue;
    const value = readNamed(actual, found, key);
    const moved =
      value === undefined && expected[key] !== undefined ? movedValue(found.fields, key) : undefined;
    if (value === undefined) verdictWalk.work += keys.length;
    const far = distance(expected[key], moved ?? value, mode.step(key), verdictWalk, depth);
    const apart = moved === undefined ? far : Math.max(far, MOVED);
    // An equal id says much about which row this is, and a wildcard that passes says little.
    const weight = apart > 0 ? 1 : decidesByItself(expected[key]) ? 0.25 : ID_KEY.test(key) ? keys.length : 1;
    sum += apart * weight;
    weights += weight;
  }
  const extra =
    mode.partial || mode.ignores ? 0 : Math.max(0, Object.keys(found.fields).length - keys.length);
  return sum + extra === 0 ? 0 : (sum + extra) / (weights + extra);
}

export function lettersOf(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}

/** The value of a key that is now spelt in another way, or lies in a wrapper. It still tells which row this is. */
function movedValue(fields: object, key: string): unknown {
  const letters = lettersOf(key);
  const others = Object.keys(fields).slice(0, MAX_WIDTH);
  const valueAt = (object: object, name: string): unknown =>
    Object.getOwnPropertyDescriptor(object, name)?.value;
  const respelt = others.find((name) => lettersOf(name) === letters);
  if (respelt !== undefined) return valueAt(fields, respelt);
  const wrapper = others
    .map((name) => valueAt(fields, name))
    .find((inner) => isObject(inner) && Object.hasOwn(inner, key));
  return wrapper ? valueAt(wrapper, key) : undefined;
}

function betweenLists(
  expected: readonly unknown[],
  actual: readonly unknown[],
  mode: Mode,
  verdictWalk: Walk,
  depth: number,
): number {
  const others = actual.slice(0, MAX_WIDTH);
  const patterns = expected.slice(0, mode.unordered ? 8 : MAX_WIDTH);
  let sum = 0;
  patterns.forEach((pattern, index) => {
    const to = (item: unknown): number => distance(pattern, item, mode.step(index), verdictWalk, depth);
    sum += mode.unordered ? Math.min(1, ...others.map(to)) : index < others.length ? to(others[index]) : 1;
  });
  const extra = Math.min(MAX_WIDTH, Math.max(0, actual.length - expected.length));
  return sum + extra === 0 ? 0 : (sum + extra) / (patterns.length + extra);
}

/** A value of another type that reads the same, or a string with a small edit, is half-way near. */
function betweenLeaves(expected: unknown, actual: unknown): number {
  if (isObject(expected) || isObject(actual)) return 1;
  if (typeof expected !== typeof actual) return String(expected) === String(actual) ? 0.6 : 1;
  if (typeof expected !== 'string' || typeof actual !== 'string') return 1;
  if (
    expected.length <= 200 &&
    actual.length <= 200 &&
    expected.trim().toLowerCase() === actual.trim().toLowerCase()
  )
    return 0.5;
  const shorter = Math.min(expected.length, actual.length, 200);
  let head = 0;
  while (head < shorter && expected[head] === actual[head]) head++;
  let tail = 0;
  while (head + tail < shorter && expected.at(-1 - tail) === actual.at(-1 - tail)) tail++;
  const shared = (head + tail) / Math.min(Math.max(expected.length, actual.length), 200);
  return shared > 0.5 ? 1 - shared / 4 : 1;
}
