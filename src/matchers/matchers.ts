import type { CompareOptions } from '../compare/options.js';
import type {
  GivenStatus,
  IfWidened,
  HeadExpectation,
  LooseExpectation,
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

interface Ignoring {
  ignore: NonNullable<CompareOptions['ignore']>;
}
export type LooseOptions = CompareOptions & ({ hash: 'existing' } | Ignoring);
/** Errors show this name where a key of `Body` is missing and the options do not allow that. */
type OptionsForABodyThatLacksKeys = ResponseOptions & LooseOptions;

type MaybeEvents<Expected> = Expected extends { events: unknown }
  ? never
  : 'events' extends keyof Expected
    ? Pick<ResponseExpectation, 'events'>
    : never;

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
  // With two type parameters, a call that gives `Body` passes this form by. Yet editors complete from the first form.
  toMatchResponse<Body, Status extends GivenStatus>(
    expected: unknown extends Body
      ? HeadExpectation<IfWidened<Status>>
      : ResponseExpectation<Body, IfWidened<Status>>,
    options?: ResponseOptions,
  ): unknown extends Body ? R : R & Promise<void>;
  // Its type does not tell whether it has `events`, so the result serves as either. The condition keeps an earlier
  // release's `KoboldMatchers` assignable to this one, which TypeScript tests with `any` for `Expected`.
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- a call that gives `Body` must pass this form by too
  toMatchResponse<Expected extends Omit<HeadExpectation<never>, 'events'>, _Unused>(
    expected: Expected & MaybeEvents<Expected>,
    options?: ResponseOptions,
  ): unknown extends Expected ? Promise<void> : R & Promise<void>;
  toMatchResponse<Body = unknown, Status extends GivenStatus = string>(
    expected: ResponseExpectation<Body, IfWidened<Status>>,
    options?: ResponseOptions,
  ): Promise<void>;
  // The loose form stands three times: where four forms fail, TypeScript prints the error of only the last.
  toMatchResponse<Body = unknown, Status extends GivenStatus = string>(
    expected: LooseExpectation<Body, IfWidened<Status>>,
    options: ResponseOptions & { hash: 'existing' },
  ): Promise<void>;
  toMatchResponse<Body = unknown, Status extends GivenStatus = string>(
    expected: LooseExpectation<Body, IfWidened<Status>>,
    options: ResponseOptions & Ignoring,
  ): Promise<void>;
  toMatchResponse<Body = unknown, Status extends GivenStatus = string>(
    expected: LooseExpectation<Body, IfWidened<Status>>,
    options: OptionsForABodyThatLacksKeys,
  ): Promise<void>;
  // Vitest holds the last form against the function in `matchers`, from which Playwright takes its types.
  toMatchResponse(expected: ResponseExpectation, options?: ResponseOptions): Promise<void>;

  /**
   * Reads `probe()` before and after the action. If either is async, await the result.
   *
   * @example
   * await expect(() => signUp('ada')).toChange(countUsers, { by: 1 });
   */
  toChange(probe: () => unknown, change?: Change): R | Promise<void>;
}
