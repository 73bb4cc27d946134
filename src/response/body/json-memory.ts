import { endOfString, MAX_NESTING } from '../../shared/parse-json.js';
import { bytesOfIndexKeys, bytesOfString, bytesPerCharacter, type Memory } from './memory.js';

// What `JSON.parse` takes in V8, in bytes.
const SLOT = 8;
const [EMPTY_ARRAY, ARRAY, EMPTY_OBJECT, OBJECT, BOXED_NUMBER] = [32, 48, 56, 24, 16];
/** An integer that becomes a bigint: its text again, the string that stands for it, and the bigint. */
const [LARGE_INTEGER, LARGE_INTEGER_DIGIT] = [56, 3];
/** For each key of an object whose list of keys is new. */
const NEW_SHAPE_KEY = 104;
/** For each key of an object that is a hash table, with the lists of keys and values that a comparison makes of it. */
const TABLE_KEY = 160;
const TABLE_FROM = 128;
/** V8 has one copy of each key, and of each string up to this length. */
const MAX_SHARED_LENGTH = 10;
/** V8 stops sharing shapes at about this many. */
const MAX_SHAPES = 1000;
const MAX_STRINGS = 100_000;

const [QUOTE, COLON, MINUS, DOT, OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [
  34, 58, 45, 46, 91, 93, 123, 125,
];
const BACKSLASH = 92;
const isDigit = (code: number): boolean => code >= 48 && code <= 57;

/** An array or object that is being read. */
interface Container {
  values: number;
  /** Numbers that are no small integers. An array of nothing but numbers does not box them. */
  fractions: number;
  numbers: number;
  indexKeys: number;
  largestIndex: number;
  /** A hash of the keys so far. */
  shape: number;
}

/** What the texts of one body share, as hashes. */
const shared = new WeakMap<Memory, { strings: Set<number>; shapes: Set<number> }>();

/**
 * The heap that parsing will take, for the text's first JSON value or for a series. It does not check the syntax.
 * Throws `TooHeavy` as soon as that is too much.
 */
export function bytesOfJson(text: string, memory: Memory, { isSeries }: { isSeries: boolean }): number {
  if (memory.isAmple) return 0;
  if (!shared.has(memory)) shared.set(memory, { strings: new Set(), shapes: new Set() });
  const { strings, shapes } = shared.get(memory)!;
  const [perCharacter, room] = [bytesPerCharacter(text), memory.left];
  const outer: Container[] = [];
  let open = newContainer();
  let [bytes, hasLargeInteger] = [0, false];

  for (let at = 0; at < text.length && bytes <= room;) {
    const [start, code] = [at, text.charCodeAt(at++)];
    if (code === QUOTE) {
      at = endOfString(text, start);
      const length = at - start - 2;
      while (text.charCodeAt(at) <= 32) at++;
      const isKey = text.charCodeAt(at) === COLON;
      const hash = isKey || length <= MAX_SHARED_LENGTH ? hashOf(text, start, length) : undefined;
      if (hash === undefined || !isKnown(strings, hash, MAX_STRINGS))
        bytes += bytesOfString(length, perCharacter);
      if (isKey) {
        open.shape = mix(open.shape, hash!);
        const index = indexOf(text, start, length);
        if (index >= 0) open.indexKeys++;
        open.largestIndex = Math.max(open.largestIndex, index);
        continue;
      }
    } else if (code === OPEN_ARRAY || code === OPEN_OBJECT) {
      outer.push(open);
      // The parser refuses deeper JSON by itself.
      if (outer.length > MAX_NESTING) break;
      open = newContainer();
      bytes += OBJECT;
      continue;
    } else if (code === CLOSE_ARRAY || code === CLOSE_OBJECT) {
      if (code === CLOSE_ARRAY) memory.noteList(open.values);
      bytes += (code === CLOSE_ARRAY ? bytesOfArray(open) : bytesOfObject(open, shapes)) - OBJECT;
      open = outer.pop() ?? open;
    } else if (code === MINUS || isDigit(code)) {
      while (isDigit(text.charCodeAt(at))) at++;
      const digits = at - start;
      while (isInFraction(text.charCodeAt(at))) at++;
      const isLarge = digits >= 16;
      hasLargeInteger ||= isLarge;
      if (isLarge) bytes += LARGE_INTEGER + digits * LARGE_INTEGER_DIGIT;
      else open.numbers++;
      if (at - start > digits || digits > 9 || text.startsWith('-0', start)) open.fractions++;
    } else if (isLetter(code)) {
      while (isLetter(text.charCodeAt(at))) at++;
    } else continue;
    open.values++;
    bytes += SLOT;
    if (!isSeries && outer.length === 0) break;
  }
  // A series, such as JSON lines, becomes a list that grows as it is read.
  memory.noteList(open.values);
  bytes += open.values * 1.5 * SLOT + open.fractions * BOXED_NUMBER;
  // With large integers, the parser is given a copy of the text.
  if (hasLargeInteger) bytes += text.length * perCharacter;
  memory.check(bytes);
  return bytes;
}

function newContainer(): Container {
  return { values: 0, fractions: 0, numbers: 0, indexKeys: 0, largestIndex: 0, shape: 0 };
}

function bytesOfArray({ values, numbers, fractions }: Container): number {
  if (values === 0) return EMPTY_ARRAY;
  return ARRAY + (numbers === values ? 0 : fractions * BOXED_NUMBER);
}

function bytesOfObject(
  { values, fractions, indexKeys, largestIndex, shape }: Container,
  shapes: Set<number>,
): number {
  const names = Math.max(0, values - indexKeys);
  const own = (names === 0 ? EMPTY_OBJECT : OBJECT) + fractions * BOXED_NUMBER;
  const perName = names >= TABLE_FROM ? TABLE_KEY : isKnown(shapes, shape, MAX_SHAPES) ? 0 : NEW_SHAPE_KEY;
  return own + names * perName + bytesOfIndexKeys(indexKeys, largestIndex);
}

/** Remembers what is new, for as long as there is room. */
function isKnown(known: Set<number>, hash: number, most: number): boolean {
  if (known.has(hash)) return true;
  if (known.size < most) known.add(hash);
  return false;
}

function hashOf(text: string, quote: number, length: number): number {
  let hash = length;
  for (let at = quote + 1; at <= quote + length; at++) hash = mix(hash, text.charCodeAt(at));
  return hash;
}

/** One step of FNV-1a, kept to a small integer. */
function mix(hash: number, value: number): number {
  return Math.imul(hash ^ value, 0x01000193) & 0x3fffffff;
}

/** The number that a key spells, also with escapes, or -1. */
function indexOf(text: string, quote: number, length: number): number {
  const first = text.charCodeAt(quote + 1);
  if (length > 60 || (!isDigit(first) && first !== BACKSLASH)) return -1;
  const key = text.slice(quote + 1, quote + 1 + length).replaceAll('\\u003', '');
  return /^\d{1,10}$/.test(key) ? Number(key) : -1;
}

function isLetter(code: number): boolean {
  return code >= 97 && code <= 122;
}

/** A digit, a point, an exponent's letter or its sign. */
function isInFraction(code: number): boolean {
  return isDigit(code) || code === DOT || code === MINUS || code === 43 || (code | 32) === 101;
}
