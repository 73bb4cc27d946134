import { Math, Object } from '../globals.js';
import type { Mode } from '../mode.js';
import type { Walk } from '../protocol.js';
import { isIndex } from '../values/fields.js';
import { sameFieldsBesides, sameSymbolFields } from './fields.js';

export function sameArrays(
  expected: readonly unknown[],
  actual: readonly unknown[],
  mode: Mode,
  walk: Walk,
): boolean {
  if (!sameElements(expected, actual, mode, walk)) return false;
  return mayHaveNamedFields(expected) || (!mode.partial && mayHaveNamedFields(actual))
    ? sameFieldsBesides(isIndex, expected, actual, mode, walk)
    : sameSymbolFields(expected, actual, mode, walk);
}

export function sameElements(
  patterns: readonly unknown[],
  items: readonly unknown[],
  mode: Mode,
  walk: Walk,
): boolean {
  return mode.unordered
    ? walk.bag({ patterns, items, extras: false, via: 'index' }, mode)
    : walk.list(patterns, items, mode);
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
