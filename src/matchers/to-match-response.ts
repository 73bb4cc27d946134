import { withHeading } from '../report/format-differences.js';
import type { Style } from '../report/style.js';
import { expectationOf } from '../response/expectation/expectation.js';
import type { ResponseExpectation } from '../response/expectation/types.js';
import { matchResponse, type ResponseMatch } from '../response/match-response.js';
import type { ResponseOptions } from '../response/options.js';
import { receive } from '../response/receive.js';
import { asyncResult } from '../unawaited/watch.js';
import { refuseAsymmetric } from './auto-deep-match.js';
import { observeResponse } from './auto-response.js';
import {
  heading,
  matcherResult,
  styleIn,
  type Failure,
  type MatcherContext,
  type MatcherResult,
} from './matcher-result.js';
import { reportOn } from './response-report.js';

export function toMatchResponse(
  this: MatcherContext,
  response: unknown,
  expected: ResponseExpectation,
  options?: ResponseOptions,
): MatcherResult | Promise<MatcherResult> {
  const expectation = expectationOf(expected, options);
  if (expectation.marker) refuseAsymmetric(this);
  const match = matchResponse(receive(response), expectation);
  if ('then' in match) {
    return asyncResult(
      match.then((read) => resultOf(this, observeResponse(read, this))),
      this,
      'toMatchResponse() cannot wait for a body that is still a stream',
    );
  }
  const observed = observeResponse(match, this);
  // Jest does not tell a matcher that it is negated as `expect.not.toMatchResponse`, so only an error is safe.
  if (observed.undecided.size > 0) throw new Error(describe(this, observed, styleIn(this)).text);
  return resultOf(this, observed);
}

function resultOf(context: MatcherContext, match: ResponseMatch): MatcherResult {
  const { verdict, undecided } = match;
  const isDecided = undecided.size === 0;
  if (isDecided) verdict.conclude(context.isNot);
  return matcherResult(context, isDecided ? verdict.pass : Boolean(context.isNot), (style) =>
    describe(context, match, style),
  );
}

function describe(context: MatcherContext, match: ResponseMatch, style: Style): Failure {
  return withHeading(heading(context, style, 'toMatchResponse', 'response'), reportOn(match, style));
}
