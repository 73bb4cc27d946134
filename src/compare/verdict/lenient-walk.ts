import type { Pair } from '../equality/inspect.js';
import { misuseIn } from '../equality/misuse.js';
import type { Mode } from '../mode.js';
import { bodyOf, type Tester } from '../protocol.js';
import { isMatcher } from '../values/matchers.js';
import { VerdictWalk } from './verdict-walk.js';

/** Takes each misuse for a match. */
class LenientWalk extends VerdictWalk {
  override same(expected: unknown, actual: unknown, mode: Mode): boolean {
    if (misuseIn(expected, actual)) return true;
    if (bodyOf(expected) || !isMatcher(expected)) return super.same(expected, actual, mode);
    // A runner's container asks the runner too, which forgives nothing.
    const strict = new VerdictWalk(this.testers);
    return strict.same(expected, actual, mode) || strict.misuse !== undefined;
  }

  override not(pattern: unknown, actual: unknown, mode: Mode): boolean {
    return new VerdictWalk(this.testers).not(pattern, actual, mode);
  }
}

/** Whether a pair that failed by a misuse also differs at a place where there is none. */
export function differsBesidesMisuse({ expected, actual, mode }: Pair, testers: readonly Tester[]): boolean {
  const walk = new LenientWalk(testers);
  // In deep data `same` is not called, so a misuse there is still recorded.
  return !walk.same(expected, actual, mode) && !walk.misuse;
}
