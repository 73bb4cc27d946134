import { limitError } from './errors.js';
import { fitsNumber } from './large-integers.js';
import { isObject } from './objects.js';

/** `JSON.parse`, except that an integer that does not fit a number becomes a bigint. Past a limit, a RangeError. */
export function parseJson(text: string): unknown {
  checkNesting(text);
  // Each goes through the parser as a string that starts with a mark. JSON has one way to write a NUL.
  let written = '';
  let [from, batch] = [0, [] as string[]];
  const pieces: string[] = [];
  findLargeIntegers(text, ({ start, digitsEnd, end }) => {
    if (!written) for (written = '\\u0000'; text.includes(written);) written += written;
    batch.push(`${text.slice(from, start)}"${written}${text.slice(start, digitsEnd)}"`);
    from = end;
    // Millions of short pieces would take several times the memory of their text.
    if (batch.length < 4096) return;
    pieces.push(batch.join(''));
    batch = [];
  });
  if (!written) return JSON.parse(text);
  pieces.push(batch.join(''), text.slice(from));
  let value: unknown;
  try {
    value = JSON.parse(pieces.splice(0).join(''));
  } catch {
    // The error must speak of the text as it came.
    return JSON.parse(text);
  }
  return withBigints(value, '\0'.repeat(written.length / 6));
}

function withBigints(value: unknown, mark: string): unknown {
  const root = [value];
  const pending = [root as object] as Record<PropertyKey, unknown>[];
  const visit = (container: Record<PropertyKey, unknown>, key: PropertyKey): void => {
    const inner = container[key];
    if (typeof inner === 'string') {
      if (inner.charCodeAt(0) === 0 && inner.startsWith(mark))
        container[key] = BigInt(inner.slice(mark.length));
    } else if (isObject(inner)) pending.push(inner as typeof container);
  };
  for (let container = pending.pop(); container; container = pending.pop()) {
    if (Array.isArray(container))
      for (let index = 0; index < container.length; index++) visit(container, index);
    else
      for (const key in container)
        if (Object.prototype.hasOwnProperty.call(container, key)) visit(container, key);
  }
  return root[0];
}

// These read a text before `JSON.parse` does. They run on every body, so each skips as much of it as it can.

/** Deeper JSON takes so much memory to parse that a small body could end the process. */
export const MAX_NESTING = 100_000;
/** Turning digits into a bigint and back takes more than linear time. */
const MAX_DIGITS = 10_000;
/** Fewer digits always fit a number. */
const MIN_DIGITS = 16;

/** An integer from `start` to `digitsEnd`. Up to `end` it may have a fraction of zeros. */
interface IntegerToken {
  readonly start: number;
  readonly digitsEnd: number;
  readonly end: number;
}

const [QUOTE, BACKSLASH, MINUS, DOT, ZERO] = [34, 92, 45, 46, 48];
const isDigit = (code: number): boolean => code >= ZERO && code <= 57;

/** The position after the string that opens at `quote`. */
export function endOfString(text: string, quote: number): number {
  for (let at = text.indexOf('"', quote + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    let escapes = 0;
    while (text.charCodeAt(at - 1 - escapes) === BACKSLASH) escapes++;
    if (escapes % 2 === 0) return at + 1;
  }
  return text.length;
}

export function checkNesting(text: string): void {
  if (text.length <= MAX_NESTING) return;
  let opened = 0;
  for (const bracket of '[{')
    for (let at = text.indexOf(bracket); at >= 0 && opened <= MAX_NESTING; at = text.indexOf(bracket, at + 1))
      opened++;
  if (opened <= MAX_NESTING) return;
  for (let at = 0, depth = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) at = endOfString(text, at) - 1;
    else if (code === 93 || code === 125) depth--;
    else if ((code === 91 || code === 123) && ++depth > MAX_NESTING)
      throw limitError('the JSON is nested more than 100,000 levels deep, which is the limit');
  }
}

/** The integers that do not fit a number. A run of 16 digits covers every 16th position, so only those are read. */
function findLargeIntegers(text: string, onFound: (token: IntegerToken) => void): void {
  // A position that is known to be outside any string, and the first quote from there.
  // It is not looked for up here: V8 would move that search into the loop, which makes it quadratic.
  let [outside, quote] = [0, -1];
  for (let at = MIN_DIGITS - 1; at < text.length; at += MIN_DIGITS) {
    if (!isDigit(text.charCodeAt(at))) continue;
    let first = at;
    while (isDigit(text.charCodeAt(first - 1))) first--;
    while (isDigit(text.charCodeAt(at))) at++;
    const token = at - first >= MIN_DIGITS ? integerAt(text, first, at) : undefined;
    if (!token) continue;
    while (quote < first) {
      if (quote >= 0) outside = endOfString(text, quote);
      quote = text.indexOf('"', outside);
      if (quote < 0) quote = text.length;
    }
    if (outside > first) continue;
    if (at - first > MAX_DIGITS)
      throw limitError('the JSON has an integer of more than 10,000 digits, which is the limit');
    if (!fitsNumber(text.slice(token.start, at))) onFound(token);
  }
}

/** The token around a run of digits, if what stands before and after it makes it a whole value. */
function integerAt(text: string, first: number, digitsEnd: number): IntegerToken | undefined {
  if (text.charCodeAt(first) === ZERO) return undefined;
  const start = text.charCodeAt(first - 1) === MINUS ? first - 1 : first;
  let end = digitsEnd;
  if (text.charCodeAt(end) === DOT && text.charCodeAt(end + 1) === ZERO) {
    do end++;
    while (text.charCodeAt(end) === ZERO);
  }
  let [before, after] = [start - 1, end];
  while (text.charCodeAt(before) <= 32) before--;
  while (text.charCodeAt(after) <= 32) after++;
  // At either end of the text `charAt` gives '', which every string includes.
  return ':,['.includes(text.charAt(before)) && ',]}'.includes(text.charAt(after))
    ? { start, digitsEnd, end }
    : undefined;
}
