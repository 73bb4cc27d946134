import { circusState } from '../../runner/jest-circus.js';
import { HOOKS } from '../../shared/symbols.js';
import { followJestScope } from './jest.js';
import { WAIT_TIMEOUT, type RunnerHooks, type RunningTest, type Scope } from './scope.js';
import { followVitestScope } from './vitest.js';

export const TOO_LATE =
  'useResourceFake was called inside a test or a hook, where it is too late to declare its own hooks. ' +
  'Call it at the top level of the file or of a describe, or use resourceFake(...).install() here.';

const requiredHooks = ['beforeEach', 'afterEach', 'afterAll'] as const;

/** The runner's global hooks, or else those that the setup entry has stored. */
function runnerHooks(): RunnerHooks {
  const sources = [globalThis, Reflect.get(globalThis, HOOKS)] as (Partial<RunnerHooks> | undefined)[];
  const hooks = sources.find((source) => requiredHooks.every((name) => typeof source?.[name] === 'function'));
  if (hooks) return hooks as RunnerHooks;
  throw new Error(
    "useResourceFake found no test hooks. Add 'kobold-matchers/vitest' to setupFiles or 'kobold-matchers/jest' " +
      "to setupFilesAfterEnv, turn on the runner's globals, or call resourceFake(...).install() by hand.",
  );
}

/**
 * Has the runner report on the file or `describe` that is being declared.
 *
 * No runner has a public way to run before the hooks that were declared earlier, so `jest.ts` and `vitest.ts` use
 * their runner's own records. `tests/package/fake-hooks.test.ts` fails if those change. Any other runner gets
 * ordinary hooks, which run in the order of declaration.
 */
export function followScope(scope: Scope): void {
  if (circusState()?.hasStarted) throw new Error(TOO_LATE);
  const hooks = runnerHooks();
  if (followJestScope(scope, hooks) || followVitestScope(scope, hooks)) return;
  const tests: RunningTest[] = [];
  hooks.beforeAll?.(() => scope.start());
  hooks.beforeEach(() => void tests.push(scope.startTest()));
  hooks.afterEach(() => tests.shift()?.end());
  hooks.afterAll(() => scope.waitForHandlers().then(() => scope.end()), WAIT_TIMEOUT);
}
