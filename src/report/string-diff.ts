import { count, escapeNonAscii, quote } from '../compare/text/escape.js';
import type { Style } from './style.js';

/** Two values set side by side, and a remark for the line that names their place. */
export interface Shown {
  readonly lines: readonly string[];
  readonly remark?: string | undefined;
}

const CONTEXT = 30;
const CHUNK = 4096;

/** How many UTF-16 units two strings share at the start, and then at the end, without splitting a character. */
export function sharedEnds(left: string, right: string): { head: number; tail: number } {
  const shorter = Math.min(left.length, right.length);
  let head = 0;
  // Slices compare natively, which counts in a 100 MB string.
  while (head + CHUNK <= shorter && left.slice(head, head + CHUNK) === right.slice(head, head + CHUNK))
    head += CHUNK;
  while (head < shorter && left[head] === right[head]) head++;
  if (/[\ud800-\udbff]/.test(left[head - 1] ?? '')) head--;

  const chunkOf = (text: string, tail: number): string =>
    text.slice(text.length - tail - CHUNK, text.length - tail);
  let tail = 0;
  while (head + tail + CHUNK <= shorter && chunkOf(left, tail) === chunkOf(right, tail)) tail += CHUNK;
  while (head + tail < shorter && left.at(-1 - tail) === right.at(-1 - tail)) tail++;
  if (tail > 0 && /[\udc00-\udfff]/.test(left.at(-tail)!)) tail--;
  return { head, tail };
}

/** Two unequal texts on a line each. Of long ones it shows the part where they begin to differ. */
export function showChangedPart(expected: string, actual: string, style: Style, isQuoted = true): Shown {
  const { head, tail } = sharedEnds(expected, actual);
  const isLong = Math.max(expected.length, actual.length) > style.width;
  const start = isLong && head > 2 * CONTEXT ? head - CONTEXT : 0;
  const changedPart = (text: string): string =>
    text.slice(head, Math.min(text.length - tail, head + style.width));
  const spell = lookAlike(changedPart(expected), changedPart(actual)) ? escapeNonAscii : String;
  const escape = (text: string): string => (isQuoted ? quote(text).slice(1, -1) : text);
  const mark = head + tail > 0 ? style.changed : String;
  const edge = isQuoted ? '"' : '';

  const show = (text: string): string => {
    const changed = changedPart(text);
    const from = head + changed.length;
    const end = !isLong
      ? text.length
      : from < text.length - tail
        ? from
        : Math.min(text.length, from + CONTEXT);
    const inner =
      escape(text.slice(start, head)) + mark(spell(escape(changed))) + escape(text.slice(from, end));
    return `${start > 0 ? '…' : ''}${edge}${inner}${edge}${end < text.length ? '…' : ''}`;
  };
  const lengths =
    expected.length === actual.length
      ? `length ${count(actual.length)}`
      : `length ${count(actual.length)}, not ${count(expected.length)}`;
  return {
    lines: [style.minus(show(expected)), style.plus(show(actual))],
    remark: isLong && isQuoted ? `first differs at index ${head} (${lengths})` : undefined,
  };
}

/** Whether two texts may be told apart only by their codes: another Unicode form, or a Cyrillic а for a Latin a. */
function lookAlike(left: string, right: string): boolean {
  if (left.normalize('NFKC') === right.normalize('NFKC')) return true;
  if (left.length !== right.length) return false;
  const mimics = (a: string, b: string): boolean => /[!-~]/.test(a) && /[^ -~\p{Script=Latin}]/u.test(b);
  return left
    .split('')
    .every((a, index) => a === right[index] || mimics(a, right[index]!) || mimics(right[index]!, a));
}
