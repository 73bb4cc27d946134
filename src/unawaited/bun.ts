import { endTest, installHooks, isInConcurrentTest, runConcurrentTest, type Hooks } from './hooks.js';
import { watch } from './watch.js';

interface BunHooks extends Hooks {
  aroundEach: (
    callback: (run: () => Promise<void>, context: { task: { concurrent?: boolean } }) => Promise<void>,
  ) => void;
}

/** Bun itself waits for a matcher that nobody awaits. These hooks do so for requests, and for concurrent tests. */
export function installInBun(hooks: BunHooks, testers: () => readonly unknown[]): void {
  if (!hooks.aroundEach) throw new Error('kobold-matchers/bun needs Bun 1.5 or later.');
  installHooks(hooks, undefined, testers);
  // Bun prints an error as soon as it is thrown, so there is none left to amend.
  hooks.afterEach(() => endTest([]));
  hooks.aroundEach((run, { task }) => (task.concurrent ? runConcurrentTest(run) : run()));
}

/** Bun follows a matcher's promise without calling `then`, so a tracked one would always seem to be forgotten. */
export function withNativePromise(result: object): object {
  if (!(result instanceof Promise)) return result;
  return new Promise((resolve) => void result.then(resolve, (error) => resolve(throwing(error))));
}

/**
 * Bun cannot tell which concurrent test called a matcher, and then does not wait for it. So in those tests the promise
 * that Bun returns is tracked. `assertions` is the prototype of what `expect(...)` gives.
 */
export function trackInConcurrentTests(assertions: object, names: readonly string[]): void {
  for (const name of names) {
    let method = Reflect.get(assertions, name) as (this: unknown, ...args: unknown[]) => unknown;
    const tracked = function (this: unknown, ...args: unknown[]): unknown {
      const callSite = new Error();
      Error.captureStackTrace(callSite, tracked);
      const throwAtCallSite = (error: unknown): never => {
        const frames = callSite.stack?.split('\n').slice(1) ?? [];
        if (error instanceof Error && frames.length > 0)
          error.stack = [`${error.name}: ${error.message}`, ...frames].join('\n');
        throw error;
      };
      try {
        const result = Reflect.apply(method, this, args);
        return result instanceof Promise ? watch(result.catch(throwAtCallSite)) : result;
      } catch (error) {
        return throwAtCallSite(error);
      }
    };
    Object.defineProperty(assertions, name, {
      configurable: true,
      get: () => (isInConcurrentTest() ? tracked : method),
      set: (replacement: typeof method) => void (method = replacement),
    });
  }
}

/** Bun replaces a rejection with an error of its own, but passes on one that is thrown as it reads the result. */
function throwing(error: unknown): object {
  return {
    get pass(): never {
      throw error;
    },
  };
}
