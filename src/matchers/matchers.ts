import type { CompareOptions } from '../compare/options.js';
import type {
  GivenStatus,
  IfWidened,
  HeadExpectation,
  ResponseExpectation,
} from '../response/expectation/types.js';
import type { ResponseOptions } from '../response/options.js';
import type { Loose, PatternFor } from '../rules/pattern.js';
import type { Change } from './change/change.js';
import { toChange } from './change/to-change.js';
import { toDeepMatch } from './to-deep-match.js';
import { toMatchResponse } from './to-match-response.js';

/**
 * The matchers, for registering them by hand.
 *
 * @example
 * expect.extend(matchers);
 */
export const matchers = { toDeepMatch, toMatchResponse, toChange };

export type LooseOptions = CompareOptions &
  ({ hash: 'existing' } | { ignore: NonNullable<CompareOptions['ignore']> });

/** `toDeepMatch`, as `expect(...)` and as `expect` itself have it. */
export interface DeepMatcher<R> {
  /**
   * Compares deeply with a pattern, in which any part may be a rule. Give `T` to have the pattern type-checked.
   *
   * @example
   * expect(order).toDeepMatch({ id: dontCare.uuid(), tags: unordered(['gift', 'eu']) });
   */
  toDeepMatch<T = unknown>(expected: PatternFor<Loose<T>>, options: LooseOptions): R;
  toDeepMatch<T = unknown>(expected: PatternFor<T>, options?: CompareOptions): R;
}

/** The matchers' types on `expect(...)`. `R` is what the runner's own synchronous matchers return. */
export interface KoboldMatchers<R = void> extends DeepMatcher<R> {
  /**
   * Checks any client's response. With `body`, `text` or `events` it may have to read a stream, so await it.
   * Give `Body` to have the body's pattern type-checked.
   *
   * @example
   * await expect(await fetch(url)).toMatchResponse({ status: 'success', body: { id: dontCare.uuid() } });
   */
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- with two, a call that gives `Body` passes this form by
  toMatchResponse<_Body, Status extends GivenStatus>(
    expected: HeadExpectation<IfWidened<Status>>,
    options?: ResponseOptions,
  ): R;
  toMatchResponse<Body = unknown, Status extends GivenStatus = string>(
    expected: ResponseExpectation<Loose<Body>, IfWidened<Status>>,
    options: ResponseOptions & LooseOptions,
  ): Promise<void>;
  toMatchResponse<Body = unknown, Status extends GivenStatus = string>(
    expected: ResponseExpectation<Body, IfWidened<Status>>,
    options?: ResponseOptions,
  ): Promise<void>;
  // Vitest holds the last form against the function in `matchers`, from which Playwright takes its types.
  toMatchResponse<Body = unknown>(
    expected: ResponseExpectation<Body>,
    options?: ResponseOptions,
  ): Promise<void>;

  /**
   * Reads `probe()` before and after the action. If either is async, await the result.
   *
   * @example
   * await expect(() => signUp('ada')).toChange(countUsers, { by: 1 });
   */
  toChange(probe: () => unknown, change?: Change): R | Promise<void>;
}
