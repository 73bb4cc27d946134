import type * as VitestModule from 'vitest';
import { check, ESCAPE, firstMissing, UNAWAITED, WRONG_EDIT } from './checks.js';
import {
  hasHooks,
  setupRecord,
  WAIT_TIMEOUT,
  type Hooks,
  type Runner,
  type RunnerSetup,
  type RunningTest,
  type StartedTest,
  type SuiteListener,
  type TestListener,
} from './runner.js';

/** A file, a `describe` or a test. Vitest sets `result` before its first hook, and `result.duration` after its last. */
interface VitestTask {
  name: string;
  type: string;
  /** The enclosing `describe`. */
  suite?: VitestTask;
  file?: VitestTask;
  tasks?: object[];
  concurrent?: boolean;
  fails?: boolean;
  retry?: number | { count?: number };
  context?: TestContext;
  result?: { state: string; pending?: boolean; retryCount?: number; duration?: number; errors?: object[] };
}

interface TestContext {
  task: VitestTask;
  onTestFinished: (hook: () => void) => void;
}

/** The exports of `vitest`. `TestRunner` and `aroundEach` came with 4.1. */
interface VitestExports {
  vi: { waitFor: (callback: () => unknown, ...rest: unknown[]) => unknown };
  describe: (name: string, body: () => void) => { type: string; suite: VitestTask };
  TestRunner?: { getCurrentSuite(): { name: string; suite?: VitestTask } };
  aroundEach?: (hook: (runTest: () => Promise<void>, context: TestContext) => Promise<void>) => void;
}

const globals = globalThis as {
  __vitest_index__?: VitestExports;
  /** While tests are collected, `current` is the file. Later it is the running block or test. */
  __vitest_worker__?: { current?: VitestTask };
};

export const hasVitestState = (): boolean => globals.__vitest_worker__ !== undefined;

/** Whether these are Vitest's globals, by public signs alone. */
export function isVitest(given: object): boolean {
  return hasHooks(given) && 'vitest' in given && 'expectTypeOf' in given;
}

function currentTask(effect: string): VitestTask {
  const worker = globals.__vitest_worker__;
  check('vitest', firstMissing('__vitest_worker__', worker, 'current'), effect);
  return worker!.current ?? { name: '', type: 'none' };
}

function vitestExports(effect: string): VitestExports {
  check('vitest', firstMissing('__vitest_index__', globals.__vitest_index__, 'vi', 'describe'), effect);
  return globals.__vitest_index__!;
}

/** For the setup entry. */
export function followVitestTests(vitest: typeof VitestModule, listener: TestListener): RunnerSetup {
  const endTest = ({ task }: VitestModule.TestContext): Promise<void> =>
    listener.endTest(() => task.result?.errors ?? []);
  vitest.afterEach(endTest);

  // A global `expect` cannot tell which concurrent test called it, so each of those runs in a context of its own.
  const { aroundEach } = vitest as Partial<typeof VitestModule>;
  if (aroundEach) {
    aroundEach((run, { task }) => (task.concurrent ? listener.runConcurrentTest(run, task) : run()));
  } else {
    const wrapped = new WeakSet<object>();
    vitest.beforeEach(async ({ task }) => {
      if (!task.concurrent || wrapped.has(task) || typeof process === 'undefined') return;
      wrapped.add(task);
      // Before Vitest 4.1 only. The name is computed so that no bundler looks for it in later versions.
      const name = ['vitest', 'suite'].join('/');
      const suite = (await import(/* @vite-ignore */ name).catch(() => undefined)) as {
        getFn(test: object): () => unknown;
        setFn(test: object, fn: () => unknown): void;
      };
      check('vitest', firstMissing(name, suite, 'getFn', 'setFn'), UNAWAITED);
      const fn = suite.getFn(task);
      suite.setFn(task, () => listener.runConcurrentTest(fn, task));
    });
  }

  // With `isolate: false`, a module that the user's own file imports runs once, so its hooks serve one test file.
  const hookedFile = vitest.expect.getState().testPath;
  const willEnd = (): boolean => {
    if (vitest.expect.getState().testPath === hookedFile) return true;
    try {
      vitest.onTestFinished(endTest);
      return true;
    } catch {
      // No test is known to be running. Vitest reports a failure as an unhandled rejection.
      return false;
    }
  };
  return { runner: 'vitest', willEnd };
}

function runningTest(given?: object): RunningTest {
  // `followWaitFor` needs these, but runs as a module loads, where an error would name no test.
  vitestExports(WRONG_EDIT);
  const task = (setupRecord()?.concurrentTest?.() ?? given ?? currentTask(WRONG_EDIT)) as VitestTask;
  const { fails, retry, result } = task;
  const missing =
    firstMissing('test', task, 'fails', 'retry') ?? firstMissing('test.result', result, 'retryCount');
  check('vitest', task.type === 'test' && missing, WRONG_EDIT);
  const retries = (typeof retry === 'object' ? retry.count : retry) ?? 0;
  return { isMeantToFail: fails === true, hasRetries: (result?.retryCount ?? 0) < retries };
}

