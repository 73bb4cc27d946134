import { SiteRefusal } from '../auto/edit/refusal.js';
import { observe, type Mended, type Usage } from '../auto/observe.js';
import { planEdit } from '../auto/plan/planner.js';
import type { Marker } from '../compare/marker.js';
import { EXACT } from '../compare/mode.js';
import { isBinary } from '../compare/values/binary.js';
import { isMatch, type ResponseMatch } from '../response/match-response.js';
import { secretsOf } from '../secrets/in-http.js';
import { credentialsIn, reportWith, UNMENDED, withholdingCredentials } from './auto-deep-match.js';
import type { Failure } from './matcher-result.js';

/** Under the update command, notes a response whose `body` is a marker. Gives the match to go on with. */
export function observeResponse(match: ResponseMatch, usage: Usage = {}): ResponseMatch {
  const { marker } = match.expectation;
  if (!marker) return match;
  return observe(marker, usage, isMatch(match), () => mend(marker, match)) ?? match;
}

/** If another part of the response fails too, the report offers no edit of the body. */
export function reportOnMarkedResponse(
  marker: Marker,
  match: ResponseMatch,
  report: (match: ResponseMatch) => Failure,
): Failure {
  const rest = match.withBody(undefined);
  const plain = (shown: ResponseMatch): Failure =>
    withholdingCredentials(match.bodyPart?.actual, shown.verdict.differences(), () => report(shown));
  if (isMatch(match) || match.undecided.size > 0) return plain(match);
  if (!isMatch(rest)) return plain(marker.isEmpty ? rest : match);
  return reportWith(
    marker,
    () => mend(marker, match),
    () => plain(match),
  );
}

function mend({ pattern, isEmpty }: Marker, match: ResponseMatch): Mended<ResponseMatch> {
  refuseUndecided(match);
  const rest = match.withBody(undefined).verdict;
  if (!rest.pass) {
    const names = new Set(rest.differences().map(({ path }) => path[0]));
    throw new SiteRefusal(
      `the response's ${[...names].join(' and ')} did not match, so its body is not used`,
    );
  }
  const { status } = match.received;
  // An error's body would take the place of the real one, and nothing in the diff would say so.
  if (status >= (isEmpty ? 500 : 400) && !match.expectation.checks.some(({ name }) => name === 'status'))
    throw new SiteRefusal(
      `the response has the status ${status}. If that is right, expect it beside the body`,
    );
  const { expected, actual, mode = EXACT } = match.bodyPart!;
  if (expected !== pattern && !isBinary(pattern))
    throw new SiteRefusal(
      'the body is not what the pattern is for: it is no valid JSON, or does not fit a RegExp',
    );
  const plan = planEdit({ expected, actual, mode }, isEmpty, [
    ...secretsOf(match.received),
    ...credentialsIn(actual),
  ]);
  // The new pattern may ask for the body to be read in another way.
  const result = match.withBody(plan.pattern);
  refuseUndecided(result);
  if (!result.verdict.pass) throw new SiteRefusal(UNMENDED);
  return { ...plan, result };
}

function refuseUndecided({ undecided }: ResponseMatch): void {
  const [name] = undecided.keys();
  if (name) throw new SiteRefusal(`the response's ${name} cannot be judged. The test's failure says why`);
}
