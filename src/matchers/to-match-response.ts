import { expectationOf } from '../response/expectation/expectation.js';
import type { ResponseExpectation } from '../response/expectation/types.js';
import { matchResponse, type ResponseMatch } from '../response/match-response.js';
import type { ResponseOptions } from '../response/options.js';
import { receive } from '../response/receive.js';
import { asyncResult } from '../unawaited/watch.js';
import { hint, styleIn, type MatcherContext, type MatcherResult } from './context.js';
import { reportOn } from './response-report.js';

export function toMatchResponse(
  this: MatcherContext,
  response: unknown,
  expected: ResponseExpectation,
  options?: ResponseOptions,
): MatcherResult | Promise<MatcherResult> {
  const expectation = expectationOf(expected, options);
  const match = matchResponse(receive(response), expectation);
  if ('then' in match) {
    return asyncResult(
      match.then((read) => resultOf(this, read)),
      this,
      'toMatchResponse() cannot wait for a body that is still a stream',
    );
  }
  const result = resultOf(this, match);
  // Jest does not tell a matcher that it is negated as `expect.not.toMatchResponse`, so only an error is safe.
  if (match.undecided.size > 0) throw new Error(result.message());
  return result;
}

function resultOf(context: MatcherContext, match: ResponseMatch): MatcherResult {
  const { verdict, undecided } = match;
  const isDecided = undecided.size === 0;
  if (isDecided) verdict.conclude(context.isNot);
  return {
    pass: isDecided ? verdict.pass : Boolean(context.isNot),
    message: () => {
      const style = styleIn(context);
      return `${hint(context, style, 'toMatchResponse', 'response')}\n\n${reportOn(match, style)}`;
    },
  };
}
