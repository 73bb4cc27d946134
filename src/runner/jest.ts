import { warnOfMissingInternal } from '../shared/internals.js';
import { symbolOf, tagOf } from '../shared/objects.js';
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

// These are jest-circus's own records.

interface CircusBlock {
  children: (CircusBlock | CircusTest)[];
  hooks: CircusHook[];
  parent?: CircusBlock;
}

interface CircusTest {
  name: string;
  concurrent: boolean;
  /** An error is kept alone, or with another that holds the place of the test. */
  errors: unknown[];
  failing: boolean | undefined;
  invocations: number;
  fn: (this: unknown) => unknown;
  parent: CircusBlock;
}

interface CircusHook {
  type: keyof Hooks;
  fn: () => unknown;
  isOurs?: true;
}

interface CircusState {
  rootDescribeBlock: CircusBlock;
  currentDescribeBlock: CircusBlock;
  currentlyRunningTest: CircusTest | null;
  hasStarted: boolean;
  /** From Jest 30.5 on: the retries of `entireDescribe`. */
  describeRetryOptions?: WeakMap<CircusBlock, { numRetries: unknown }>;
}

/** Jest gives this to each CommonJS module. An ES module has none. */
declare const jest: { retryTimes?(count: number): unknown } | undefined;

const STATE = 'JEST_STATE_SYMBOL';
const RETRY_TIMES = Symbol.for('RETRY_TIMES');

function circusState(): CircusState | undefined {
  const key = symbolOf(globalThis, STATE);
  return key && (Reflect.get(globalThis, key) as CircusState | undefined);
}

export const hasJestState = (): boolean => circusState() !== undefined;

/** Whether these are the globals of jest-circus, by public signs alone. Another runner can inherit the variable. */
export function isJest(globals: object): boolean {
  if (typeof process === 'undefined' || !process.env?.JEST_WORKER_ID || process.versions?.bun) return false;
  const { test } = globals as { test?: { failing?: unknown } };
  return hasHooks(globals) && typeof test?.failing === 'function' && !('jasmine' in globalThis);
}

function missingInState(state: CircusState | undefined): string | undefined {
  const keys = ['rootDescribeBlock', 'currentDescribeBlock', 'currentlyRunningTest', 'hasStarted'];
  return (
    firstMissing(STATE, state, ...keys) ??
    firstMissing('block', state!.rootDescribeBlock, 'children', 'hooks')
  );
}

function missingInTests(tests: readonly CircusTest[]): string | undefined {
  return tests[0] && firstMissing('test', tests[0], 'concurrent', 'errors', 'fn');
}

function checkedState(effect: string): CircusState {
  const state = circusState();
  check('jest', missingInState(state), effect);
  return state!;
}

function testsIn({ children }: CircusBlock): CircusTest[] {
  return children.flatMap((child) => ('children' in child ? testsIn(child) : child));
}

/** Jest runs no hook around a concurrent test. One that takes `done`, or is a generator, is left as it is. */
function wrapConcurrent(
  tests: readonly CircusTest[],
  around: (body: () => unknown, test: CircusTest) => Promise<void>,
): void {
  for (const test of tests) {
    const { fn } = test;
    if (!test.concurrent || fn?.length !== 0 || tagOf(fn) === 'GeneratorFunction') continue;
    test.fn = function () {
      return around(() => fn.call(this), test);
    };
  }
}

/** For the setup entry. `beforeConcurrentTests` is called before the first test, if the file may have any. */
export function followJestTests(
  globals: Required<Hooks>,
  listener: TestListener,
  beforeConcurrentTests: () => unknown,
): RunnerSetup {
  if (!hasJestState() && !isJest(globals)) {
    globals.afterEach(() => listener.endTest(() => []));
    return {};
  }
  let missing = missingInState(circusState());
  // Without the records, a test for which a hook ran is still known not to be concurrent.
  let isInHookedTest = false;
  if (missing) globals.beforeEach(() => void (isInHookedTest = true));
  const errors = (): unknown[] => {
    if (!missing) return circusState()!.currentlyRunningTest?.errors.flat() ?? [];
    warnOfMissingInternal({ on: 'jest', internal: missing, effect: 'A report may lack an unread body.' });
    return [];
  };
  globals.afterEach(() => {
    isInHookedTest = false;
    return listener.endTest(errors);
  });
  globals.beforeAll(() => {
    const tests = missing ? [] : testsIn(circusState()!.rootDescribeBlock);
    missing ??= missingInTests(tests);
    if (missing || tests.some((test) => test.concurrent)) beforeConcurrentTests();
    if (!missing) wrapConcurrent(tests, (body, test) => listener.runConcurrentTest(body, test));
  });
  return { runner: 'jest', checkFollowed: () => check('jest', !isInHookedTest && missing, UNAWAITED) };
}

