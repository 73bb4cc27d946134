import { isSameInteger } from '../../shared/large-integers.js';
import { isObject } from '../../shared/objects.js';
import { parseJson } from '../../shared/parse-json.js';
import { ANY_INDEX } from '../../shared/symbols.js';
import { isAwaitable } from '../equality/thenables.js';
import { Array, Number, Object } from '../globals.js';
import type { Mode } from '../mode.js';
import { bodyOf, type RuleBody } from '../protocol.js';
import { measureNumber, rangeAround } from '../range.js';
import { decidesByItself, patternContents, unwrap } from '../unwrap.js';
import { bytesOf } from '../values/binary.js';
import { contentsOf, isComparedByFields, readNamed } from '../values/contents.js';
import { isField, isIndex, readKey, type Fields } from '../values/fields.js';
import { baseOf, kindOf } from '../values/kind.js';
import { runnerMatcherName } from '../values/matchers.js';
import type { Contents } from '../values/types.js';
import { Choice } from './choices.js';

/** A step into every element of an array or Set. */
export const EACH = Symbol('each element');
/** A last step, to the number of elements. */
export const SIZE = Symbol('size');
/** A last step, to the names of the fields. */
export const NAMES = Symbol('field names');
/** A step from a string to the value that it has as JSON. */
export const PARSED = Symbol('parsed');

export type IndexStep =
  string | number | typeof EACH | typeof SIZE | typeof NAMES | typeof PARSED | { readonly mapKey: unknown };

/**
 * A path that is read in patterns and in items, giving tokens that compare by identity.
 *
 * The invariant that keeps verdicts exact: an item has every token of each pattern that it matches,
 * and no others if the pattern's reading was complete. For a `Choice`, it has one of the tokens that this allows.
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
  if (!contents && isObject(value)) return readImplied(value, mode, path, at, tokens);
  // An uncalled factory, a RegExp or a promise must reach the check, which may refuse it.
  if (isAwaitable(value)) return false;
  if (step === undefined) {
    // `undefined` also matches an absent key, which has no token, and a plain pattern may fit a value of any kind.
    if (value === undefined || typeof value === 'function') return false;
    if (contents?.kind === 'plain' || contents?.kind === 'regexp') return false;
    return addToken(tokens, tokenOf(value, contents));
  }
  if (!contents || step === PARSED) return false;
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
  if (step === SIZE) return !subset && addToken(tokens, sizeOf(contents.items));
  let complete = !subset;
  for (const element of contents.items)
    complete = readPattern(element, inner, path, at + 1, tokens) && complete;
  return complete;
}

/** Adds the tokens that a rule implies. Such a reading is never complete. */
function readImplied(rule: object, mode: Mode, path: IndexPath, at: number, tokens: unknown[]): false {
  const { alternatives, parsed, range } = impliedBy(rule);
  if (range && at === path.length) tokens.push(new Choice([], [range]));
  if (path[at] === PARSED) readPattern(parsed, mode, path, at + 1, tokens);
  const firsts = alternatives?.map((alternative) => {
    const own: unknown[] = [];
    readPattern(alternative, mode, path, at, own);
    return own;
  });
  if (firsts?.every((own) => own.length > 0)) tokens.push(Choice.anyOf(firsts.map(([token]) => token)));
  return false;
}

export function impliedBy(rule: object): Pick<RuleBody, 'alternatives' | 'parsed' | 'range'> {
  if (runnerMatcherName(rule) !== 'NumberCloseTo') return bodyOf(rule) ?? {};
  const { sample, precision } = rule as { sample: number; precision: number };
  return { range: rangeAround(sample, 10 ** -precision / 2, measureNumber) };
}

function readParsed(item: unknown, path: IndexPath, at: number, tokens: unknown[]): boolean {
  if (typeof item !== 'string') return !isAwaitable(item);
  let value: unknown;
  try {
    value = parseJson(item);
  } catch (error) {
    // Past a limit it must reach the check, which refuses it.
    return !(error instanceof RangeError);
  }
  return readItem(value, path, at + 1, tokens);
}

/** Adds an item's tokens. Returns `false` if it may have more than can be listed. */
export function readItem(item: unknown, path: IndexPath, at: number, tokens: unknown[]): boolean {
  const step = path[at];
  if (step === PARSED) return readParsed(item, path, at, tokens);
  if (!isObject(item)) {
    if (step === undefined) return addToken(tokens, tokenOf(item, undefined));
    // Some versions of `expect.objectContaining` read the keys of a string.
    return (
      typeof item !== 'string' ||
      !(step === NAMES || step === 'length' || (typeof step === 'string' && isIndex(step)))
    );
  }
  const kind = kindOf(item);
  // The common case, which needs no `Contents`.
  if (typeof step === 'string' && kind === 'plain') {
    const value = readKey(item, step);
    return (value !== undefined || !isAwaitable(item)) && readItem(value, path, at + 1, tokens);
  }
  const contents = contentsOf(item, kind);
  // These must reach the check, which may refuse them.
  if (isAwaitable(item) || (contents.kind === 'scalar' && contents.unreadable)) return false;
  if (step === undefined) return addToken(tokens, tokenOf(item, contents));
  if (typeof step === 'string') {
    const value = readNamed(item, contents, step);
    // `expect.objectContaining` sees what a record's getter makes of the stored value.
    const isAltered =
      contents.kind === 'record' && !Array.isArray(value) && !Object.is(value, readKey(item, step) ?? value);
    return !isAltered && readItem(value, path, at + 1, tokens);
  }
  if (typeof step === 'number')
    return contents.kind !== 'array' || readItem(contents.items[step], path, at + 1, tokens);
  if (typeof step === 'object')
    return contents.kind !== 'map' || readItem(contents.items.get(step.mapKey), path, at + 1, tokens);
  if (step === NAMES) {
    // A class can serve any name, and so can a Proxy that lists none.
    if (contents.kind !== 'plain') return false;
    const names = Object.getOwnPropertyNames(item);
    for (const name of names) tokens.push(name);
    return names.length > 0;
  }
  if (contents.kind !== 'array' && contents.kind !== 'set') return true;
  if (step === SIZE) return addToken(tokens, sizeOf(contents.items));
  let listed = true;
  for (const element of contents.items) listed = readItem(element, path, at + 1, tokens) && listed;
  return listed;
}

/** Ends a reading that has exactly one token, and so is complete. */
function addToken(tokens: unknown[], token: unknown): true {
  tokens.push(token);
  return true;
}

function sizeOf(items: Iterable<unknown>): number {
  return (Array.isArray(items) ? items : [...items]).length;
}
