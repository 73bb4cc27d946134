import { loadDiffSequences } from '../../shared/libraries.js';
import type { Mode } from '../mode.js';
import type { Budget } from './budget.js';
import { distance } from './distance.js';

/**
 * Two elements to show side by side, by index. With no `pattern` the item is unexpected.
 * With `missing`, `item` is the index at which the pattern's element would stand.
 */
export interface Edit {
  readonly pattern: number | undefined;
  readonly item: number;
  readonly missing?: true;
}

interface Span {
  readonly pattern: number;
  readonly item: number;
  readonly patterns: number;
  readonly items: number;
}

/** Leaving an element unpaired costs over half of the worst pair, so two that face each other are paired. */
const SKIP = 0.6;
const MAX_CELLS = 200_000;

/** The edits that turn one ordered list into the other. Past the budget, elements are paired by position. */
export function align(
  expected: readonly unknown[],
  actual: readonly unknown[],
  mode: Mode,
  budget: Budget,
): Edit[] {
  const { verdictWalk } = budget;
  const matches = (pattern: number, item: number): boolean => {
    const inner = mode.step(item);
    verdictWalk.work++;
    return !inner || verdictWalk.test(expected[pattern], actual[item], inner);
  };
  const shorter = Math.min(expected.length, actual.length);
  let head = 0;
  while (head < shorter && matches(head, head)) head++;
  let tail = 0;
  while (head + tail < shorter && matches(expected.length - 1 - tail, actual.length - 1 - tail)) tail++;
  const middle = {
    pattern: head,
    item: head,
    patterns: expected.length - head - tail,
    items: actual.length - head - tail,
  };

  const isEdit = ({ pattern, item, missing }: Edit): boolean =>
    missing === true || pattern === undefined || !matches(pattern, item);
  const positional = byPosition(middle).filter(isEdit);
  if (positional.length <= Math.max(1, Math.abs(middle.patterns - middle.items))) return positional;

  return budget.spend(shorter, (isSpent, limit) => {
    // Where every row differs there is nothing in common, and pairing by likeness needs the rest of the budget.
    const share = limit - (limit - verdictWalk.work) / 4;
    const run = commonSubsequence(
      middle.patterns,
      middle.items,
      (x, y) => matches(head + x, head + y),
      () => verdictWalk.work > share,
    );
    const apart = (pattern: number, item: number): number =>
      distance(expected[pattern], actual[item], mode.step(item), verdictWalk);
    const edits: Edit[] = [];
    let [x, y] = [0, 0];
    for (const [nextX, nextY] of [...run, [middle.patterns, middle.items] as const]) {
      const gap = { pattern: head + x, item: head + y, patterns: nextX - x, items: nextY - y };
      for (const edit of byLikeness(gap, apart, isSpent) ?? byPosition(gap))
        if (isEdit(edit)) edits.push(edit);
      [x, y] = [nextX + 1, nextY + 1];
    }
    const isShifted = edits.some((edit) => edit.missing === true || edit.pattern === undefined);
    const cost = (all: Edit[]): number =>
      all.reduce(
        (sum, { pattern, item, missing }) =>
          sum + (missing || pattern === undefined ? SKIP : apart(pattern, item)),
        0,
      );
    // Repeated values can line up by chance, which makes a shift of what is only a change in place.
    const isBetter =
      isShifted && (edits.length < positional.length || (!isSpent() && cost(edits) < cost(positional)));
    return isBetter ? edits : positional;
  });
}

function byPosition({ pattern, item, patterns, items }: Span): Edit[] {
  return Array.from({ length: Math.max(patterns, items) }, (_, n): Edit => {
    if (n >= items) return { pattern: pattern + n, item: item + n, missing: true };
    return { pattern: n < patterns ? pattern + n : undefined, item: item + n };
  });
}

/** Pairs the elements of a gap in order, so that the pairs are as alike as can be. Only a band of shifts is tried. */
function byLikeness(
  gap: Span,
  apart: (pattern: number, item: number) => number,
  isSpent: () => boolean,
): Edit[] | undefined {
  const { patterns, items } = gap;
  const lowest = Math.min(0, items - patterns) - 2;
  const width = Math.abs(items - patterns) + 5;
  if (patterns === 0 || items === 0 || patterns + items === 2 || (patterns + 1) * width > MAX_CELLS)
    return undefined;

  // The cheapest way from each cell to the end, and its first move: 0 pairs, 1 skips a pattern, 2 skips an item.
  const costs = new Float64Array((patterns + 1) * width);
  const moves = new Uint8Array(costs.length);
  const cell = (x: number, y: number): number => x * width + (y - x - lowest);
  const costFrom = (x: number, y: number): number =>
    x > patterns || y > items || y - x < lowest || y - x >= lowest + width ? Infinity : costs[cell(x, y)]!;
  for (let x = patterns; x >= 0; x--) {
    if (isSpent()) return undefined;
    for (let y = Math.min(items, x + lowest + width - 1); y >= Math.max(0, x + lowest); y--) {
      if (x === patterns && y === items) continue;
      const paired =
        x < patterns && y < items ? apart(gap.pattern + x, gap.item + y) + costFrom(x + 1, y + 1) : Infinity;
      const options = [paired, SKIP + costFrom(x + 1, y), SKIP + costFrom(x, y + 1)];
      const least = Math.min(...options);
      costs[cell(x, y)] = least;
      moves[cell(x, y)] = options.findIndex((option) => option <= least + 1e-9);
    }
  }

  const edits: Edit[] = [];
  for (let x = 0, y = 0; x < patterns || y < items;) {
    const move = moves[cell(x, y)];
    if (move === 1) edits.push({ pattern: gap.pattern + x++, item: gap.item + y, missing: true });
    else edits.push({ pattern: move === 0 ? gap.pattern + x++ : undefined, item: gap.item + y++ });
  }
  return edits;
}

const OVER_BUDGET = new Error('The budget for aligning a list is spent.');

/** A longest common subsequence of two lists, as pairs of indexes. Gives none once `isSpent` says so. */
function commonSubsequence(
  left: number,
  right: number,
  matches: (leftIndex: number, rightIndex: number) => boolean,
  isSpent: () => boolean,
): [number, number][] {
  const pairs: [number, number][] = [];
  const isCommon = (x: number, y: number): boolean => {
    // The library has no other way to stop.
    if (isSpent()) throw OVER_BUDGET;
    return matches(x, y);
  };
  try {
    loadDiffSequences().default(left, right, isCommon, (length, x, y) => {
      for (let n = 0; n < length; n++) pairs.push([x + n, y + n]);
    });
  } catch (error) {
    if (error === OVER_BUDGET) return [];
    throw error;
  }
  return pairs;
}
