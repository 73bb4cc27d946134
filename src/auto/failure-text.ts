import type { Replacement } from './edit/edit.js';
import { LiteralPrinter } from './edit/print-literal.js';
import { orRefusal, SiteRefusal } from './edit/refusal.js';
import { withRulesForTimes } from './edit/varying.js';
import type { Plan } from './plan/plan.js';
import { canRecord } from './record/recorder.js';

const COMMAND = 'npx kobold-matchers update';
const IN_BROWSER = `${COMMAND} cannot edit a test that runs in a browser.`;
const MAX_PREVIEW_LINES = 60;
const MAX_PREVIEW_WIDTH = 200;
/** How long ago a time in a preview may be, and still count as one from during the run. */
const RECENT = 60_000;

/** The last line of a report on a marker with a pattern. */
export function updateHint(mend: () => Plan): string {
  if (!canRecord) return IN_BROWSER;
  const plan = orRefusal(mend);
  return plan instanceof SiteRefusal
    ? `${COMMAND} would refuse this: ${plan.message}.`
    : `If the new value is right, run: ${COMMAND}`;
}

/** The failure of an empty marker: what it would get, and how. */
export function emptyReport(mend: () => Plan): string {
  // Under fake timers, a time near the present is a fixed one, and stays a literal.
  const now = 'clock' in Date ? NaN : Date.now();
  const text = orRefusal(() => {
    const { value } = mend().edit as Replacement;
    const literal = withRulesForTimes(value, { start: now - RECENT, end: now }, []);
    return new LiteralPrinter().print(literal, { indent: '', taken: 'auto()'.length });
  });
  if (text instanceof SiteRefusal)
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
