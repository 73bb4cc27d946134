import { Map } from '../globals.js';
import type { Mode } from '../mode.js';
import type { Bag } from '../protocol.js';
import { chooseSieves, digester, type Sieve } from './choose-probe.js';
import { readItem, readPattern } from './probe.js';

/** Some patterns, and every item that one of them could match, both as indexes. An item may be in several buckets. */
export interface Bucket {
  readonly patterns: number[];
  items: number[];
}

/** Up to this many patterns or items, trying them costs less than sorting them. */
export const FEW = 6;

/** Divides a bucket by the concrete values in its patterns, until each part is small or its patterns look alike. */
export function divide(bag: Bag, all: Bucket, mode: Mode | undefined): Bucket[] {
  if (!mode) return [all];
  const done: Bucket[] = [];
  const pending = [all];
  const isSmall = (bucket: Bucket): boolean => bucket.patterns.length <= FEW || bucket.items.length <= FEW;
  for (let bucket = pending.pop(); bucket; bucket = pending.pop()) {
    const [sieve] = isSmall(bucket) ? [] : chooseSieves(bag.patterns, bucket.patterns, mode, 1);
    for (const part of sieve ? sift(bag, bucket, sieve, mode) : [bucket]) {
      (isSmall(part) || part.patterns.length === bucket.patterns.length ? done : pending).push(part);
    }
  }
  return done;
}

/** Splits a bucket by one sieve. The patterns that it cannot read keep every item, and come last. */
export function sift(bag: Bag, bucket: Bucket, { probe, whole }: Sieve, mode: Mode): Bucket[] {
  const digest = digester();
  const byToken = new Map<unknown, number[]>();
  const unlisted: number[] = [];
  let tokens: unknown[];
  const file = (token: unknown, item: number): void => {
    const items = byToken.get(token);
    if (!items) byToken.set(token, [item]);
    else if (items.at(-1) !== item) items.push(item);
  };
  for (const item of bucket.items) {
    if (!readItem(bag.items[item], probe, 0, (tokens = []))) unlisted.push(item);
    else if (whole) file(digest(tokens), item);
    else for (const token of tokens) file(token, item);
  }

  const none: number[] = [];
  const parts = new Map<number[], Bucket>();
  const rest: Bucket = { patterns: [], items: bucket.items };
  for (const pattern of bucket.patterns) {
    const complete = readPattern(bag.patterns[pattern], mode, probe, 0, (tokens = []));
    if (whole ? !complete : tokens.length === 0) {
      rest.patterns.push(pattern);
      continue;
    }
    const items = whole
      ? (byToken.get(digest(tokens)) ?? none)
      : tokens.map((token) => byToken.get(token) ?? none).reduce((a, b) => (b.length < a.length ? b : a));
    const part = parts.get(items);
    if (part) part.patterns.push(pattern);
    else
      parts.set(items, { patterns: [pattern], items: unlisted.length > 0 ? items.concat(unlisted) : items });
  }
  return rest.patterns.length > 0 ? [...parts.values(), rest] : [...parts.values()];
}
