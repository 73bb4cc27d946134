import type { AsyncLocalStorage } from 'node:async_hooks';
import { HOOKS, Ledger } from '../src/matchers/ledger.js';

type Hook = (callback: () => void | Promise<void>) => void;

export interface Hooks {
  beforeAll: Hook;
  beforeEach: Hook;
  afterEach: Hook;
  afterAll: Hook;
}

const sequential = new Ledger();
/** Tells concurrent tests apart. It slows every promise down, so it is made only when such a test runs. */
let storage: AsyncLocalStorage<Ledger> | undefined;

/**
 * Settles unawaited matches after each test, and leaves the hooks where `useResourceFake` finds them.
 * `willSettle` is asked at each async match. A ledger that nothing will settle is withheld: it would hide a failure.
 */
export function installHooks(
  { beforeAll, beforeEach, afterEach, afterAll }: Hooks,
  willSettle: (ledger: Ledger) => boolean = () => true,
): void {
  const currentLedger = (): Ledger | undefined =>
    storage?.getStore() ?? (willSettle(sequential) ? sequential : undefined);
  const value = { beforeAll, beforeEach, afterEach, afterAll, currentLedger };
  Object.defineProperty(globalThis, HOOKS, { value, configurable: true, writable: true });
  afterEach(() => sequential.settle());
  afterAll(() => sequential.settle());
}

/** Runs a concurrent test, and then settles the matches that it started. A browser cannot tell whose they are. */
export async function runWithOwnLedger(test: () => unknown): Promise<void> {
  const hooks = typeof process === 'undefined' ? undefined : process.getBuiltinModule?.('node:async_hooks');
  storage ??= hooks && new hooks.AsyncLocalStorage();
  const ledger = new Ledger();
  await (storage ? storage.run(ledger, test) : test());
  await ledger.settle();
}
