import { ANY_INDEX } from '../../shared/symbols.js';
import type { Mode } from '../mode.js';
import type { Budget } from './budget.js';

/** If two ordered lists differ only in their order, the first index at which they do, and where its element is. */
export function firstMisplaced(
  expected: readonly unknown[],
  actual: readonly unknown[],
  mode: Mode,
  budget: Budget,
): { from: number; to: number } | undefined {
  if (expected.length !== actual.length || expected.length < 2) return undefined;
  // An ignored path that names an index makes the position of an element part of how it compares.
  if (mode.step(ANY_INDEX) !== mode.step(-1)) return undefined;
  const misplaced = [...expected.keys()].filter((index) => {
    const inner = mode.step(index);
    return inner && !budget.verdictWalk.test(expected[index], actual[index], inner);
  });
  if (misplaced.length < 2) return undefined;
  const pick = (list: readonly unknown[]): unknown[] => misplaced.map((index) => list[index]);
  const bag = { patterns: pick(expected), items: pick(actual), extras: false, via: 'index' } as const;
  if (!budget.pairsUp(bag, mode)) return undefined;
  const from = misplaced[0]!;
  return {
    from,
    to: misplaced.find((index) => budget.verdictWalk.test(expected[from], actual[index], mode.step(index)!))!,
  };
}