/** After an `await` the stack no longer shows `vi.waitFor`, so its callbacks get an async context. */
function followWaitFor(): () => boolean {
  const vi = globals.__vitest_index__?.vi;
  const context = new (process.getBuiltinModule('node:async_hooks').AsyncLocalStorage)<true>();
  const waitFor = vi?.waitFor;
  if (waitFor) vi.waitFor = (callback, ...rest) => waitFor(() => context.run(true, callback), ...rest);
  return () => context.getStore() === true;
}

/** Calls `listener` once the property has been assigned. It is then an ordinary property again. */
function onceAssigned<Owner extends object>(owner: Owner, key: keyof Owner, listener: () => void): void {
  const earlier = Object.getOwnPropertyDescriptor(owner, key);
  Object.defineProperty(owner, key, {
    configurable: true,
    enumerable: false,
    set(value: unknown) {
      Object.defineProperty(owner, key, { value, writable: true, enumerable: true, configurable: true });
      earlier?.set?.call(owner, value);
      listener();
    },
  });
}

/**
 * The `describe` that is being declared, or `undefined` at the top of a file.
 *
 * Before 4.1 only `vitest/suite` tells, which a vm pool keeps out of reach. So this declares a block to read its parent,
 * and withdraws it: a file leaves out a child of an unknown type, and a `describe` has it taken out of its list.
 */
function suiteBeingCollected({ TestRunner, describe }: VitestExports): VitestTask | undefined {
  if (TestRunner) {
    check('vitest', firstMissing('TestRunner', TestRunner, 'getCurrentSuite'), ESCAPE);
    const collector = TestRunner.getCurrentSuite();
    // At the top of a file it has neither.
    check('vitest', collector.name !== '' && firstMissing('getCurrentSuite()', collector, 'suite'), ESCAPE);
    return collector.suite;
  }
  const probe = describe('', () => {});
  probe.type = 'withdrawn';
  const parent = probe.suite.suite;
  if (parent)
    onceAssigned(parent, 'tasks', () => (parent.tasks = parent.tasks!.filter((task) => task !== probe)));
  return parent;
}

function isCutShort({ result }: VitestTask): boolean {
  return result?.state === 'fail' || result?.state === 'skip' || result?.pending === true;
}

/** Runs a step outside any hook, where an error has to be put into the suite's result by hand. */
function runStep(result: NonNullable<VitestTask['result']>, step: () => void): void {
  try {
    step();
  } catch (error) {
    const { name, message, stack } = error as Error;
    result.state = 'fail';
    (result.errors ??= []).push({ name, message, stack });
  }
}

function hasStarted(): boolean {
  const current = currentTask(ESCAPE);
  return current.type === 'test' || (current.file ?? current).result !== undefined;
}

function failLate(end: (isCutShort: boolean) => void): void {
  const current = currentTask(ESCAPE);
  if (current.context) return current.context.onTestFinished(() => end(isCutShort(current)));
  const result = current.result!;
  onceAssigned(result, 'duration', () => runStep(result, () => end(isCutShort(current))));
}

/**
 * Follows the suite's result, which covers what no hook does: an earlier `aroundAll`, a cleanup that a hook returned,
 * and the hooks that are skipped after one has thrown.
 */
function surroundHooks(listener: SuiteListener, hooks: Hooks): void {
  const vitest = vitestExports(ESCAPE);
  const suite = suiteBeingCollected(vitest) ?? currentTask(ESCAPE);
  let isFollowed = false;
  let lastTest: VitestTask | undefined;
  onceAssigned(suite, 'result', () => {
    const { result } = suite;
    if (result?.state !== 'run') return;
    isFollowed = true;
    onceAssigned(result, 'duration', () => runStep(result, () => listener.end()));
    runStep(result, () => listener.start());
  });
  hooks.afterAll(() => {
    // Nothing of ours runs after the suite's own `duration`, so that of a test stands in for it.
    const result = lastTest?.result;
    const missing = result?.state === 'pass' && firstMissing('suite.result', result, 'duration');
    check('vitest', missing, 'An error of the fake could be lost.');
    return listener.wait();
  }, WAIT_TIMEOUT);

  const startTest = (task: VitestTask): StartedTest => {
    check('vitest', !isFollowed && 'suite.result', ESCAPE);
    lastTest = task;
    return listener.startTest({ name: task.name, isConcurrent: task.concurrent });
  };
  if (vitest.aroundEach) {
    vitest.aroundEach(async (runTest, { task }) => {
      const test = startTest(task);
      try {
        await test.run(runTest);
      } finally {
        test.end(isCutShort(task));
      }
    });
  } else {
    hooks.beforeEach(({ task, onTestFinished }: TestContext) => {
      const test = startTest(task);
      onTestFinished(() => test.end(isCutShort(task)));
    });
  }
}

export const vitestRunner: Runner = {
  name: 'vitest',
  runningTest,
  hasStarted,
  failLate,
  surroundHooks,
  followWaitFor,
};
