import { loadDiffSequences } from './libraries.js';

const OVER_BUDGET = new Error('The budget for aligning a list is spent.');

/** A longest common subsequence of two lists, as pairs of indexes. Gives `undefined` once `isSpent` says so. */
export function commonSubsequence(
  left: number,
  right: number,
  matches: (leftIndex: number, rightIndex: number) => boolean,
  isSpent: () => boolean,
): [number, number][] | undefined {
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
    if (error === OVER_BUDGET) return undefined;
    throw error;
  }
  return pairs;
}
