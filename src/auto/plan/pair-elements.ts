import { align } from '../../compare/explain/align.js';
import type { Budget } from '../../compare/explain/budget.js';
import { distance } from '../../compare/explain/distance.js';
import { pairNearest } from '../../compare/explain/nearest.js';
import type { Mode } from '../../compare/mode.js';
import { UNPAIRED } from '../../compare/pairing/pairing.js';
import { printValue } from '../../compare/text/print-value.js';
import { pairsById } from './row-ids.js';

/** For each item, the index of the pattern that is to match it, once edited. A new item has none. */
export type Origins = (number | undefined)[];

/** Up to this many pairs of changed elements are searched for one that has moved as well. */
const MAX_MEASURED = 10_000;
/** An element that has moved and changed must still be this near, or it is another one. */
const NEAR = 0.5;
const MAX_SORTED = 2000;
const VARYING = /[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}|\d{4}-\d\d-\d\dT[\d:.]+/gi;

/** Pairs the elements of an ordered list: those that stay in order, then those that have moved. */
export function pairOrdered(
  patterns: readonly unknown[],
  items: readonly unknown[],
  mode: Mode,
  budget: Budget,
): Origins {
  const edits = align(patterns, items, mode, budget);
  const openPatterns = new Set(edits.flatMap(({ pattern }) => pattern ?? []));
  const openItems = new Set(edits.flatMap(({ item, missing }) => (missing ? [] : item)));
  const settled = [...patterns.keys()].filter((pattern) => !openPatterns.has(pattern)).values();
  const origins: Origins = Array.from(items, (_, item) =>
    openItems.has(item) ? undefined : settled.next().value,
  );
  const join = (pattern: number, item: number): void => {
    if (!openPatterns.has(pattern) || !openItems.has(item)) return;
    origins[item] = pattern;
    openPatterns.delete(pattern);
    openItems.delete(item);
  };

  const [left, right] = [[...openPatterns], [...openItems]];
  const open = { patterns: left.map((n) => patterns[n]), items: right.map((n) => items[n]) };
  const moved = budget.pair({ ...open, extras: false, via: 'index' }, mode);
  for (const [pattern, item] of moved?.itemOf.entries() ?? [])
    if (item !== UNPAIRED) join(left[pattern]!, right[item]!);
  for (const [pattern, item] of pairsById(patterns, items, { patterns: openPatterns, items: openItems }))
    join(pattern, item);

  const apart = (pattern: number, item: number): number =>
    distance(patterns[pattern], items[item], mode.step(item), budget.verdictWalk);
  // Those that face each other come first, and so win a tie.
  const candidates = edits.flatMap(({ pattern, item, missing }) =>
    pattern === undefined || missing ? [] : { pattern, item, far: apart(pattern, item) },
  );
  for (const pattern of openPatterns.size * openItems.size <= MAX_MEASURED ? openPatterns : []) {
    for (const item of openItems) {
      const far = apart(pattern, item);
      if (far <= NEAR) candidates.push({ pattern, item, far });
    }
  }
  for (const { pattern, item } of candidates.sort((a, b) => a.far - b.far)) join(pattern, item);
  return origins;
}

/** Pairs the elements of an unordered list or a Set. Gives `undefined` if that is too much work. */
export function pairUnordered(
  patterns: readonly unknown[],
  items: readonly unknown[],
  mode: Mode,
  budget: Budget,
): Origins | undefined {
  // The items may come in another order in the next run, and a tie must then fall the same way.
  const order = [...items.keys()];
  if (items.length <= MAX_SORTED) {
    const texts = Array.from(items, (item) => printValue(item, 400).replace(VARYING, ''));
    order.sort((a, b) => (texts[a]! < texts[b]! ? -1 : texts[a]! > texts[b]! ? 1 : 0));
  }
  const sorted = order.map((n) => items[n]);
  const pairing = budget.pair({ patterns, items: sorted, extras: false, via: 'index' }, mode);
  if (!pairing) return undefined;
  for (const [pattern, item] of pairsById(patterns, sorted, pairing.leftovers()))
    if (pairing.patternOf[item] === UNPAIRED) pairing.join(pattern, item, undefined);
  const nearest = pairNearest(pairing, budget);
  const origins: Origins = Array.from(items, () => undefined);
  for (const [item, pattern] of pairing.patternOf.entries())
    if (pattern !== UNPAIRED) origins[order[item]!] = pattern;
  for (const { pattern, item, missing } of nearest) if (!missing) origins[order[item]!] = pattern;
  return origins;
}
