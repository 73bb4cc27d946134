import { isColorBarred, styleOf, type Style } from '../report/style.js';
import { isJestContext, type RunnerContext } from '../runner/matcher-context.js';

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
