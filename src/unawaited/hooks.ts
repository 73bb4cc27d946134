import type { AsyncLocalStorage } from 'node:async_hooks';
import type { Hooks, RunnerSetup, SetupRecord, TestListener } from '../runner/runner.js';
import { HOOKS } from '../shared/symbols.js';
import { PendingAssertions } from './pending-assertions.js';

export interface RecordWithAssertions extends SetupRecord {
  /** If nothing will settle a match, it is not tracked: that would hide its failure. */
  currentAssertions(): PendingAssertions | undefined;
}

const sequential = /* @__PURE__ */ new PendingAssertions();
/** Tells concurrent tests apart. It slows every promise down, so it is made only when such a test runs. */
let storage: AsyncLocalStorage<PendingAssertions> | undefined;

/** Has a runner report on its tests, by `follow`. Leaves its hooks where the matchers and `useResourceFake` find them. */
export function installHooks(
  { beforeAll, beforeEach, afterEach, afterAll }: Hooks,
  follow: (listener: TestListener) => RunnerSetup,
): void {
  const atEndOfFile = new Set<() => void>();
  afterAll(() => sequential.settle().finally(() => atEndOfFile.forEach((cleanUp) => cleanUp())));
  const setup = follow({ endTest, runConcurrentTest, concurrentTest });
  const value: RecordWithAssertions = {
    ...setup,
    beforeAll,
    beforeEach,
    afterEach,
    afterAll,
    atEndOfFile,
    concurrentTest,
    currentAssertions: () => storage?.getStore() ?? (setup.willEnd?.() === false ? undefined : sequential),
  };
  Object.defineProperty(globalThis, HOOKS, { value, configurable: true, writable: true });
}

/** Adds to the errors that a test has, and then throws the failure of a match that it did not await. */
async function endTest(errors: () => readonly unknown[]): Promise<void> {
  await (storage?.getStore() ?? sequential).amend(errors);
  await sequential.settle();
}

function concurrentTest(): object | undefined {
  return storage?.getStore()?.test;
}

/** Runs a concurrent test, and then settles the matches that it started. A browser cannot tell whose they are. */
async function runConcurrentTest(body: () => unknown, test: object): Promise<void> {
  const hooks = typeof process === 'undefined' ? undefined : process.getBuiltinModule?.('node:async_hooks');
  storage ??= hooks && new hooks.AsyncLocalStorage();
  const pending = new PendingAssertions(test);
  try {
    await (storage ? storage.run(pending, body) : body());
  } catch (error) {
    await pending.amend(() => [error]);
    throw error;
  }
  await pending.settle();
}
