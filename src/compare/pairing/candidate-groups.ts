import { FEW, type Bucket } from './buckets.js';
import { groupIdenticalPatterns } from './identical-patterns.js';
import type { Pairing } from './pairing.js';

/** A list of items that is searched many times. It remembers the runs of items that are out for good, and skips them. */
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
export interface CandidateGroup {
  readonly items: readonly number[];
}

/** Finds the group of a pattern. A bucket is sorted into groups only when one of its patterns is asked for. */
export function candidateGroupFinder(pairing: Pairing): (pattern: number) => CandidateGroup {
  const bucketOf = new Array<Bucket>(pairing.itemOf.length);
  for (const bucket of pairing.buckets()) for (const pattern of bucket.patterns) bucketOf[pattern] = bucket;
  const groupOf = new Map<number, CandidateGroup>();

  return (pattern) => {
    if (!groupOf.has(pattern)) {
      const { patterns, items } = bucketOf[pattern]!;
      const groups =
        patterns.length > FEW
          ? groupIdenticalPatterns(pairing.bag.patterns, patterns)
          : patterns.map((one) => [one]);
      const identicalTo = new Map(groups.map((identical) => [identical[0]!, identical]));
      // The first sample can miss a few odd patterns among many identical ones. With one of each group it cannot.
      for (const part of pairing.divide({ patterns: [...identicalTo.keys()], items })) {
        for (const first of part.patterns) {
          const candidateGroup = { items: part.items };
          for (const other of identicalTo.get(first)!) groupOf.set(other, candidateGroup);
        }
      }
    }
    return groupOf.get(pattern)!;
  };
}
