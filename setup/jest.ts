import { createRequire } from 'node:module';
import type {} from 'expect';
import type { DeepMatcher, KoboldMatchers, matchers as realMatchers } from '../src/matchers/matchers.js';
import { followJestTests } from '../src/runner/jest.js';
import type { Hooks } from '../src/runner/runner.js';
import { installHooks } from '../src/unawaited/hooks.js';
import { refuseBunTest } from './refuse-bun.js';

/* eslint-disable @typescript-eslint/no-empty-object-type, @typescript-eslint/no-namespace, @typescript-eslint/no-unused-vars -- declaration merging */
declare global {
  namespace jest {
    interface Matchers<R, T = {}> extends KoboldMatchers<R> {}
    // eslint-disable-next-line @typescript-eslint/no-explicit-any -- as Jest's own asymmetric matchers are typed
    interface Expect extends DeepMatcher<any> {}
    // eslint-disable-next-line @typescript-eslint/no-explicit-any
    interface InverseAsymmetricMatchers extends DeepMatcher<any> {}
  }
}

declare module 'expect' {
  interface Matchers<R, T> extends KoboldMatchers<R> {}
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  interface AsymmetricMatchers extends DeepMatcher<any> {}
}
/* eslint-enable */

declare const jest: { deepUnmock(name: string): unknown } | undefined;

type AllMatchers = typeof realMatchers;
let loaded: AllMatchers | undefined;

function loadMatchers(): AllMatchers {
  return (loaded ??= (createRequire(import.meta.url)('kobold-matchers') as { matchers: AllMatchers })
    .matchers);
}

function late<Name extends keyof AllMatchers>(name: Name): AllMatchers[Name] {
  return function (this: unknown, ...args: unknown[]): unknown {
    return Reflect.apply(loadMatchers()[name], this, args);
  } as AllMatchers[Name];
}

/** Jest runs a setup entry anew for every test file. These load the engine at the first match, so other files pay nothing. */
const matchers: AllMatchers = {
  toDeepMatch: late('toDeepMatch'),
  toMatchResponse: late('toMatchResponse'),
  toChange: late('toChange'),
};

type Globals = Partial<Hooks & { expect: { extend(all: typeof matchers): void } }>;

/** In `setupFilesAfterEnv` these are global, or in `@jest/globals`. In `setupFiles` only the `expect` package is there. */
function findGlobals(): Globals {
  if ((globalThis as Globals).expect) return globalThis as Globals;
  const load = createRequire(import.meta.url);
  for (const name of ['@jest/globals', 'expect']) {
    try {
      const found = load(name) as Globals;
      if (found.expect) return found;
    } catch {
      // The next source may serve, and the error below says what to do if none does.
    }
  }
  throw new Error(
    "kobold-matchers/jest found no expect. List it in Jest's setupFilesAfterEnv, or install the package 'expect' to use setupFiles.",
  );
}

/** Under `automock` the engine would be a mock, and a mocked rule would be `undefined`. */
function keepUnmocked(): void {
  // Jest gives this to each CommonJS module. An ES module has none, and is never automocked.
  if (typeof jest === 'undefined') return;
  for (const entry of ['', '/http', '/fake', '/html', '/helpers']) jest.deepUnmock(`kobold-matchers${entry}`);
}

refuseBunTest('jest', 'JEST_WORKER_ID');
keepUnmocked();
const globals = findGlobals();
globals.expect!.extend(matchers);
if (globals.afterEach) {
  const hooks = globals as Required<Hooks>;
  // Once one concurrent test has ended, Jest 30 lets the others load nothing.
  installHooks(hooks, (listener) => followJestTests(hooks, listener, loadMatchers));
} else if (process.env.JEST_WORKER_ID) {
  // Inside Jest and without hooks, there is no later moment that is sure to allow it.
  loadMatchers();
}
