/** The most insertions and deletions that are searched for. Memory grows with its square. */
const MAX_EDITS = 1000;

/**
 * A longest common subsequence of two lists by Myers' method, as pairs of indexes.
 * Gives `undefined` when they are too far apart, or once `isSpent` says so.
 */
export function commonSubsequence(
  left: number,
  right: number,
  matches: (leftIndex: number, rightIndex: number) => boolean,
  isSpent: () => boolean,
): [number, number][] | undefined {
  // rounds[d][i] is how far along the left list d edits reach, on the diagonal x - y = 2i - d.
  const rounds: number[][] = [];
  const comesFromAbove = (before: number[], i: number): boolean => (before[i - 1] ?? -1) < (before[i] ?? -1);
  const startOf = (before: number[] | undefined, i: number): number =>
    !before ? 0 : comesFromAbove(before, i) ? before[i]! : before[i - 1]! + 1;

  for (let edits = 0; edits <= MAX_EDITS && !isSpent(); edits++) {
    const round: number[] = [];
    rounds.push(round);
    for (let i = 0; i <= edits; i++) {
      const diagonal = 2 * i - edits;
      let x = startOf(rounds[edits - 1], i);
      while (x < left && x - diagonal < right && matches(x, x - diagonal)) x++;
      round.push(x);
      if (x < left || x - diagonal < right) continue;

      const run: [number, number][] = [];
      for (let d = edits, at = i; d >= 0; d--) {
        const before = rounds[d - 1];
        for (let back = rounds[d]![at]! - 1; back >= startOf(before, at); back--)
          run.push([back, back - (2 * at - d)]);
        if (before && !comesFromAbove(before, at)) at--;
      }
      return run.reverse();
    }
  }
  return undefined;
}
