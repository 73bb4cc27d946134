import { lettersOf } from '../../compare/explain/distance.js';
import { count } from '../../compare/text/escape.js';
import { printValue } from '../../compare/text/print-value.js';
import { sharedEnds } from '../string-diff.js';

/** The same words in another case or with other separators, or one of them in the plural. */
export function isSameName(left: unknown, right: unknown): boolean {
  if (left === right) return true;
  if (typeof left !== 'string' || typeof right !== 'string' || Math.max(left.length, right.length) > 100)
    return false;
  const [a, b] = [lettersOf(left), lettersOf(right)];
  return a !== '' && (a === b || `${a}s` === b || a === `${b}s`);
}

/** One letter more, fewer or changed, or two neighbours swapped. */
export function isTypo(left: unknown, right: unknown): boolean {
  if (typeof left !== 'string' || typeof right !== 'string' || left.length < 4 || left.length > 100)
    return false;
  const { head, tail } = sharedEnds(left, right);
  const [a, b] = [left, right].map((name) => name.slice(head, name.length - tail)) as [string, string];
  return (a.length <= 1 && b.length <= 1) || (a.length === 2 && b === a[1]! + a[0]!);
}

const MAX_KEYS = 12;

export function printKey(key: unknown): string {
  return typeof key === 'string' && /^[\w$-]{1,40}$/.test(key) ? key : printValue(key, 40);
}

export function listKeys(keys: readonly unknown[], most = MAX_KEYS): string {
  const rest = keys.length > most ? ` and ${count(keys.length - most)} more` : '';
  return keys.slice(0, most).map(printKey).join(', ') + rest;
}
