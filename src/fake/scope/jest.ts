import { circusState, concurrentTests, type CircusEntry, type CircusHook } from '../../runner/jest-circus.js';
import { tagOf } from '../../shared/objects.js';
import { WAIT_TIMEOUT, type RunnerHooks, type RunningTest, type Scope } from './scope.js';

type Hook = CircusHook & { isOfFake?: true };

const nameOf = (test: unknown): string | undefined => (test as { name?: string } | null | undefined)?.name;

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
    const running = scope.startTest({ name: nameOf(test), isConcurrent: true });
    let isCutShort = true;
    try {
      await running.run(() => fn.call(this));
      isCutShort = false;
    } finally {
      running.end({ isCutShort });
    }
  };
}

/** Declares the hooks as usual, and moves them outside all others. Gives `false` outside jest-circus. */
export function followJestScope(scope: Scope, runner: RunnerHooks): boolean {
  const { currentDescribeBlock: block, rootDescribeBlock: root } = circusState() ?? {};
  if (!block?.hooks || !root?.hooks) return false;
  const [blockHooks, rootHooks] = [block.hooks, root.hooks];
  const declare = (type: Hook['type'], fn: () => void): Hook => {
    runner[type]!(fn);
    return blockHooks.pop()!;
  };

  let isInScope = false;
  let running: RunningTest | undefined;
  const start = (): void => {
    makeLastAfterAll(blockHooks, end);
    isInScope = true;
    scope.start();
  };
  const end = async (): Promise<void> => {
    await scope.waitForHandlers();
    isInScope = false;
    scope.end();
  };
  // The hooks around a test go to the root, so that they also surround those of the outer blocks.
  const startTest = declare('beforeEach', () => {
    if (isInScope) running = scope.startTest({ name: nameOf(circusState()?.currentlyRunningTest) });
  });
  const endTest = declare('afterEach', () => {
    const test = running;
    running = undefined;
    test?.end({ isCutShort: Boolean(circusState()?.currentlyRunningTest?.errors?.length) });
  });
  const afterCollection = declare('beforeAll', () => {
    if (!rootHooks.includes(endTest)) rootHooks.push(endTest);
    for (const test of concurrentTests(block)) wrapConcurrent(test, scope);
  });
  putFirst(rootHooks, startTest);
  putFirst(rootHooks, afterCollection);
  putFirst(blockHooks, declare('beforeAll', start));
  runner.afterAll(end, WAIT_TIMEOUT);
  return true;
}
