import { lazily } from '../../shared/lazily.js';
import type { RunnerHooks, Scope } from './scope.js';

/** A file or a `describe`. Vitest sets `result` before its first hook, and `result.duration` after its last. */
interface Suite {
  result?: { state: string; duration?: number; errors?: object[] };
}

interface TestContext {
  task: { concurrent?: boolean };
  onTestFinished: (hook: () => void) => void;
}

interface Collecting {
  getCurrentSuite(): { suite?: Suite };
}

interface VitestGlobals {
  /** The exports of `vitest`. These two came with 4.1. */
  __vitest_index__?: {
    TestRunner?: Collecting;
    aroundEach?: (hook: (runTest: () => Promise<void>, context: TestContext) => Promise<void>) => void;
  };
  /** While tests are collected, `current` is the file. */
  __vitest_worker__?: { current?: Suite };
}

const loadSuiteModule = /* @__PURE__ */ lazily<Collecting>('vitest/suite');

function suiteBeingCollected(file: Suite, runner: Collecting | undefined): Suite | undefined {
  try {
    return (runner ?? loadSuiteModule()).getCurrentSuite().suite ?? file;
  } catch {
    // Before 4.1, a vm pool keeps its copy of that module out of reach.
    return undefined;
  }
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

/**
 * Follows the suite's result, which covers what no hook does: an earlier `aroundAll`, a cleanup that a hook returned,
 * and the hooks that are skipped after one has thrown. Gives `false` unless Vitest is collecting tests.
 */
export function followVitestScope(scope: Scope, hooks: RunnerHooks): boolean {
  const { __vitest_index__: vitest, __vitest_worker__: worker } = globalThis as VitestGlobals;
  const file = worker?.current;
  if (!vitest || !file || file.result) return false;

  const start = ({ result }: Suite): void => {
    if (result?.state !== 'run') return;
    onceAssigned(result, 'duration', () => runStep(result, () => scope.end()));
    runStep(result, () => scope.start());
  };
  const suite = suiteBeingCollected(file, vitest.TestRunner);
  if (suite) onceAssigned(suite, 'result', () => start(suite));
  else hooks.beforeAll!(start);

  if (vitest.aroundEach) {
    vitest.aroundEach(async (runTest, { task }) => {
      scope.startTest(task.concurrent);
      try {
        await runTest();
      } finally {
        scope.endTest();
      }
    });
  } else {
    hooks.beforeEach(({ task, onTestFinished }: TestContext) => {
      scope.startTest(task.concurrent);
      onTestFinished(() => scope.endTest());
    });
  }
  return true;
}
