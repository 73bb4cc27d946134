import { evaluate } from '../compare/evaluate.js';
import { baseOf } from '../compare/kind.js';
import { isObject } from '../compare/protocol.js';
import { modeOf, type CompareOptions } from '../compare/options.js';
import { printValue } from '../compare/text/print-value.js';
import { formatDifferences } from '../report/format-diff.js';
import { styleOf } from '../report/style.js';
import { AssertionError } from './assertion-error.js';
import { hint, styleIn, type MatcherContext, type MatcherResult } from './context.js';

export function toDeepMatch(
  this: MatcherContext,
  actual: unknown,
  ...args: [expected: unknown, options?: CompareOptions]
): MatcherResult {
  if ((args as unknown[]).length === 0) throw new TypeError('toDeepMatch() needs the expected value.');
  const [expected, options] = args;
  const verdict = evaluate(expected, actual, modeOf(options));
  if (!verdict.pass) refusePromise(expected, actual);
  if (verdict.pass && !this.isNot) verdict.commit();
  return {
    pass: verdict.pass,
    message: () => {
      const style = styleIn(this);
      const report = verdict.pass
        ? [
            'The value matches, but must not.',
            `  Pattern:  ${style.expected(printValue(expected, style.width))}`,
            `  Received: ${style.received(printValue(actual, style.width))}`,
          ].join('\n')
        : formatDifferences(verdict.differences(), style);
      return `${hint(this, style, 'toDeepMatch')}\n\n${report}`;
    },
  };
}

/** No promise fits a pattern for data, so under `.not` a forgotten `await` would always pass. */
function refusePromise(expected: unknown, actual: unknown): void {
  if (!isObject(actual) || baseOf(actual) !== 'Promise' || !isObject(expected)) return;
  if (baseOf(expected) === 'Promise' || Object.keys(expected).length === 0) return;
  throw new TypeError(
    'toDeepMatch() was given a promise, not its value. Await it first, or use `await expect(promise).resolves`.',
  );
}

/**
 * `toDeepMatch` without a runner: throws an `AssertionError` with the same report.
 *
 * @example
 * assertDeepCompare({ id: dontCare, name: 'Ada' }, user);
 */
export function assertDeepCompare(expected: unknown, actual: unknown, options?: CompareOptions): void {
  const verdict = evaluate(expected, actual, modeOf(options));
  if (!verdict.pass)
    throw new AssertionError(formatDifferences(verdict.differences(), styleOf()), assertDeepCompare);
  verdict.commit();
}
