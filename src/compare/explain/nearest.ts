import { isObject } from '../../shared/objects.js';
import { ANY_INDEX } from '../../shared/symbols.js';
import type { Pair } from '../equality/inspect.js';
import { EXACT, type Mode } from '../mode.js';
import { chooseBucketKeys } from '../pairing/bucket-keys.js';
import { splitBucket, type Bucket } from '../pairing/buckets.js';
import { UNPAIRED, type Pairing } from '../pairing/pairing.js';
import type { Bag, Walk } from '../protocol.js';
import { addTo } from '../../shared/tables.js';
import { unwrap } from '../unwrap.js';
import { kindOf } from '../values/kind.js';
import type { Edit } from './align.js';
import type { Budget } from './budget.js';
import { distance } from './distance.js';

/** Up to this many pairs of leftovers, every one is measured. */
const MEASURE_ALL = 10_000;
/** Among the extras that `containing` allows, only a close one is likely to be the one that was meant. */
export const NEAR_AMONG_EXTRAS = 0.6;

/** How far an element is from a pattern. One that only has more keys is the one that was meant, however many they are. */
export function distanceOfElement({ expected, actual, mode }: Pair, { verdictWalk }: Budget): number {
  const far = distance(expected, actual, mode, verdictWalk);
  return far > 0.5 && far < 1 && verdictWalk.test(expected, actual, mode.within({ partial: true }))
    ? 0.5
    : far;
}

/** Sets what an unordered list left over beside its nearest counterpart. Past the budget, the rest stands alone. */
export function pairNearest(pairing: Pairing, budget: Budget): Edit[] {
  const { bag } = pairing;
  const apart = (pattern: number, item: number): number =>
    distanceOfElement(pairing.trial(pattern, item), budget);
  const itemOfPattern = new Map<number, number>();
  const takenItems = new Set<number>();

  const left = budget.spend(pairing.all.items.length, (isSpent) => {
    freeNearerItems(pairing, apart, budget, isSpent);
    const leftovers = pairing.leftovers();
    const isOnlyChoice = !bag.extras && leftovers.patterns.length === 1 && leftovers.items.length === 1;
    const isNear = (far: number): boolean =>
      isOnlyChoice || (bag.extras ? far <= NEAR_AMONG_EXTRAS : far < 1);
    const stillOpen = (): Bucket => ({
      patterns: leftovers.patterns.filter((pattern) => !itemOfPattern.has(pattern)),
      items: leftovers.items.filter((item) => !takenItems.has(item)),
    });
    for (const buckets of candidateRounds(pairing, leftovers, stillOpen)) {
      const edges: [far: number, pattern: number, item: number][] = [];
      for (const { patterns, items } of buckets) {
        const open = items.filter((item) => !takenItems.has(item));
        for (const pattern of patterns) {
          if (itemOfPattern.has(pattern) || isSpent()) continue;
          for (const item of open) edges.push([apart(pattern, item), pattern, item]);
        }
      }
      for (const [far, pattern, item] of edges.sort((a, b) => a[0] - b[0])) {
        if (!isNear(far) || itemOfPattern.has(pattern) || takenItems.has(item)) continue;
        itemOfPattern.set(pattern, item);
        takenItems.add(item);
      }
      if (itemOfPattern.size === Math.min(leftovers.patterns.length, leftovers.items.length)) break;
    }
    return leftovers;
  });

  const edits: Edit[] = [...itemOfPattern].map(([pattern, item]) => ({ pattern, item }));
  for (const item of bag.extras ? [] : left.items)
    if (!takenItems.has(item)) edits.push({ pattern: undefined, item });
  let end = bag.items.length;
  for (const pattern of left.patterns)
    if (!itemOfPattern.has(pattern)) edits.push({ pattern, item: end++, missing: true });
  return edits.sort((a, b) => a.item - b.item);
}

