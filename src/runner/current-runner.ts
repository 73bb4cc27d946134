import { hasJestState, isJest, jestRunner } from './jest.js';
import { hasHooks, setupRecord, WAIT_TIMEOUT, type Hooks, type Runner, type StartedTest } from './runner.js';
import { hasVitestState, isVitest, vitestRunner } from './vitest.js';

/** Any other runner, or none. Its hooks are ordinary ones, which run in the order of declaration. */
const ordinaryRunner: Runner = {
  runningTest: () => ({ isMeantToFail: false, hasRetries: false }),
  hasStarted: () => false,
  surroundHooks(listener, hooks) {
    const tests: StartedTest[] = [];
    hooks.beforeAll?.(() => listener.start());
    hooks.beforeEach(() => void tests.push(listener.startTest({})));
    hooks.afterEach(() => tests.shift()?.end(false));
    hooks.afterAll(() => listener.wait().then(() => listener.end()), WAIT_TIMEOUT);
  },
};

/** Jest and Vitest are also known by their public globals and by the setup entry, so that a renamed internal is noticed. */
export function currentRunner(): Runner {
  if (hasJestState()) return jestRunner;
  if (hasVitestState()) return vitestRunner;
  const named = setupRecord()?.runner;
  if (named === 'jest' || isJest(globalThis)) return jestRunner;
  return named === 'vitest' || isVitest(globalThis) ? vitestRunner : ordinaryRunner;
}

/** The runner's global hooks, or else those that the setup entry has stored. */
export function currentHooks(): Hooks | undefined {
  return [globalThis as object, setupRecord()].find(hasHooks);
}
