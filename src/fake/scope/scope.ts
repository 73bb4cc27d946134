/** What a runner tells a fake about the file or `describe` that declared it. */
export interface Scope {
  /** Before the scope's first hook. */
  start(): void;
  /** After its last hook. It may throw, which must fail the scope. */
  end(): void;
  /** Before the first hook of each test. */
  startTest(isConcurrent?: boolean): void;
  /** After that test's last hook. It may throw, which must fail the test. */
  endTest(): void;
}

/** Declares a hook. Only Vitest gives the callback an argument. */
type Hook = (callback: (context: never) => void) => void;

export interface RunnerHooks {
  beforeAll?: Hook;
  beforeEach: Hook;
  afterEach: Hook;
  afterAll: Hook;
}
