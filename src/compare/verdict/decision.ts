import type { Pair } from '../equality/inspect.js';
import type { Misuse } from '../equality/misuse.js';
import type { CaptureVariable, Walk } from '../protocol.js';
import type { CaptureEntry } from './capture-log.js';

/**
 * A decision that needs other pairs compared. It yields each pair and is told the verdict,
 * so that one piece of code runs by recursion near the root and on an explicit stack further down.
 */
export type Decision<Answer = boolean> = Generator<Pair, Answer, boolean>;

/** What a decision may know of the comparison that it is part of. */
export interface MatchContext extends Pick<Walk, 'testers' | 'work'> {
  readonly bindings: ReadonlyMap<CaptureVariable, unknown>;
  /** The values that captures have seen so far. Code that goes on after a failed pair must remove that pair's entries. */
  readonly captureLog: CaptureEntry[];
  /** Set if a pair failed by a misuse. Code that passes in spite of that pair must reset it. */
  misuse: Misuse | undefined;
}
