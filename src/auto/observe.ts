import type { Marker } from '../compare/marker.js';
import type { CallSite } from './record/call-site.js';
import type { Replacement } from './edit/edit.js';
import type { Mismatch, Outcome } from './edit/execution.js';
import { LiteralMerger } from '../update/merge/merge-literals.js';
import type { Plan } from './plan/planner.js';
import { LiteralPrinter, PLAIN_NAMES, PLAIN_STYLE } from './edit/print-literal.js';
import { canRecord, isRecording, record } from './record/recorder.js';
import { orRefusal, Refusal } from './edit/refusal.js';
import { runningTest, type VitestTask } from '../runner/running-test.js';
import { isInWaitFor } from './record/wait-for.js';

/** How an assertion is used, as far as its runner tells. */
export interface Usage {
  readonly isNot?: boolean | undefined;
  /** Vitest's `expect.poll`. */
  readonly poll?: boolean | undefined;
  readonly task?: VitestTask | undefined;
}

/** A plan that the engine has found to match, and its result. */
export interface Mended<Result> extends Plan {
  readonly result: Result;
}

export const RETRIED =
  'the assertion is tried until it passes, as under expect.poll or waitFor, so a mismatch may be a passing state';

export const MEANT_TO_FAIL =
  'the assertion is meant to fail, as in test.fails or toThrow, so its value is not the right one';

const PASSED: Outcome = { kind: 'passed' };
const COMMAND = 'npx kobold-matchers update';
const IN_BROWSER = `${COMMAND} cannot edit a test that runs in a browser.`;
const MAX_PREVIEW_LINES = 60;
const MAX_PREVIEW_WIDTH = 200;
/** How long ago a time in a preview may be, and still count as one from during the run. */
const RECENT = 60_000;

/**
 * Notes an assertion for the update command. Gives the result with the edited pattern, if the test is to go on with that.
 * Outside the command it does nothing. `mend` throws a `Refusal` if no edit will do.
 */
export function observe<Result>(
  marker: Marker,
  usage: Usage,
  pass: boolean,
  mend: () => Mended<Result>,
): Result | undefined {
  if (!isRecording) return undefined;
  const note = (outcome: Outcome): undefined =>
    void record({ site: marker.site as CallSite | undefined, isEmpty: marker.isEmpty, outcome });
  const refuse = (reason: string): Mismatch => ({ kind: 'refused', reason });
  const { isMeantToFail, hasRetries } = runningTest(usage.task);
  if (usage.isNot) return note(pass || marker.isEmpty ? refuse('nothing is written under .not') : PASSED);
  if (isMeantToFail) return note(marker.isEmpty ? refuse(MEANT_TO_FAIL) : PASSED);
  if (pass) return note(PASSED);
  if (usage.poll || isInWaitFor()) return note({ kind: 'retried', attempt: refuse(RETRIED) });
  const mended = orRefusal(mend);
  const attempt: Mismatch =
    mended instanceof Refusal ? refuse(mended.message) : { kind: 'edit', edit: mended.edit };
  // The test must fail for its runner to try again, and the pattern may be right the next time.
  if (hasRetries && !marker.isEmpty) return note({ kind: 'retried', attempt });
  note(attempt);
  return mended instanceof Refusal ? undefined : mended.result;
}

/** The last line of a report on a marker with a pattern. */
export function updateHint(mend: () => Plan): string {
  if (!canRecord) return IN_BROWSER;
  const plan = orRefusal(mend);
  return plan instanceof Refusal
    ? `${COMMAND} would refuse this: ${plan.message}.`
    : `If the new value is right, run: ${COMMAND}`;
}

/** The failure of an empty marker: what it would get, and how. */
export function emptyReport(mend: () => Plan): string {
  // A faked clock is no sign of what will vary.
  const now = 'clock' in Date ? NaN : Date.now();
  const text = orRefusal(() => {
    const { value } = mend().edit as Replacement;
    const literal = new LiteralMerger({ start: now - RECENT, end: now }).merge(value, value, []);
    return new LiteralPrinter(PLAIN_STYLE, PLAIN_NAMES).print(literal, { indent: '', taken: 6 });
  });
  if (text instanceof Refusal)
    return `auto() is empty, and cannot be filled in from this run.\n${text.message}.`;
  const lines = `auto(${text})`.split('\n');
  const shown = lines
    .slice(0, MAX_PREVIEW_LINES)
    .map((line) => (line.length > MAX_PREVIEW_WIDTH ? `${line.slice(0, MAX_PREVIEW_WIDTH)}…` : line));
  if (lines.length > shown.length) shown.push(`… and ${lines.length - shown.length} more lines`);
  const how = canRecord
    ? `To write it, with rules for what differs between two runs, run: ${COMMAND}`
    : IN_BROWSER;
  return `auto() is empty. From this run it would get:\n\n${shown.join('\n')}\n\n${how}`;
}
