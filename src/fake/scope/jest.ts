import { circusState, concurrentTests, type CircusEntry, type CircusHook } from '../../shared/jest-circus.js';
import { tagOf } from '../../shared/objects.js';
import type { RunnerHooks, Scope } from './scope.js';

type Hook = CircusHook & { isOfFake?: true };

/** Puts a hook before the user's, and after those of the fakes that were declared earlier. */
function putFirst(hooks: Hook[], hook: Hook): void {
  const index = hooks.findIndex(({ isOfFake }) => !isOfFake);
  hooks.splice(index < 0 ? hooks.length : index, 0, { ...hook, isOfFake: true });
}

/** Jest has listed a block's afterAll hooks before it runs anything, so these change their contents, not their places. */
function makeLastAfterAll(hooks: Hook[], fn: Hook['fn']): void {
  const listed = hooks.filter(({ type }) => type === 'afterAll');
  const contents = listed
    .map((hook) => ({ ...hook }))
    .sort((a, b) => Number(a.fn === fn) - Number(b.fn === fn));
  listed.forEach((hook, index) => Object.assign(hook, contents[index]));
}

/** Jest runs no hook around a concurrent test, and Jest 29 starts it before its block's beforeAll. */
function wrapConcurrent(test: CircusEntry, scope: Scope): void {
  const { fn } = test;
  if (fn?.length !== 0 || tagOf(fn) === 'GeneratorFunction') return;
  test.fn = async function () {
    scope.startTest(true);
    try {
      await fn.call(this);
    } finally {
      scope.endTest();
    }
  };
}

/** Declares the hooks as usual, and moves them outside all others. Gives `false` unless Jest is collecting tests. */
export function followJestScope(scope: Scope, runner: RunnerHooks): boolean {
  const { currentDescribeBlock: block, rootDescribeBlock: root, hasStarted } = circusState() ?? {};
  if (hasStarted || !block?.hooks || !root?.hooks) return false;
  const [blockHooks, rootHooks] = [block.hooks, root.hooks];
  const declare = (type: Hook['type'], fn: () => void): Hook => {
    runner[type]!(fn);
    return blockHooks.pop()!;
  };

  let isInScope = false;
  const start = (): void => {
    makeLastAfterAll(blockHooks, end);
    isInScope = true;
    scope.start();
  };
  const end = (): void => {
    isInScope = false;
    scope.end();
  };
  // The hooks around a test go to the root, so that they also surround those of the outer blocks.
  const startTest = declare('beforeEach', () => void (isInScope && scope.startTest()));
  const endTest = declare('afterEach', () => void (isInScope && scope.endTest()));
  const afterCollection = declare('beforeAll', () => {
    if (!rootHooks.includes(endTest)) rootHooks.push(endTest);
    for (const test of concurrentTests(block)) wrapConcurrent(test, scope);
  });
  putFirst(rootHooks, startTest);
  putFirst(rootHooks, afterCollection);
  putFirst(blockHooks, declare('beforeAll', start));
  runner.afterAll(end);
  return true;
}
