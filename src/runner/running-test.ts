import { circusState } from './jest-circus.js';

/** A test, as Vitest keeps it. */
export interface VitestTask {
  readonly fails?: boolean;
  readonly retry?: number | { readonly count?: number };
  readonly result?: { readonly retryCount?: number };
}

export interface RunningTest {
  /** `test.fails` or `test.failing`. */
  readonly isMeantToFail: boolean;
  /** Whether its runner tries it again if it fails now. */
  readonly hasRetries: boolean;
}

/** What Jest or Vitest knows of the running test. Among concurrent tests, only a matcher's own `task` is certain. */
export function runningTest(given: VitestTask | undefined): RunningTest {
  const test = circusState()?.currentlyRunningTest;
  if (test) {
    const retries = Number(Reflect.get(globalThis, Symbol.for('RETRY_TIMES')) ?? 0);
    return { isMeantToFail: test.failing === true, hasRetries: (test.invocations ?? 1) <= retries };
  }
  const worker = Reflect.get(globalThis, '__vitest_worker__') as { current?: VitestTask } | undefined;
  const { fails, retry, result } = given ?? worker?.current ?? {};
  const retries = (typeof retry === 'object' ? retry.count : retry) ?? 0;
  return { isMeantToFail: fails === true, hasRetries: (result?.retryCount ?? 0) < retries };
}
