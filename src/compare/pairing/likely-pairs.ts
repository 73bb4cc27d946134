import { isObject } from '../../shared/objects.js';
import { EXACT } from '../mode.js';
import type { Bag } from '../protocol.js';
import { printValue } from '../text/print-value.js';
import { unwrap } from '../unwrap.js';
import { contentsOf, isComparedByFields, isMatchedByFields } from '../values/contents.js';
import { isMatcher } from '../values/matchers.js';
import type { Bucket } from './buckets.js';

const MAX_DEPTH = 3;
const MAX_KEYS = 32;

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
  if (!isObject(value) || depth > MAX_DEPTH || isMatcher(value)) return '';
  const contents = contentsOf(value);
  if (contents.kind === 'instance' && !isMatchedByFields(contents)) return printValue(value, 200);
  if (contents.kind !== 'array' && !isComparedByFields(contents)) return '';
  const fields = contents.kind === 'array' ? contents.items.slice(0, MAX_KEYS) : contents.fields;
  const inner = Object.keys(fields)
    .slice(0, MAX_KEYS)
    .map((key): unknown => Object.getOwnPropertyDescriptor(fields, key)?.value);
  return inner
    .map((one) => looksOf(one, depth + 1))
    .sort()
    .join('');
}
