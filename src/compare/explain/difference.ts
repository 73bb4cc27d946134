import { DETAIL } from '../../shared/symbols.js';
import type { Pair } from '../equality/inspect.js';
import { Mode } from '../mode.js';
import type { CaptureVariable } from '../protocol.js';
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
  /** The end of the path, with the nature of each step. The root has none. */
  place?: Place | undefined;
  /** For a pattern that was compared or is missing: the mode and the captures' values that held for it. */
  mode?: Mode | undefined;
  bindings?: ReadonlyMap<CaptureVariable, unknown>;
  /** Where a capture took the value that is expected here. */
  capturedAt?: readonly Step[];
  /** The first index at which two lists that differ only in order part ways. */
  from?: number;
}

export function detailOf(difference: Difference): Detail {
  return (difference as { [DETAIL]?: Detail })[DETAIL] ?? {};
}

export function stepsOf(difference: Difference): readonly Step[] {
  return stepsTo(detailOf(difference).place);
}

/** A path as a chain of steps, which siblings share. The root is `undefined`. */
export interface Place extends Step {
  readonly parent: Place | undefined;
  readonly depth: number;
  /** The pair that this step leads into. */
  readonly container: Pair;
}

export function placeBelow(parent: Place | undefined, container: Pair, { key, via }: Step): Place {
  return { key, via, parent, container, depth: (parent?.depth ?? 0) + 1 };
}

function stepsTo(place: Place | undefined): Step[] {
  const steps = new Array<Step>(place?.depth ?? 0);
  for (let step = place; step; step = step.parent) steps[step.depth - 1] = step;
  return steps;
}

export function differenceAt(
  detail: Detail,
  kind: Difference['kind'],
  expected: unknown,
  actual: unknown,
  reason?: string,
): Difference {
  const path = stepsTo(detail.place)
    .filter(({ via }) => !isConversion(via))
    .map(({ key }) => key);
  const difference = reason ? { path, kind, expected, actual, reason } : { path, kind, expected, actual };
  return Object.defineProperty(difference, DETAIL, { value: detail });
}
