import type * as Vitest from 'vitest';
import { endTest, installHooks, runConcurrentTest } from './hooks.js';

interface TestFunctions {
  getFn: (test: object) => () => unknown;
  setFn: (test: object, fn: () => unknown) => void;
}

export function installInVitest(vitest: typeof Vitest): void {
  // With `isolate: false`, a module that the user's own file imports runs once, so its hooks serve one test file.
  const hookedFile = vitest.expect.getState().testPath;
  installHooks(vitest, () => {
    if (vitest.expect.getState().testPath === hookedFile) return true;
    try {
      vitest.onTestFinished(({ task }) => endTest(task.result?.errors ?? []));
      return true;
    } catch {
      // No test is known to be running. Vitest reports a failure as an unhandled rejection.
      return false;
    }
  });

  vitest.afterEach(({ task }) => endTest(task.result?.errors ?? []));

  // A global `expect` cannot tell which concurrent test called it, so each of those runs in a context of its own.
  const { aroundEach } = vitest as Partial<typeof Vitest>;
  if (aroundEach) {
    aroundEach((run, { task }) => (task.concurrent ? runConcurrentTest(run) : run()));
  } else {
    const wrapped = new WeakSet<object>();
    vitest.beforeEach(async ({ task }) => {
      if (!task.concurrent || wrapped.has(task) || typeof process === 'undefined') return;
      wrapped.add(task);
      // Before Vitest 4.1 only. The name is computed so that no bundler looks for it in later versions.
      const name = ['vitest', 'suite'].join('/');
      const { getFn, setFn } = (await import(/* @vite-ignore */ name)) as TestFunctions;
      const fn = getFn(task);
      setFn(task, () => runConcurrentTest(fn));
    });
  }
}
