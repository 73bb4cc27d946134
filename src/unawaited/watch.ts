import { HOOKS } from '../shared/symbols.js';
import type { Amendment } from './amendments.js';
import { requireAwait } from './jest.js';
import { PendingAssertions, type RunnerHooks } from './pending-assertions.js';
import { TrackedPromise } from './tracked-promise.js';

/** What Jest gives a matcher, and no other runner does. It fails a test for what `suppressedErrors` holds at its end. */
export interface JestContext {
  readonly dontThrow?: (() => unknown) | undefined;
  readonly suppressedErrors?: Error[] | undefined;
}

function currentAssertions(): PendingAssertions | undefined {
  return (Reflect.get(globalThis, HOOKS) as RunnerHooks | undefined)?.currentAssertions();
}

/** Does nothing without a setup entry. */
export function amendAfterTest(amendment: Amendment): void {
  currentAssertions()?.addAmendment(amendment);
}

/** Makes the failure of an async matcher fail its own test, even if nobody awaits it. */
export function watch<Result>(
  result: Promise<Result>,
  context: JestContext = {},
  callSite?: Error,
): Promise<Result> {
  const pending = currentAssertions();
  if (pending) return new TrackedPromise(result, (link) => pending.add(link), callSite);
  return context.dontThrow && context.suppressedErrors
    ? requireAwait(result, context.suppressedErrors)
    : result;
}

/** What an async matcher returns. A runner reads `pass` off the promise only in an asymmetric matcher, which cannot wait. */
export function asyncResult<Result>(
  result: Promise<Result>,
  context: JestContext,
  refusal: string,
): Promise<Result> {
  // Jest notes the user's line by itself. Vitest makes its error later, when that line is off the stack.
  const callSite = context.dontThrow ? undefined : new Error();
  return Object.defineProperty(watch(result, context, callSite), 'pass', {
    get() {
      throw new TypeError(`expect.${refusal}. Use it on \`await expect(...)\`.`);
    },
  });
}
