import { isJestContext, JEST_LINKS, lateErrorsOf, type RunnerContext } from '../runner/matcher-context.js';
import { setupRecord } from '../runner/runner.js';
import type { Amendment } from './amendments.js';
import type { RecordWithAssertions } from './hooks.js';
import { TrackedPromise } from './tracked-promise.js';

const record = setupRecord as () => RecordWithAssertions | undefined;

/** Does nothing without a setup entry. */
export function amendAfterTest(amendment: Amendment): void {
  record()?.currentAssertions()?.addAmendment(amendment);
}

/** Makes the failure of an async matcher fail its own test, even if nobody awaits it. */
export function watch<Result>(
  result: Promise<Result>,
  context: RunnerContext = {},
  callSite?: Error,
): Promise<Result> {
  try {
    record()?.checkFollowed?.();
    const pending = record()?.currentAssertions();
    if (pending) return new TrackedPromise(result, (link) => pending.add(link), callSite);
    const lateErrors = lateErrorsOf(context);
    return lateErrors ? requireAwait(result, lateErrors) : result;
  } catch (error) {
    // The caller gets this error in place of the result.
    result.catch(() => {});
    throw error;
  }
}

/** Without hooks nothing can wait for the verdict, so Jest is told that the test fails until the match is awaited. */
function requireAwait<Result>(result: Promise<Result>, lateErrors: Error[]): Promise<Result> {
  const error = new Error(
    'An async assertion was not awaited, so its result is unknown. Put `await` before it. ' +
      "(With 'kobold-matchers/jest' in setupFilesAfterEnv, the test waits for it.)",
  );
  let links = 0;
  // The first link is the matcher's own promise.
  const isAwaited = (): boolean => links > 1 + JEST_LINKS;
  // An `await` follows a promise one microtask later.
  void Promise.resolve()
    .then()
    .then()
    .then(() => {
      if (!isAwaited()) lateErrors.push(error);
    });
  return new TrackedPromise(result, () => {
    links++;
    if (isAwaited() && lateErrors.includes(error)) lateErrors.splice(lateErrors.indexOf(error), 1);
  });
}

/** What an async matcher returns. A runner reads `pass` off the promise only in an asymmetric matcher, which cannot wait. */
export function asyncResult<Result>(
  result: Promise<Result>,
  context: RunnerContext,
  refusal: string,
): Promise<Result> {
  // Jest notes the user's line by itself. Vitest makes its error later, when that line is off the stack.
  const callSite = isJestContext(context) ? undefined : new Error();
  return Object.defineProperty(watch(result, context, callSite), 'pass', {
    get() {
      throw new TypeError(`expect.${refusal}. Use it on \`await expect(...)\`.`);
    },
  });
}
