import { DETAIL } from '../../shared/symbols.js';
import { isConversion, type Step } from '../step.js';

/** One thing that differs. */
export interface Difference {
  /** The keys that lead to it in the actual value. For a missing element, the index at which it would be added. */
  path: unknown[];
  kind: 'changed' | 'missing' | 'unexpected';
  expected: unknown;
  actual: unknown;
  /** The cause, where the two values do not show it. */
  reason?: string;
}

/** What a report needs beyond the public fields. */
export interface Detail {
  /** The path with the nature of each step, where keys and indexes alone do not say it. */
  steps?: readonly Step[];
  /** Where a capture took the value that is expected here. */
  capturedAt?: readonly Step[];
  /** The first index at which two lists that differ only in order part ways. */
  from?: number;
}

export function detailOf(difference: Difference): Detail {
  return (difference as { [DETAIL]?: Detail })[DETAIL] ?? {};
}

export function addDetail(difference: Difference, detail: Detail): void {
  Object.defineProperty(difference, DETAIL, {
    value: { ...detailOf(difference), ...detail },
    configurable: true,
  });
}

export function stepsOf(difference: Difference): readonly Step[] {
  return (
    detailOf(difference).steps ??
    difference.path.map((key) => ({ key, via: typeof key === 'number' ? 'index' : 'key' }))
  );
}

/** A path as a chain of steps, which siblings share. The root is `undefined`. */
export interface Place extends Step {
  readonly parent: Place | undefined;
  readonly depth: number;
}

export function placeBelow(parent: Place | undefined, { key, via }: Step): Place {
  return { key, via, parent, depth: (parent?.depth ?? 0) + 1 };
}

export function differenceAt(
  place: Place | undefined,
  kind: Difference['kind'],
  expected: unknown,
  actual: unknown,
  reason?: string,
): Difference {
  const steps = new Array<Step>(place?.depth ?? 0);
  for (let step = place; step; step = step.parent) steps[step.depth - 1] = step;
  const isPlain = steps.every(({ via }) => via === 'key' || via === 'index');
  const path = (isPlain ? steps : steps.filter(({ via }) => !isConversion(via))).map(({ key }) => key);
  const difference: Difference = reason
    ? { path, kind, expected, actual, reason }
    : { path, kind, expected, actual };
  if (!isPlain) addDetail(difference, { steps });
  return difference;
}
