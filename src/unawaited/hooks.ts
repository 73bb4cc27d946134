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
 * Settles unawaited matches after each test, and leaves the hooks where `useResourceFake` finds them.
 * `willSettle` is asked at each async match. If nothing will settle it, it is not tracked: that would hide its failure.
 */
export function installHooks(
  { beforeAll, beforeEach, afterEach, afterAll }: Hooks,
  willSettle: (pending: PendingAssertions) => boolean = () => true,
): void {
  const currentAssertions = (): PendingAssertions | undefined =>
    storage?.getStore() ?? (willSettle(sequential) ? sequential : undefined);
  const value = { beforeAll, beforeEach, afterEach, afterAll, currentAssertions };
  Object.defineProperty(globalThis, HOOKS, { value, configurable: true, writable: true });
  afterEach(() => sequential.settle());
  afterAll(() => sequential.settle());
}

/** Runs a concurrent test, and then settles the matches that it started. A browser cannot tell whose they are. */
export async function runConcurrentTest(test: () => unknown): Promise<void> {
  const hooks = typeof process === 'undefined' ? undefined : process.getBuiltinModule?.('node:async_hooks');
  storage ??= hooks && new hooks.AsyncLocalStorage();
  const pending = new PendingAssertions();
  await (storage ? storage.run(pending, test) : test());
  await pending.settle();
}
