import { Array, Number, Object } from '../globals.js';
import { bytesOf } from '../equality/binary.js';
import { isField, type Fields } from '../equality/fields.js';
import { baseOf, isRecord, kindOf, type Kind } from '../kind.js';
import { ANY_INDEX, type Mode } from '../mode.js';
import { patternKind, unwrap } from '../outline.js';
import { isObject } from '../protocol.js';

/** A step into every element of an array or Set. */
export const EACH = Symbol('each element');
/** A last step, to the number of elements. */
export const SIZE = Symbol('size');
/** A last step, to the names of the fields. */
export const NAMES = Symbol('field names');

export type Turn = string | number | typeof EACH | typeof SIZE | typeof NAMES | { readonly mapKey: unknown };

/**
 * A path that is read in patterns and in items, giving tokens that compare by identity.
 *
 * The invariant that keeps verdicts exact: an item has every token of each pattern that it matches,
 * and no others if the pattern's reading was complete.
 */
export type Probe = readonly Turn[];

const CONTAINER = Symbol('a container');

function tokenOf(value: unknown): unknown {
  // In parsed JSON, a bigint matches the number that is exactly equal to it.
  if (typeof value === 'bigint' && Number(value) == (value as unknown)) return Number(value);
  if (!isObject(value)) return value;
  switch (kindOf(value)) {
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

/** Adds a pattern's tokens. Returns whether that reading is complete: no rule or ignored path stood in the way. */
export function readPattern(
  pattern: unknown,
  outer: Mode | undefined,
  probe: Probe,
  at: number,
  tokens: unknown[],
): boolean {
  if (!outer) return false;
  const { value, mode, subset } = unwrap(pattern, outer);
  const kind = patternKind(value);
  const turn = probe[at];
  if (turn === undefined) {
    // `undefined` also matches an absent key, which has no token. An uncalled factory must reach the check.
    if (kind === 'rule' || value === undefined || typeof value === 'function') return false;
    tokens.push(tokenOf(value));
    return true;
  }
  if (!kind) return false;
  if (typeof turn === 'string') {
    if (isRecord(kind) ? !isField(value as object, turn) : !isMessage(kind, turn)) return false;
    const inner = mode.step(turn);
    return !!inner && readPattern((value as Fields)[turn], inner, probe, at + 1, tokens);
  }
  if (typeof turn === 'number') {
    if (kind !== 'array' || mode.unordered || subset) return false;
    return readPattern((value as unknown[])[turn], mode.step(turn), probe, at + 1, tokens);
  }
  if (typeof turn === 'object') {
    if (kind !== 'map') return false;
    return readPattern(
      (value as Map<unknown, unknown>).get(turn.mapKey),
      mode.step(turn.mapKey),
      probe,
      at + 1,
      tokens,
    );
  }
  if (turn === NAMES) {
    if (kind !== 'plain') return false;
    for (const name of Object.keys(value as object)) {
      const inner = mode.step(name) && unwrap((value as Fields)[name], mode).value;
      if (inner !== undefined && patternKind(inner) !== 'rule') tokens.push(name);
    }
    return false;
  }
  const inner = mode.step(ANY_INDEX);
  if ((kind !== 'array' && kind !== 'set') || !inner) return false;
  if (turn === SIZE) return !subset && tokens.push(sizeOf(value as object)) > 0;
  let complete = !subset;
  for (const element of value as Iterable<unknown>)
    complete = readPattern(element, inner, probe, at + 1, tokens) && complete;
  return complete;
}

/** Adds an item's tokens. Returns `false` if it may have more than can be listed. */
export function readItem(item: unknown, probe: Probe, at: number, tokens: unknown[]): boolean {
  const turn = probe[at];
  if (turn === undefined) return tokens.push(tokenOf(item)) > 0;
  if (!isObject(item)) return true;
  const kind = kindOf(item);
  if (typeof turn === 'string')
    return (
      !(isRecord(kind) || isMessage(kind, turn)) || readItem((item as Fields)[turn], probe, at + 1, tokens)
    );
  if (typeof turn === 'number')
    return kind !== 'array' || readItem((item as unknown[])[turn], probe, at + 1, tokens);
  if (typeof turn === 'object') {
    return (
      kind !== 'map' || readItem((item as Map<unknown, unknown>).get(turn.mapKey), probe, at + 1, tokens)
    );
  }
  if (turn === NAMES) {
    if (kind === 'plain') for (const name of Object.keys(item)) tokens.push(name);
    // The getters of a class can serve any name.
    return kind !== 'instance';
  }
  if (kind !== 'array' && kind !== 'set') return true;
  if (turn === SIZE) return tokens.push(sizeOf(item)) > 0;
  let listed = true;
  for (const element of item as Iterable<unknown>)
    listed = readItem(element, probe, at + 1, tokens) && listed;
  return listed;
}

function isMessage(kind: Kind, key: string): boolean {
  return kind === 'error' && key === 'message';
}

function sizeOf(collection: object): number {
  return Array.isArray(collection) ? collection.length : (collection as Set<unknown>).size;
}