function runningTest(): RunningTest {
  const state = checkedState(WRONG_EDIT);
  const test = (setupRecord()?.concurrentTest?.() as CircusTest | undefined) ?? state.currentlyRunningTest;
  if (!test) return { isMeantToFail: false, hasRetries: false };
  // Jest sets the symbol only when asked to, and no retries is the default.
  const canAsk = typeof jest !== 'undefined' && jest.retryTimes !== undefined;
  if (canAsk && !(RETRY_TIMES in globalThis)) jest.retryTimes!(0);
  check('jest', canAsk && !(RETRY_TIMES in globalThis) && RETRY_TIMES.description, WRONG_EDIT);
  check('jest', firstMissing('test', test, 'failing', 'invocations', 'parent'), WRONG_EDIT);
  const retriesBlocks = Symbol.for('RETRY_TIMES_SETTER') in globalThis;
  check('jest', retriesBlocks && firstMissing(STATE, state, 'describeRetryOptions'), WRONG_EDIT);

  // A block's retries take the place of the test's own, and those of nested blocks multiply.
  let attempts: number | undefined;
  for (let block: CircusBlock | undefined = test.parent; block; block = block.parent) {
    const options = state.describeRetryOptions?.get(block);
    if (options) attempts = (attempts ?? 1) * (1 + (Number(options.numRetries) || 0));
  }
  attempts ??= 1 + Number(Reflect.get(globalThis, RETRY_TIMES) ?? 0);
  return { isMeantToFail: test.failing === true, hasRetries: test.invocations < attempts };
}

/** Puts a hook before the user's, and after those of the listeners that were declared earlier. */
function putFirst(hooks: CircusHook[], hook: CircusHook): void {
  const index = hooks.findIndex(({ isOurs }) => !isOurs);
  hooks.splice(index < 0 ? hooks.length : index, 0, { ...hook, isOurs: true });
}

/** Jest has listed a block's afterAll hooks before it runs anything, so these change their contents, not their places. */
function makeLastAfterAll(hooks: CircusHook[], fn: CircusHook['fn']): void {
  const listed = hooks.filter(({ type }) => type === 'afterAll');
  const contents = listed
    .map((hook) => ({ ...hook }))
    .sort((a, b) => Number(a.fn === fn) - Number(b.fn === fn));
  listed.forEach((hook, index) => Object.assign(hook, contents[index]));
}

/** Declares the hooks as usual, and moves them outside all others. */
function surroundHooks(listener: SuiteListener, hooks: Hooks): void {
  const state = checkedState(ESCAPE);
  const { currentDescribeBlock: block, rootDescribeBlock: root } = state;
  const declare = (type: keyof Hooks, fn: () => void): CircusHook => {
    const count = block.hooks.length;
    hooks[type]!(fn);
    const hook = block.hooks.length > count ? block.hooks.pop() : undefined;
    check('jest', firstMissing('block.hooks', hook, 'type', 'fn'), ESCAPE);
    return hook!;
  };

  let isInSuite = false;
  let running: StartedTest | undefined;
  const start = (): void => {
    makeLastAfterAll(block.hooks, end);
    isInSuite = true;
    listener.start();
  };
  const end = async (): Promise<void> => {
    await listener.wait();
    isInSuite = false;
    listener.end();
  };
  // The hooks around a test go to the root, so that they also surround those of the outer blocks.
  const startTest = declare('beforeEach', () => {
    if (isInSuite) running = listener.startTest({ name: state.currentlyRunningTest?.name });
  });
  const endTest = declare('afterEach', () => {
    const test = running;
    running = undefined;
    test?.end(Boolean(state.currentlyRunningTest?.errors.length));
  });
  const afterCollection = declare('beforeAll', () => {
    if (!root.hooks.includes(endTest)) root.hooks.push(endTest);
    const tests = testsIn(block);
    check('jest', missingInTests(tests), ESCAPE);
    // Jest 29 starts a concurrent test before its block's beforeAll.
    wrapConcurrent(tests, async (body, { name }) => {
      const test = listener.startTest({ name, isConcurrent: true });
      let isCutShort = true;
      try {
        await test.run(body);
        isCutShort = false;
      } finally {
        test.end(isCutShort);
      }
    });
  });
  putFirst(root.hooks, startTest);
  putFirst(root.hooks, afterCollection);
  putFirst(block.hooks, declare('beforeAll', start));
  hooks.afterAll(end, WAIT_TIMEOUT);
}

export const jestRunner: Runner = {
  name: 'jest',
  runningTest,
  hasStarted: () => checkedState(ESCAPE).hasStarted,
  surroundHooks,
};
