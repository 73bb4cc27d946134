export interface TestInfo {
  name?: string;
  isConcurrent?: boolean;
}

export interface RunningTest {
  /** Runs the test so that its requests can be told from those of concurrent tests. */
  run<Result>(body: () => Result): Result;
  /** After the test's last hook. It may throw, which must fail the test. */
  end(outcome?: { isCutShort: boolean }): void;
}

/** What a runner tells a fake about the file or `describe` that declared it. */
export interface Scope {
  /** Before the scope's first hook. */
  start(): void;
  /** Before the first hook of each test. */
  startTest(test?: TestInfo): RunningTest;
  /** After the last test. It gives running handlers up to `HANDLER_WAIT` to finish. */
  waitForHandlers(): Promise<void>;
  /** After the scope's last hook. It may throw, which must fail the scope. */
  end(): void;
}

/** In milliseconds. */
export const HANDLER_WAIT = 500;
/** For the hook that waits, since the user's timeout for hooks may be shorter than the wait. */
export const WAIT_TIMEOUT = 30_000;

/** Declares a hook. Only Vitest gives the callback an argument. */
type Hook = (callback: (context: never) => unknown, timeout?: number) => void;

export interface RunnerHooks {
  beforeAll?: Hook;
  beforeEach: Hook;
  afterEach: Hook;
  afterAll: Hook;
}
