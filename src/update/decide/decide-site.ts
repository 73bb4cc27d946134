import { KEEP, type PatternEdit, type Replacement } from '../../auto/edit/edit.js';
import type { Execution } from '../../auto/edit/execution.js';
import type { Literal } from '../../auto/edit/literal.js';
import type { LiteralMerger } from '../merge/merge-literals.js';
import { orRefusal, SiteRefusal } from '../../auto/edit/refusal.js';
import { keyOfEdit, mergeEdits } from '../merge/merge-edits.js';

/** The executions of one site, for each run. */
export type Runs = readonly (readonly Execution[])[];

const DISAGREE =
  'it ran more than once in one run, as in a loop, a retry or a shared helper, and the values disagree. Give each case an auto() of its own, or write a rule for what differs';

/** Whether the site has a mismatch that did not end in a pass. */
export function needsDecision(runs: Runs): boolean {
  return runs.some((executions) => {
    const kinds = new Set(executions.map(({ outcome }) => outcome.kind));
    return kinds.has('edit') || kinds.has('refused') || (kinds.has('retried') && !kinds.has('passed'));
  });
}

/** The one edit that serves every execution of a site in every run. Throws a `SiteRefusal` if there is none. */
export function decideSite(runs: Runs, merger: LiteralMerger): PatternEdit {
  const edits = runs.map((executions) =>
    executions.map(({ outcome }): PatternEdit => {
      const attempt = outcome.kind === 'retried' ? outcome.attempt : outcome;
      if (attempt.kind === 'refused') throw new SiteRefusal(attempt.reason);
      return attempt.kind === 'edit' ? attempt.edit : KEEP;
    }),
  );
  const [first = [], second = first] = edits;
  if (first.length === 0 || second.length === 0)
    throw new SiteRefusal(`it ran only in the ${first.length > 0 ? 'first' : 'second'} of the two runs`);

  const { isEmpty } = runs[0]![0]!;
  const valueOf = (edit: PatternEdit): Literal => (edit as Replacement).value;
  const merge = (ours: PatternEdit, theirs: PatternEdit): PatternEdit | SiteRefusal =>
    orRefusal(() =>
      isEmpty
        ? { kind: 'replace', value: merger.merge(valueOf(ours), valueOf(theirs), []) }
        : mergeEdits(ours, theirs, merger),
    );
  // Each execution is merged with one from the other run. Ids that are new every time then all become one rule, and
  // agree. A value that one case has in both runs stays a literal, and so disagrees with the other cases.
  const results =
    edits.length === 1
      ? first.map((edit) => merge(edit, edit))
      : [
          ...first.map((edit) => merge(edit, second[0]!)),
          ...second.slice(1).map((edit) => merge(first[0]!, edit)),
        ];
  const keys = new Set(
    results.map((result) => (result instanceof SiteRefusal ? result.message : keyOfEdit(result))),
  );
  if (keys.size > 1) throw new SiteRefusal(DISAGREE);
  const [result] = results;
  if (result instanceof SiteRefusal) throw result;
  return result!;
}
