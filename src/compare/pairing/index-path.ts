import { isObject } from '../../shared/objects.js';
import { isSameInteger } from '../../shared/parse-json.js';
import { ANY_INDEX } from '../../shared/symbols.js';
import { isAwaitable } from '../equality/misuse.js';
import { Array, Number, Object } from '../globals.js';
import type { Mode } from '../mode.js';
import { decidesByItself, patternContents, unwrap } from '../unwrap.js';
import { bytesOf } from '../values/binary.js';
import { contentsOf, isComparedByFields, readNamed } from '../values/contents.js';
import { isField, readKey, type Fields } from '../values/fields.js';
import { baseOf, kindOf } from '../values/kind.js';
import type { Contents } from '../values/types.js';

/** A step into every element of an array or Set. */
export const EACH = Symbol('each element');
/** A last step, to the number of elements. */
export const SIZE = Symbol('size');
/** A last step, to the names of the fields. */
export const NAMES = Symbol('field names');

export type IndexStep =
  string | number | typeof EACH | typeof SIZE | typeof NAMES | { readonly mapKey: unknown };

/**
 * A path that is read in patterns and in items, giving tokens that compare by identity.
 *
 * The invariant that keeps verdicts exact: an item has every token of each pattern that it matches,
 * and no others if the pattern's reading was complete.
 */
export type IndexPath = readonly IndexStep[];

const CONTAINER = Symbol('a container');

function tokenOf(value: unknown, contents: Contents | undefined): unknown {
  // In parsed JSON, a bigint can match a number.
  if (typeof value === 'bigint' && isSameInteger(Number(value), value)) return Number(value);
  if (!isObject(value)) return value;
  switch (contents!.kind) {
    case 'scalar':
      return contents!.key;
    case 'date':
    case 'boxed':
      return value.valueOf();
    case 'url':
      return (value as URL).href;
    case 'binary':
      return baseOf(value).startsWith('Float') ? CONTAINER : bytesOf(value).subarray(0, 32).join();
    case 'opaque':
      return value;
    default:
      return CONTAINER;
  }
}

/**
 * Whether the index may read this key of a pattern. Of an error it reads only primitives: an AxiosError's contents have
 * a shortened `response`, while an item is read as `error.response`.
 */
export function isIndexedField(contents: Contents, key: string): boolean {
  if (contents.kind === 'error')
    return isField(contents.fields, key) && !isObject((contents.fields as Fields)[key]);
  return isComparedByFields(contents) && isField(contents.fields, key);
}

/** Adds a pattern's tokens. Returns whether that reading is complete: no rule or ignored path stood in the way. */
export function readPattern(
  pattern: unknown,
  outer: Mode | undefined,
  path: IndexPath,
  at: number,
  tokens: unknown[],
): boolean {
  if (!outer) return false;
  const { value, mode, subset } = unwrap(pattern, outer);
  const contents = patternContents(value);
  const step = path[at];
  if (step === undefined) {
    // `undefined` also matches an absent key, which has no token, and a plain pattern may fit a value of any kind.
    // An uncalled factory, a RegExp or a promise must reach the check, which may refuse it.
    if (value === undefined || typeof value === 'function' || isAwaitable(value)) return false;
    if (isObject(value) && (!contents || contents.kind === 'plain' || contents.kind === 'regexp'))
      return false;
    tokens.push(tokenOf(value, contents));
    return true;
  }
  if (!contents) return false;
  if (typeof step === 'string') {
    const inner = isIndexedField(contents, step) && mode.step(step);
    return !!inner && readPattern((contents.fields as Fields)[step], inner, path, at + 1, tokens);
  }
  if (typeof step === 'number') {
    if (contents.kind !== 'array' || mode.unordered || subset) return false;
    return readPattern(contents.items[step], mode.step(step), path, at + 1, tokens);
  }
  if (typeof step === 'object') {
    if (contents.kind !== 'map') return false;
    return readPattern(contents.items.get(step.mapKey), mode.step(step.mapKey), path, at + 1, tokens);
  }
  if (step === NAMES) {
    if (contents.kind !== 'plain') return false;
    for (const name of Object.keys(contents.fields)) {
      const inner = mode.step(name) && unwrap((contents.fields as Fields)[name], mode).value;
      if (inner !== undefined && !decidesByItself(inner)) tokens.push(name);
    }
    return false;
  }
  const inner = mode.step(ANY_INDEX);
  if ((contents.kind !== 'array' && contents.kind !== 'set') || !inner) return false;
  if (step === SIZE) return !subset && tokens.push(sizeOf(contents.items)) > 0;
  let complete = !subset;
  for (const element of contents.items)
    complete = readPattern(element, inner, path, at + 1, tokens) && complete;
  return complete;
}

/** Adds an item's tokens. Returns `false` if it may have more than can be listed. */
export function readItem(item: unknown, path: IndexPath, at: number, tokens: unknown[]): boolean {
  const step = path[at];
  if (!isObject(item)) return step !== undefined || tokens.push(tokenOf(item, undefined)) > 0;
  const kind = kindOf(item);
  // The common case, which needs no `Contents`.
  if (typeof step === 'string' && kind === 'plain')
    return readItem(readKey(item, step), path, at + 1, tokens);
  const contents = contentsOf(item, kind);
  // These must reach the check, which may refuse them.
  if (contents.kind === 'opaque' ? isAwaitable(item) : contents.kind === 'scalar' && contents.unreadable)
    return false;
  if (step === undefined) return tokens.push(tokenOf(item, contents)) > 0;
  if (typeof step === 'string')
    return Array.isArray(item) || readItem(readNamed(item, contents, step), path, at + 1, tokens);
  if (typeof step === 'number')
    return contents.kind !== 'array' || readItem(contents.items[step], path, at + 1, tokens);
  if (typeof step === 'object')
    return contents.kind !== 'map' || readItem(contents.items.get(step.mapKey), path, at + 1, tokens);
  if (step === NAMES) {
    // A class can serve any name, and so can a Proxy that lists none.
    if (contents.kind !== 'plain') return Array.isArray(item);
    const names = Object.getOwnPropertyNames(item);
    for (const name of names) tokens.push(name);
    return names.length > 0;
  }
  if (contents.kind !== 'array' && contents.kind !== 'set') return true;
  if (step === SIZE) return tokens.push(sizeOf(contents.items)) > 0;
  let listed = true;
  for (const element of contents.items) listed = readItem(element, path, at + 1, tokens) && listed;
  return listed;
}

function sizeOf(items: Iterable<unknown>): number {
  return (Array.isArray(items) ? items : [...items]).length;
}
