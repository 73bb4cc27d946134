import type { Marker } from '../compare/marker.js';
import { currentRunner } from '../runner/current-runner.js';
import type { RunningTest } from '../runner/runner.js';
import { messageOf } from '../shared/errors.js';
import type { Attempt, CallSite, ExecutionOutcome } from './edit/execution.js';
import { MEANT_TO_FAIL, orRefusal, RETRIED, SiteRefusal } from './edit/refusal.js';
import type { Plan } from './plan/plan.js';
import { stackAbove } from './record/call-site.js';
import { isRecording, record } from './record/recorder.js';

/** How an assertion is used, as far as its runner tells. */
export interface Usage {
  readonly isNot?: boolean | undefined;
  /** Vitest's `expect.poll`. */
  readonly poll?: boolean | undefined;
  /** Vitest's record of the test. */
  readonly task?: object | undefined;
}

/** A plan that the engine has found to match, and its result. */
export interface Mended<Result> extends Plan {
  readonly result: Result;
}

// As the module loads, which is before any test can call `vi.waitFor`.
const isInRunnersWaitFor = isRecording ? currentRunner().followWaitFor?.() : undefined;

const PASSED: ExecutionOutcome = { kind: 'passed' };
const refused = (reason: string): Attempt => ({ kind: 'refused', reason });

/**
 * Under the update command, records an assertion. Gives the result with the edited pattern, if the test is to go on
 * with that. `mend` throws a `SiteRefusal` if no edit will do.
 */
export function observe<Result>(
  { site, isEmpty }: Marker,
  usage: Usage,
  pass: boolean,
  mend: () => Mended<Result>,
): Result | undefined {
  const seen = isRecording ? outcomeOf(isEmpty, usage, pass, mend) : undefined;
  if (seen) record({ site: site as CallSite | undefined, isEmpty, outcome: seen.outcome });
  if (isEmpty && usage.isNot)
    throw new TypeError(
      'An empty auto() cannot stand under .not: it would pass for every value, and is never filled in.',
    );
  return seen?.result;
}

function outcomeOf<Result>(
  isEmpty: boolean,
  usage: Usage,
  pass: boolean,
  mend: () => Mended<Result>,
): { outcome: ExecutionOutcome; result?: Result | undefined } {
  if (usage.isNot) return { outcome: pass || isEmpty ? refused('nothing is written under .not') : PASSED };
  if (pass) return { outcome: PASSED };
  let test: RunningTest;
  try {
    test = currentRunner().runningTest(usage.task);
  } catch (error) {
    // The command ends each reason with a full stop.
    return { outcome: refused(messageOf(error).slice(0, -1)) };
  }
  if (test.isMeantToFail) return { outcome: isEmpty ? refused(MEANT_TO_FAIL) : PASSED };
  if (usage.poll || isInWaitFor()) return { outcome: { kind: 'retried', attempt: refused(RETRIED) } };
  const mended = orRefusal(mend);
  const isRefused = mended instanceof SiteRefusal;
  const attempt: Attempt = isRefused ? refused(mended.message) : { kind: 'edit', edit: mended.edit };
  // The test must fail for its runner to try again, and the pattern may be right the next time.
  if (test.hasRetries && !isEmpty) return { outcome: { kind: 'retried', attempt } };
  return { outcome: attempt, result: isRefused ? undefined : mended.result };
}

function isInWaitFor(): boolean {
  // Testing Library's `waitFor` calls back from a function of this name.
  return isInRunnersWaitFor?.() || /^ +at (\S+\.)?checkCallback /m.test(stackAbove(isInWaitFor, 30));
}
