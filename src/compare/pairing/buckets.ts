import { isObject } from '../../shared/objects.js';
import { Map } from '../globals.js';
import { EXACT, type Mode } from '../mode.js';
import type { Bag } from '../protocol.js';
import { printValue } from '../text/print-value.js';
import { unwrap } from '../unwrap.js';
import { contentsOf, isComparedByFields, isMatchedByFields } from '../values/contents.js';
import { isMatcher } from '../values/matchers.js';
import { chooseBucketKeys, digester, type BucketKey } from './bucket-keys.js';
import { Choice, ChoiceLookup } from './choices.js';
import { readItem, readPattern } from './index-path.js';

/** Some patterns, and every item that one of them could match, both as indexes. An item may be in several buckets. */
export interface Bucket {
  patterns: number[];
  items: number[];
}

/** Up to this many patterns or items, trying them costs less than dividing them. A first fit tries this many too. */
export const FEW = 6;
/** Never written to. */
const NO_PATTERNS: number[] = [];
const MAX_LOOKS_DEPTH = 3;
const MAX_LOOKS_KEYS = 32;

/** Divides a bucket by the concrete values in its patterns, until each part is small or its patterns look alike. */
export function divide(bag: Bag, all: Bucket, mode: Mode | undefined): Bucket[] {
  if (!mode) return [all];
  const done: Bucket[] = [];
  const pending = [all];
  const isSmall = (bucket: Bucket): boolean => bucket.patterns.length <= FEW || bucket.items.length <= FEW;
  for (let bucket = pending.pop(); bucket; bucket = pending.pop()) {
    const [bucketKey] = isSmall(bucket) ? [] : chooseBucketKeys(bag.patterns, bucket.patterns, mode, 1);
    for (const part of bucketKey ? splitBucket(bag, bucket, bucketKey, mode) : [bucket]) {
      (isSmall(part) || part.patterns.length === bucket.patterns.length ? done : pending).push(part);
    }
  }
  return done;
}

/** Splits a bucket by one key. The patterns that it cannot read keep every item, and come last. */
export function splitBucket(bag: Bag, bucket: Bucket, { path, whole }: BucketKey, mode: Mode): Bucket[] {
  // With unique ids there is a part for each row. So arrays start as literals, and `tokens` is emptied by popping:
  // a first push to an empty array reserves 17 slots, and the collector has to move them all.
  const tokens: unknown[] = [];
  const digest = digester();
  const byToken = new Map<unknown, Bucket>();
  const inEveryBucket: number[] = [];
  const file = (token: unknown, item: number): void => {
    const part = byToken.get(token);
    if (!part) byToken.set(token, { patterns: NO_PATTERNS, items: [item] });
    else if (part.items.at(-1) !== item) part.items.push(item);
  };
  for (const item of bucket.items) {
    while (tokens.length > 0) tokens.pop();
    if (!readItem(bag.items[item], path, 0, tokens)) inEveryBucket.push(item);
    else if (whole) file(digest(tokens), item);
    else for (const token of tokens) file(token, item);
  }

  const parts: Bucket[] = [];
  const empty: Bucket = { patterns: NO_PATTERNS, items: [] };
  const rest: Bucket = { patterns: [], items: bucket.items };
  let choices: ChoiceLookup | undefined;
  const byChoice = new Map<number[], Bucket>();
  const partOf = (token: unknown): Bucket => {
    if (!(token instanceof Choice)) return byToken.get(token) ?? empty;
    const items = (choices ??= new ChoiceLookup(byToken, bucket.items.length)).itemsOf(token);
    if (items && !byChoice.has(items)) byChoice.set(items, { patterns: NO_PATTERNS, items });
    return items ? byChoice.get(items)! : rest;
  };
  for (const pattern of bucket.patterns) {
    while (tokens.length > 0) tokens.pop();
    const complete = readPattern(bag.patterns[pattern], mode, path, 0, tokens);
    let part = rest;
    if (whole && complete) part = partOf(digest(tokens));
    if (!whole && tokens.length > 0)
      part = tokens.map(partOf).reduce((a, b) => (b.items.length < a.items.length ? b : a));
    if (part.patterns !== NO_PATTERNS) part.patterns.push(pattern);
    else {
      part.patterns = [pattern];
      if (inEveryBucket.length > 0) part.items = [...new Set(part.items.concat(inEveryBucket))];
      parts.push(part);
    }
  }
  if (rest.patterns.length > 0) parts.push(rest);
  return parts;
}

/**
 * For rows that hold instances with an `equals` of their own: each pattern with the items whose instances look the same.
 * Only `equals` can rule a pair out, so this is no index. It gives the pairs that are worth trying first.
 */
export function likelyPairs(bag: Bag, { patterns, items }: Bucket): Bucket[] {
  if (looksOf(bag.patterns[patterns[0]!], 0) === '') return [];
  const byLooks = new Map<string, Bucket>();
  for (const item of items) {
    const looks = looksOf(bag.items[item], 0);
    if (!byLooks.has(looks)) byLooks.set(looks, { patterns: [], items: [] });
    byLooks.get(looks)!.items.push(item);
  }
  for (const pattern of patterns) byLooks.get(looksOf(bag.patterns[pattern], 0))?.patterns.push(pattern);
  return [...byLooks.values()];
}

function looksOf(row: unknown, depth: number): string {
  const { value } = unwrap(row, EXACT);
  if (!isObject(value) || depth > MAX_LOOKS_DEPTH || isMatcher(value)) return '';
  const contents = contentsOf(value);
  if (contents.kind === 'instance' && !isMatchedByFields(contents)) return printValue(value, 200);
  if (contents.kind !== 'array' && !isComparedByFields(contents)) return '';
  const fields = contents.kind === 'array' ? contents.items.slice(0, MAX_LOOKS_KEYS) : contents.fields;
  const inner = Object.keys(fields)
    .slice(0, MAX_LOOKS_KEYS)
    .map((key): unknown => Object.getOwnPropertyDescriptor(fields, key)?.value);
  return inner
    .map((one) => looksOf(one, depth + 1))
    .sort()
    .join('');
}
