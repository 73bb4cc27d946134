import { styleOf } from '../report/style.js';
import { expectationOf } from '../response/expectation/expectation.js';
import type {
  GivenStatus,
  IfWidened,
  LooseExpectation,
  ResponseExpectation,
} from '../response/expectation/types.js';
import { isMatch, matchResponse } from '../response/match-response.js';
import type { ResponseOptions } from '../response/options.js';
import { receive } from '../response/receive.js';
import { withStackOf } from '../shared/errors.js';
import { watch } from '../unawaited/watch.js';
import { AssertionError } from './assertion-error.js';
import { observeResponse } from './auto-response.js';
import type { LooseOptions } from './matchers.js';
import { reportOn } from './response-report.js';

/**
 * `toMatchResponse` without a runner. It always returns a promise, which rejects with an `AssertionError` that has
 * the same report.
 *
 * @example
 * await assertResponse(await fetch(url), { status: 'created', body: { id: dontCare.uuid() } });
 */
export function assertResponse<Body = unknown, Status extends GivenStatus = string>(
  response: unknown,
  expected: LooseExpectation<Body, IfWidened<Status>>,
  options: ResponseOptions & LooseOptions,
): Promise<void>;
export function assertResponse<Body = unknown, Status extends GivenStatus = string>(
  response: unknown,
  expected: ResponseExpectation<Body, IfWidened<Status>>,
  options?: ResponseOptions,
): Promise<void>;
export function assertResponse(
  response: unknown,
  expected: ResponseExpectation<unknown, GivenStatus>,
  options?: ResponseOptions,
): Promise<void> {
  // By the time that the body has been read, the caller's line is off the stack.
  const site: { stack?: string } = {};
  (Error as Partial<ErrorConstructor>).captureStackTrace?.(site, assertResponse);
  const check = async (): Promise<void> => {
    const expectation = expectationOf(expected, options);
    const match = observeResponse(await matchResponse(receive(response), expectation));
    if (isMatch(match)) return match.verdict.commit();
    const { text, sides, later } = reportOn(match, styleOf());
    const line = await later?.replacement();
    const error = new AssertionError(
      { text: later ? text.replace(later.line, () => line!) : text, sides },
      assertResponse,
    );
    throw withStackOf(site, error);
  };
  return watch(check());
}
