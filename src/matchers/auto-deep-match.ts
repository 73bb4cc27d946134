import { SiteRefusal } from '../auto/edit/refusal.js';
import { emptyReport, updateHint } from '../auto/failure-text.js';
import { observe, type Mended, type Usage } from '../auto/observe.js';
import type { Plan } from '../auto/plan/plan.js';
import { planEdit } from '../auto/plan/planner.js';
import { evaluate, type Verdict } from '../compare/evaluate.js';
import { detailOf, type Difference } from '../compare/explain/difference.js';
import { MISPLACED_MARKER, type Marker } from '../compare/marker.js';
import type { Mode } from '../compare/mode.js';
import { containsValue } from '../compare/values/contains-value.js';
import { contentsOf } from '../compare/values/contents.js';
import { formatDifferences, type Report } from '../report/format-differences.js';
import type { Style } from '../report/style.js';
import { isAsymmetricCall } from '../runner/matcher-context.js';
import { findCredentials, firstCredentials } from '../secrets/in-values.js';
import { withholding } from '../secrets/withhold.js';

export const UNMENDED =
  'no edit of a literal would make it match. A capture, or a field beside the elements of a list, may differ';

/** Under the update command, notes a deep match. Gives the verdict to go on with. */
export function observeDeepMatch(
  marker: Marker,
  actual: unknown,
  mode: Mode,
  verdict: Verdict,
  usage: Usage,
): Verdict {
  return observe(marker, usage, verdict.pass, () => mendDeepMatch(marker, actual, mode)) ?? verdict;
}

export function reportOnMarker(
  marker: Marker,
  actual: unknown,
  mode: Mode,
  verdict: Verdict,
  style: Style,
): Report {
  return reportWith(
    marker,
    () => mendDeepMatch(marker, actual, mode),
    () => {
      const differences = verdict.differences();
      return withholdingCredentials(actual, differences, () => formatDifferences(differences, style));
    },
  );
}

export function credentialsIn(value: unknown): string[] {
  return findCredentials(value, { search: containsValue, fieldsOf: (object) => contentsOf(object).fields });
}

/** Only so many credentials can be withheld, so those beside the first differences, which a report shows, come first. */
export function withholdingCredentials<Result>(
  actual: unknown,
  differences: readonly Difference[],
  job: () => Result,
): Result {
  const near = differences.slice(0, 200).map((one) => [one.actual, detailOf(one).place?.container.actual]);
  return withholding({ known: firstCredentials(credentialsIn([...near.flat(), actual])) }, job);
}

/** Adds to the report of a failure, or for an empty marker takes its place. */
export function reportWith<Full extends Report>(
  marker: Marker,
  plan: () => Plan,
  report: () => Full,
): Full | Report {
  if (marker.isEmpty) return { text: emptyReport(plan) };
  const full = report();
  return { ...full, text: `${full.text}\n\n${updateHint(plan)}` };
}

/** An asymmetric `expect.toDeepMatch(...)` sees trial values. */
export function refuseAsymmetric(context: object): void {
  if (isAsymmetricCall(context)) throw new TypeError(MISPLACED_MARKER);
}

/** Throws a `SiteRefusal` unless there is an edit, and the engine matches the pattern that it makes. */
export function mendDeepMatch({ pattern, isEmpty }: Marker, actual: unknown, mode: Mode): Mended<Verdict> {
  const plan = planEdit({ expected: pattern, actual, mode }, isEmpty, credentialsIn(actual));
  const result = evaluate(plan.pattern, actual, mode);
  if (!result.pass) throw new SiteRefusal(UNMENDED);
  return { ...plan, result };
}
