import { EXACT } from '../../compare/mode.js';
import { chooseBucketKeys } from '../../compare/pairing/bucket-keys.js';
import { FEW } from '../../compare/pairing/buckets.js';
import { Choice } from '../../compare/pairing/choices.js';
import { readItem, readPattern } from '../../compare/pairing/index-path.js';

/** Gives the positions of all the patterns that could match an item. */
export type RuleIndex = (item: unknown) => readonly number[];

/** The engine's index for items that come one at a time. `among` lists the positions of the patterns to use. */
export function indexRules(patterns: readonly unknown[], among: readonly number[]): RuleIndex {
  const [key] = among.length > FEW ? chooseBucketKeys(patterns, among, EXACT, 1) : [];
  if (!key) return () => among;
  const byToken = new Map<unknown, number[]>();
  const unread: number[] = [];
  for (const position of among) {
    const all: unknown[] = [];
    readPattern(patterns[position], EXACT, key.path, 0, all);
    const tokens = all.filter((token) => !(token instanceof Choice));
    if (tokens.length === 0) unread.push(position);
    else if (byToken.has(tokens[0])) byToken.get(tokens[0])!.push(position);
    else byToken.set(tokens[0], [position]);
  }
  const indexOf = (some: readonly number[]): RuleIndex =>
    some.length < among.length ? indexRules(patterns, some) : () => some;
  const parts = new Map([...byToken].map(([token, some]) => [token, indexOf(some)]));
  const rest = indexOf(unread);
  return (item) => {
    const tokens: unknown[] = [];
    if (!readItem(item, key.path, 0, tokens)) return among;
    return [...new Set(tokens)].flatMap((token) => parts.get(token)?.(item) ?? []).concat(rest(item));
  };
}