/** Which leftovers to measure against each other: all of a few, else those that share a distinctive value. */
function* candidateRounds(
  { bag, mode }: Pairing,
  leftovers: Bucket,
  stillOpen: () => Bucket,
): Generator<Bucket[]> {
  const size = ({ patterns, items }: Bucket): number => patterns.length * items.length;
  if (size(leftovers) <= MEASURE_ALL || leftovers.patterns.length <= 4) {
    yield [leftovers];
    return;
  }
  const inner = mode.step(ANY_INDEX);
  for (const bucketKey of inner ? chooseBucketKeys(bag.patterns, leftovers.patterns, inner, 6) : []) {
    yield splitBucket(bag, leftovers, bucketKey, inner!).filter((bucket) => size(bucket) <= 100);
  }
  yield bySharedValue(bag, stillOpen());
  // Among rows that are all alike, any counterpart is as near as another.
  const { patterns, items } = stillOpen();
  yield patterns.slice(0, items.length).map((pattern, n) => ({ patterns: [pattern], items: [items[n]!] }));
}

/** For rows whose keys have changed: each pattern with the few items that hold one of its values, under any key. */
function bySharedValue(bag: Bag, { patterns, items }: Bucket): Bucket[] {
  if (patterns.length === 0) return [];
  const valuesOf = (row: unknown, depth: number): unknown[] => {
    if (!isObject(row)) return [row];
    if (depth === 0 || kindOf(row) !== 'plain') return [];
    const fields = Object.keys(row).slice(0, 16);
    return fields.flatMap((key) => valuesOf(Object.getOwnPropertyDescriptor(row, key)?.value, depth - 1));
  };
  const holders = new Map<unknown, number[]>();
  for (const item of items) for (const value of valuesOf(bag.items[item], 2)) addTo(holders, value, item);
  return patterns.map((pattern) => {
    const lists = valuesOf(unwrap(bag.patterns[pattern], EXACT).value, 2).map(
      (value) => holders.get(value) ?? [],
    );
    return { patterns: [pattern], items: [...new Set(lists.filter((list) => list.length <= 3).flat())] };
  });
}

/** A wildcard may have taken the very row that a leftover pattern nearly matches. It gets a spare one instead. */
function freeNearerItems(
  pairing: Pairing,
  apart: (pattern: number, item: number) => number,
  { verdictWalk }: Budget,
  isSpent: () => boolean,
): void {
  const { patterns, items: spare } = pairing.leftovers();
  if (patterns.length === 0 || spare.length === 0 || patterns.length * spare.length > 100) return;
  if (pairing.all.items.length * spare.length > MEASURE_ALL) return;
  for (const pattern of patterns) {
    let best = Math.min(...spare.map((item) => apart(pattern, item)));
    let swap: [item: number, spareIndex: number] | undefined;
    for (const item of pairing.all.items) {
      const owner = pairing.patternOf[item]!;
      if (owner === UNPAIRED || isSpent()) continue;
      const spareIndex = spare.findIndex((other) => pairing.fits(owner, other, verdictWalk));
      const far = spareIndex < 0 ? 1 : apart(pattern, item);
      if (far < best) [best, swap] = [far, [item, spareIndex]];
    }
    if (!swap) continue;
    const [item, spareIndex] = swap;
    pairing.join(pairing.patternOf[item]!, spare[spareIndex]!, undefined);
    pairing.patternOf[item] = UNPAIRED;
    spare[spareIndex] = item;
  }
}

/** The one alternative that an object was plainly meant to match, if there is one. */
export function nearestAlternative(
  patterns: readonly unknown[],
  actual: unknown,
  mode: Mode,
  walk: Walk,
): Pair | undefined {
  if (!isObject(actual)) return undefined;
  const [first, second] = patterns
    .map((expected) => ({ expected, actual, mode, far: distance(expected, actual, mode, walk) }))
    .sort((a, b) => a.far - b.far);
  const nextFar = second?.far ?? 1;
  return first && first.far < nextFar && (first.far <= 0.5 || nextFar === 1) ? first : undefined;
}
