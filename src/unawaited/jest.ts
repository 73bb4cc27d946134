import { circusState, concurrentTests, type CircusEntry } from '../runner/jest-circus.js';
import { tagOf } from '../shared/objects.js';
import { endTest, installHooks, runConcurrentTest, type Hooks } from './hooks.js';
import { TrackedPromise } from './tracked-promise.js';

/** `beforeConcurrentTests` is called if the file has any, before the first test runs. */
export function installInJest(hooks: Hooks, beforeConcurrentTests: () => unknown): void {
  installHooks(hooks);
  // An error is kept alone, or with another that holds the place of the test.
  hooks.afterEach(() => endTest(circusState()?.currentlyRunningTest?.errors?.flat() ?? []));
  hooks.beforeAll(() => {
    const tests = concurrentTests(circusState()?.rootDescribeBlock);
    if (tests.length > 0) beforeConcurrentTests();
    tests.forEach(wrap);
  });
}

/** A test that takes `done`, or is a generator, ends in another way than by its promise, and is left as it is. */
function wrap(test: CircusEntry): void {
  const { fn } = test;
  if (fn?.length !== 0 || tagOf(fn) === 'GeneratorFunction') return;
  test.fn = function () {
    return runConcurrentTest(() => fn.call(this));
  };
}

/** A matcher's promise, and the two links that Jest itself adds to it. */
const JEST_LINKS = 1 + 2;

/** Without hooks nothing can wait for the verdict, so Jest is told that the test fails until the match is awaited. */
export function requireAwait<Result>(result: Promise<Result>, suppressedErrors: Error[]): Promise<Result> {
  const error = new Error(
    'An async assertion was not awaited, so its result is unknown. Put `await` before it. ' +
      "(With 'kobold-matchers/jest' in setupFilesAfterEnv, the test waits for it.)",
  );
  let links = 0;
  // An `await` follows a promise one microtask later.
  void Promise.resolve()
    .then()
    .then()
    .then(() => links > JEST_LINKS || suppressedErrors.push(error));
  return new TrackedPromise(result, () => {
    if (++links > JEST_LINKS && suppressedErrors.includes(error))
      suppressedErrors.splice(suppressedErrors.indexOf(error), 1);
  });
}
