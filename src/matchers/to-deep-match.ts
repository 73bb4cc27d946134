import type { Usage } from '../auto/observe.js';
import { isAboutThenable, isAwaitable } from '../compare/equality/thenables.js';
import { evaluate, type Verdict } from '../compare/evaluate.js';
import { markerOf } from '../compare/marker.js';
import { modeOf, type CompareOptions } from '../compare/options.js';
import { printValue } from '../compare/text/print-value.js';
import { formatDifferences, withHeading, type Report } from '../report/format-differences.js';
import { styleOf, type Style } from '../report/style.js';
import { secretsIn } from '../secrets/in-http.js';
import { searchableSecrets, withholding } from '../secrets/withhold.js';
import { AssertionError } from './assertion-error.js';
import { observeDeepMatch, refuseAsymmetric, reportOnMarker } from './auto-deep-match.js';
import { heading, matcherResult, type MatcherContext, type MatcherResult } from './matcher-result.js';

export function toDeepMatch(
  this: MatcherContext,
  actual: unknown,
  ...args: [expected: unknown, options?: CompareOptions]
): MatcherResult {
  if ((args as unknown[]).length === 0) throw new TypeError('toDeepMatch() needs the expected value.');
  const [given, options] = args;
  if (markerOf(given)) refuseAsymmetric(this);
  const { verdict, report } = deepMatch('toDeepMatch', given, actual, options, this);
  verdict.conclude(this.isNot);
  return matcherResult(this, verdict.pass, (style) =>
    withHeading(heading(this, style, 'toDeepMatch'), report(style)),
  );
}

function deepMatch(
  caller: string,
  given: unknown,
  actual: unknown,
  options: CompareOptions | undefined,
  usage: Usage,
): { verdict: Verdict; report: (style: Style) => Report } {
  const marker = markerOf(given);
  const expected = marker ? marker.pattern : given;
  const mode = modeOf(options);
  const verdict = evaluate(expected, actual, mode);
  refusePromise(caller, expected, actual, verdict.pass);
  const report = (style: Style): Report => {
    if (verdict.pass) return reportMatch(expected, actual, style);
    return marker
      ? reportOnMarker(marker, actual, mode, verdict, style)
      : formatDifferences(verdict.differences(), style);
  };
  return { verdict: marker ? observeDeepMatch(marker, actual, mode, verdict, usage) : verdict, report };
}

/** Under `.not`. */
function reportMatch(expected: unknown, actual: unknown, style: Style): Report {
  const lines = withholding({ known: searchableSecrets(secretsIn([expected, actual])) }, () => [
    'The value matches, but must not.',
    `  Pattern:  ${style.expected(printValue(expected, style.width))}`,
    `  Received: ${style.received(printValue(actual, style.width))}`,
  ]);
  return { text: lines.join('\n') };
}

/** With a forgotten `await`, a pattern for data would always pass under `.not`, and a wildcard without it. */
function refusePromise(caller: string, expected: unknown, actual: unknown, pass: boolean): void {
  if (!isAwaitable(actual) || isAwaitable(expected)) return;
  if (isAboutThenable(actual, expected)) return;
  // A pattern that tells the promise from other objects, as `expect.any(Promise)` does, is meant for it.
  if (pass && [{}, { then: 0 }].some((other) => !evaluate(expected, other).pass)) return;
  throw new TypeError(
    `${caller}() was given a promise, not its value. Await it first, or use \`await expect(promise).resolves\`.`,
  );
}

/**
 * `toDeepMatch` without a runner: throws an `AssertionError` with the same report.
 *
 * @example
 * assertDeepCompare({ id: dontCare, name: 'Ada' }, user);
 */
export function assertDeepCompare(expected: unknown, actual: unknown, options?: CompareOptions): void {
  const { verdict, report } = deepMatch('assertDeepCompare', expected, actual, options, {});
  if (!verdict.pass) throw new AssertionError(report(styleOf()), assertDeepCompare);
  verdict.commit();
}
