import { isObject } from '../../shared/objects.js';
import type { Pair } from '../equality/inspect.js';
import type { Mode } from '../mode.js';
import { distance } from './distance.js';
import type { ReportWalk } from './report-walk.js';

/** The one alternative that an object was plainly meant to match, if there is one. */
export function nearestAlternative(
  patterns: readonly unknown[],
  actual: unknown,
  mode: Mode,
  walk: ReportWalk,
): Pair | undefined {
  if (!isObject(actual)) return undefined;
  const [first, second] = patterns
    .map((expected) => ({
      expected,
      actual,
      mode,
      far: distance(expected, actual, mode, walk),
    }))
    .sort((a, b) => a.far - b.far);
  return first && first.far < (second?.far ?? 1) && (first.far <= 0.5 || (second?.far ?? 1) === 1)
    ? first
    : undefined;
}
