import type { Report } from '../report/format-differences.js';
import type { SideBySide } from '../report/side-by-side.js';
import { isColorBarred, styleOf, type Style } from '../report/style.js';
import { checkTesters, isJestContext, vitestMessage, type RunnerContext } from '../runner/matcher-context.js';
import type { Amendment } from '../unawaited/amendments.js';
import { amendAfterTest } from '../unawaited/watch.js';

/** What the matchers read of the `this` that Jest, Vitest, Bun and Playwright give them. */
export interface MatcherContext extends RunnerContext {
  readonly isNot?: boolean | undefined;
  readonly promise?: string | undefined;
  /** Vitest's `expect.poll`. */
  readonly poll?: boolean | undefined;
  readonly expand?: boolean | undefined;
  readonly utils?: object | undefined;
}

/** The runner's own settings for colour and `--expand`. */
export function styleIn(context: MatcherContext): Style {
  const { expand, utils } = context;
  const paint = (utils as { EXPECTED_COLOR?: (text: string) => string } | undefined)?.EXPECTED_COLOR;
  return styleOf(
    { expand: expand || undefined, color: paint && paint('x') !== 'x' && !isColorBarred() },
    isJestContext(context) ? "Jest's --expand" : undefined,
  );
}

/** The first line of a message, such as `expect(received).not.toDeepMatch(expected)`. */
export function heading(
  context: MatcherContext,
  style: Style,
  name: string,
  subject = 'received',
  argument = 'expected',
): string {
  const chain = [context.promise, context.isNot ? 'not' : '', name].filter(Boolean).join('.');
  return `${style.dim('expect(')}${style.received(subject)}${style.dim(').')}${chain}${style.dim('(')}${style.expected(argument)}${style.dim(')')}`;
}

/** What a matcher returns. Jest hands `actual` and `expected` on to reporters, and prints neither. */
export interface MatcherResult {
  pass: boolean;
  message: () => string;
}

/** A report, with a part that can be filled in once the test has ended. */
export interface Failure extends Report {
  readonly later?: Amendment['later'];
}

/** `describe` is called only if the assertion fails, and once. */
export function matcherResult(
  context: MatcherContext,
  pass: boolean,
  describe: (style: Style) => Failure,
): MatcherResult {
  checkTesters(context);
  let known: Failure | undefined;
  const failure = (): Failure => {
    if (known) return known;
    known = describe(styleIn(context));
    const { text, sides, later } = known;
    const takesSides = isJestContext(context) || vitestMessage(context) !== undefined;
    if (later ?? (sides && !takesSides)) amendAfterTest({ text, sides, later });
    return known;
  };
  function message(): string {
    const { text, sides } = failure();
    const custom = vitestMessage(context);
    if (!sides || custom === undefined) return text;
    // Vitest prints a second diff of an `actual` and `expected` that are returned, so the error is made here.
    const error = new Error(custom ? `${custom}: ${text}` : text);
    (Error as Partial<ErrorConstructor>).captureStackTrace?.(error, message);
    throw Object.assign(error, sides, { showDiff: false });
  }
  if (!isJestContext(context)) return { pass, message };
  const sideOf = (side: keyof SideBySide): PropertyDescriptor => ({
    enumerable: true,
    get: () => (pass === Boolean(context.isNot) ? failure().sides?.[side] : undefined),
  });
  return Object.defineProperties(
    { pass, message },
    { actual: sideOf('actual'), expected: sideOf('expected') },
  );
}
