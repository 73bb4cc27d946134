import type { AsyncLocalStorage } from 'node:async_hooks';
import { HOOKS } from '../shared/symbols.js';
import { PendingAssertions } from './pending-assertions.js';

type Hook = (callback: () => void | Promise<void>) => void;

export interface Hooks {
  beforeAll: Hook;
  beforeEach: Hook;
  afterEach: Hook;
  afterAll: Hook;
}

const sequential = /* @__PURE__ */ new PendingAssertions();
/** Tells concurrent tests apart. It slows every promise down, so it is made only when such a test runs. */
let storage: AsyncLocalStorage<PendingAssertions> | undefined;

/**
 * Leaves the hooks where the matchers and `useResourceFake` find them. The caller has `endTest` run after each test.
 * `willSettle` is asked at each async match. If nothing will settle it, it is not tracked: that would hide its failure.
 * `testers` gives the engine the equality testers of a runner that keeps them in no global.
 */
export function installHooks(
  { beforeAll, beforeEach, afterEach, afterAll }: Hooks,
  willSettle: () => boolean = () => true,
  testers?: () => readonly unknown[],
): void {
  const currentAssertions = (): PendingAssertions | undefined =>
    storage?.getStore() ?? (willSettle() ? sequential : undefined);
  const atEndOfFile = new Set<() => void>();
  const value = { beforeAll, beforeEach, afterEach, afterAll, currentAssertions, testers, atEndOfFile };
  Object.defineProperty(globalThis, HOOKS, { value, configurable: true, writable: true });
  afterAll(() => sequential.settle().finally(() => atEndOfFile.forEach((cleanUp) => cleanUp())));
}

/** Adds to the errors that a test has, and then throws the failure of a match that it did not await. */
export async function endTest(errors: readonly unknown[]): Promise<void> {
  await (storage?.getStore() ?? sequential).amend(errors);
  await sequential.settle();
}

export function isInConcurrentTest(): boolean {
  return storage?.getStore() !== undefined;
}

/** Runs a concurrent test, and then settles the matches that it started. A browser cannot tell whose they are. */
export async function runConcurrentTest(test: () => unknown): Promise<void> {
  const hooks = typeof process === 'undefined' ? undefined : process.getBuiltinModule?.('node:async_hooks');
  storage ??= hooks && new hooks.AsyncLocalStorage();
  const pending = new PendingAssertions();
  try {
    await (storage ? storage.run(pending, test) : test());
  } catch (error) {
    await pending.amend([error]);
    throw error;
  }
  await pending.settle();
}
