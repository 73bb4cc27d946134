import { FEW, type Bucket } from './buckets.js';
import type { Pairing } from './pairing.js';
import { groupTwins } from './twins.js';

/** Items that a search passes over again and again, so it learns to jump those that have dropped out for good. */
export class Candidates {
  private readonly jumps: number[] = [];

  constructor(
    private readonly items: readonly number[],
    private readonly isOut: (item: number) => boolean,
  ) {}

  /** The first position from `start` on whose item is still in, or the length. */
  next(start: number): number {
    let end = start;
    while (end < this.items.length && (this.jumps[end] !== undefined || this.isOut(this.items[end]!))) {
      end = this.jumps[end] ?? end + 1;
    }
    for (let at = start; at < end;) {
      const following = this.jumps[at] ?? at + 1;
      this.jumps[at] = end;
      at = following;
    }
    return end;
  }
}

/** Patterns that are written alike, and the items that they could match. */
export interface Team {
  readonly items: readonly number[];
}

/** Finds the team of a pattern. A bucket is sorted into teams only when one of its patterns is asked for. */
export function teamFinder(pairing: Pairing): (pattern: number) => Team {
  const bucketOf = new Array<Bucket>(pairing.itemOf.length);
  for (const bucket of pairing.buckets()) for (const pattern of bucket.patterns) bucketOf[pattern] = bucket;
  const teamOf = new Map<number, Team>();

  return (pattern) => {
    if (!teamOf.has(pattern)) {
      const { patterns, items } = bucketOf[pattern]!;
      const groups =
        patterns.length > FEW ? groupTwins(pairing.bag.patterns, patterns) : patterns.map((one) => [one]);
      const twinsOf = new Map(groups.map((twins) => [twins[0]!, twins]));
      // A few odd patterns among many alike escape the first sample. One of each group shows them.
      for (const part of pairing.divide({ patterns: [...twinsOf.keys()], items })) {
        for (const first of part.patterns) {
          const team = { items: part.items };
          for (const twin of twinsOf.get(first)!) teamOf.set(twin, team);
        }
      }
    }
    return teamOf.get(pattern)!;
  };
}
