import { HOOKS } from '../shared/symbols.js';

/** What the package asks of a test runner. A method throws if an internal that it needs is missing. */
export interface Runner {
  /** An ordinary runner, of which we use no internals, has none. */
  readonly name?: 'jest' | 'vitest';
  /** `task` is the one that Vitest gives a matcher. Among concurrent tests, only a setup entry knows for certain. */
  runningTest(task?: object): RunningTest;
  /** Whether the file has been collected, so that no hook can be declared any more. */
  hasStarted(): boolean;
  /** Calls `end` after the running test, or from a `beforeAll` or `afterAll`, after its block. An error fails that test or block. */
  failLate?(end: (isCutShort: boolean) => void): void;
  /** Reports on the file or `describe` that is being declared, from outside all of its hooks if the runner allows it. */
  surroundHooks(listener: SuiteListener, hooks: Hooks): void;
  /** Starts to follow the runner's `waitFor`. The result tells whether the running code is in one of its callbacks. */
  followWaitFor?(): () => boolean;
}

export interface RunningTest {
  /** `test.fails` or `test.failing`. */
  readonly isMeantToFail: boolean;
  /** Whether its runner tries it again if it fails now. */
  readonly hasRetries: boolean;
}

/** Declares a hook. Only Vitest gives the callback an argument. */
export type DeclareHook = (callback: (context: never) => void | Promise<void>, timeout?: number) => void;

export interface Hooks {
  beforeAll?: DeclareHook;
  beforeEach: DeclareHook;
  afterEach: DeclareHook;
  afterAll: DeclareHook;
}

export interface TestInfo {
  name?: string | undefined;
  isConcurrent?: boolean | undefined;
}

export interface StartedTest {
  /** Runs the test so that its requests can be told from those of concurrent tests. */
  run<Result>(body: () => Result): Result;
  /** After the test's last hook. It may throw, which must fail the test. */
  end(isCutShort: boolean): void;
}

/** Is told about one file or `describe`. */
export interface SuiteListener {
  /** Before the suite's first hook. */
  start(): void;
  /** Before the first hook of each test. */
  startTest(test: TestInfo): StartedTest;
  /** After the last test, for a short wait. */
  wait(): Promise<void>;
  /** After the suite's last hook. It may throw, which must fail the suite. */
  end(): void;
}

/** For the hook that calls `wait`, since the user's timeout for hooks may be shorter than the wait. */
export const WAIT_TIMEOUT = 30_000;

/** Is told about every test of a file, by a setup entry. */
export interface TestListener {
  /** After a test, with a way to read its errors. A rejection fails the test. */
  endTest(errors: () => readonly unknown[]): Promise<void>;
  /** `test` is the runner's own record of it. */
  runConcurrentTest(body: () => unknown, test: object): Promise<void>;
  concurrentTest(): object | undefined;
}

/** What a setup entry knows of its runner. */
export interface RunnerSetup {
  /** Set if the hooks are known to be that runner's, whatever has become of its internals. */
  readonly runner?: Runner['name'];
  /** Whether `endTest` will be called for the running code. By default it will. */
  readonly willEnd?: () => boolean;
  /** Throws if the running test may be a concurrent one that the listener was not told of. */
  readonly checkFollowed?: () => void;
  /** The equality testers, from a runner that keeps them in no global. */
  readonly testers?: () => readonly unknown[];
}

/** What a setup entry leaves on `globalThis`. */
export interface SetupRecord extends Hooks, RunnerSetup {
  /** An entry of an earlier release has none. */
  readonly concurrentTest?: TestListener['concurrentTest'];
  /** Called after a test file's last test. */
  readonly atEndOfFile: Set<() => void>;
}

export function setupRecord(): SetupRecord | undefined {
  return (globalThis as { [HOOKS]?: SetupRecord })[HOOKS];
}

export function hasHooks(source: object | undefined): source is Hooks {
  const { beforeEach, afterEach, afterAll } = (source ?? {}) as Partial<Hooks>;
  return [beforeEach, afterEach, afterAll].every((hook) => typeof hook === 'function');
}
