import { Math, Number, Object } from '../globals.js';
import type { Mode } from '../mode.js';
import type { Walk } from '../protocol.js';
import { sameFieldsBesides, sameSymbolFields } from './fields.js';

export function sameArrays(
  expected: readonly unknown[],
  actual: readonly unknown[],
  mode: Mode,
  walk: Walk,
): boolean {
  const elements = mode.unordered
    ? walk.bag({ patterns: expected, items: actual, extras: false, via: 'index' }, mode)
    : walk.list(expected, actual, mode);
  if (!elements) return false;
  return mayHaveNamedFields(expected) || (!mode.partial && mayHaveNamedFields(actual))
    ? sameFieldsBesides(isIndex, expected, actual, mode, walk)
    : sameSymbolFields(expected, actual, mode, walk);
}

export function isIndex(key: string): boolean {
  return String(Number(key) >>> 0) === key && key !== '4294967295';
}

// Object.keys would make a string of every index. A hole could hide a named field from the count.
function mayHaveNamedFields(list: readonly unknown[]): boolean {
  return Object.values(list).length !== list.length || list.includes(undefined);
}

/** Whether the elements that only the longer of two ordered lists has are all ignored. */
export function tailIsIgnored(expected: readonly unknown[], actual: readonly unknown[], mode: Mode): boolean {
  const longer = Math.max(expected.length, actual.length);
  for (let index = Math.min(expected.length, actual.length); index < longer; index++) {
    if (mode.step(index)) return false;
  }
  return true;
}
