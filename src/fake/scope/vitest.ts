import { WAIT_TIMEOUT, type RunnerHooks, type RunningTest, type Scope } from './scope.js';

/** A file or a `describe`. Vitest sets `result` before its first hook, and `result.duration` after its last. */
interface Suite {
  /** The enclosing `describe`. */
  suite?: Suite;
  file?: Suite;
  tasks?: object[];
  result?: { state: string; duration?: number; errors?: object[] };
}

interface Test {
  name: string;
  concurrent?: boolean;
  result?: { state: string; pending?: boolean };
}

interface TestContext {
  task: Test;
  onTestFinished: (hook: () => void) => void;
}

/** The exports of `vitest`. `TestRunner` and `aroundEach` came with 4.1. */
interface Vitest {
  describe: (name: string, body: () => void) => { type: string; suite: Suite };
  TestRunner?: { getCurrentSuite(): { suite?: Suite } };
  aroundEach?: (hook: (runTest: () => Promise<void>, context: TestContext) => Promise<void>) => void;
}

interface VitestGlobals {
  __vitest_index__?: Vitest;
  /** While tests are collected, `current` is the file. Later it is the running block, or a test, which has a `context`. */
  __vitest_worker__?: { current?: Suite & { context?: TestContext } };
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
function suiteBeingCollected({ TestRunner, describe }: Vitest): Suite | undefined {
  if (TestRunner) return TestRunner.getCurrentSuite().suite;
  const probe = describe('', () => {});
  probe.type = 'withdrawn';
  const parent = probe.suite.suite;
  if (parent)
    onceAssigned(parent, 'tasks', () => (parent.tasks = parent.tasks!.filter((task) => task !== probe)));
  return parent;
}

function isCutShort({ result }: Pick<Test, 'result'>): boolean {
  return result?.state === 'fail' || result?.state === 'skip' || result?.pending === true;
}

/** Whether Vitest has collected the current file and is running it. */
export function hasVitestStarted(): boolean {
  const current = (globalThis as VitestGlobals).__vitest_worker__?.current;
  return (current?.file ?? current)?.result !== undefined;
}

/** Runs a step outside any hook, where an error has to be put into the suite's result by hand. */
function runStep(result: NonNullable<Suite['result']>, step: () => void): void {
  try {
    step();
  } catch (error) {
    const { name, message, stack } = error as Error;
    result.state = 'fail';
    (result.errors ??= []).push({ name, message, stack });
  }
}

/** Calls `end` after the running test, or from a `beforeAll` or `afterAll`, after its block. An error fails that test or block. */
export function atEndOfCurrent(end: (isCutShort: boolean) => void): void {
  const current = (globalThis as VitestGlobals).__vitest_worker__!.current!;
  if (current.context) return current.context.onTestFinished(() => end(isCutShort(current)));
  const result = current.result!;
  onceAssigned(result, 'duration', () => runStep(result, () => end(isCutShort(current))));
}

/**
 * Follows the suite's result, which covers what no hook does: an earlier `aroundAll`, a cleanup that a hook returned,
 * and the hooks that are skipped after one has thrown. Gives `false` outside Vitest.
 */
export function followVitestScope(scope: Scope, hooks: RunnerHooks): boolean {
  const { __vitest_index__: vitest, __vitest_worker__: worker } = globalThis as VitestGlobals;
  const file = worker?.current;
  if (!vitest || !file) return false;

  const suite = suiteBeingCollected(vitest) ?? file;
  onceAssigned(suite, 'result', () => {
    const { result } = suite;
    if (result?.state !== 'run') return;
    onceAssigned(result, 'duration', () => runStep(result, () => scope.end()));
    runStep(result, () => scope.start());
  });
  hooks.afterAll(() => scope.waitForHandlers(), WAIT_TIMEOUT);

  const startTest = ({ name, concurrent }: Test): RunningTest =>
    scope.startTest({ name, isConcurrent: concurrent });
  if (vitest.aroundEach) {
    vitest.aroundEach(async (runTest, { task }) => {
      const running = startTest(task);
      try {
        await running.run(runTest);
      } finally {
        running.end({ isCutShort: isCutShort(task) });
      }
    });
  } else {
    hooks.beforeEach(({ task, onTestFinished }: TestContext) => {
      const running = startTest(task);
      onTestFinished(() => running.end({ isCutShort: isCutShort(task) }));
    });
  }
  return true;
}
