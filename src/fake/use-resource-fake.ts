import { once } from 'node:events';
import { currentHooks, currentRunner } from '../runner/current-runner.js';
import type { Runner, SuiteListener } from '../runner/runner.js';
import { BaseUrl } from './base-url.js';
import { Blame } from './blame.js';
import { install, uninstall, type Guard } from './intercept/registry.js';
import { createFake } from './resource-fake.js';
import type { FakeServer, ResourceFake, ResourceFakeOptions } from './types.js';
import { stopper } from './wire.js';

/** How long running handlers may take after the last test, in milliseconds. */
const HANDLER_WAIT = 500;

/**
 * A `resourceFake` that is installed for every test and hook of the enclosing file or `describe`, and reset before
 * each test. An error thrown by one of its handlers fails the test, as does a request that `strict` refuses.
 * In a test or a hook it is too late for that: Jest throws, and Vitest needs `install()` by hand.
 *
 * @example
 * const accounts = useResourceFake(baseUrl, { records: { users: [{ id: 1, name: 'Ada' }] } });
 *
 * test('removes the user', async () => {
 *   await fetch(`${baseUrl}/users/1`, { method: 'DELETE' });
 *   expect(accounts.records('users')).toEqual([]);
 * });
 */
export function useResourceFake(baseUrl: string | URL, options: ResourceFakeOptions = {}): ResourceFake {
  const runner = currentRunner();
  if (runner.hasStarted()) return lateFake(baseUrl, options, runner);
  const servers: FakeServer[] = [];
  const blame = new Blame();
  let isInScope = false;
  const { fake, pending } = createFake(baseUrl, options, {
    onListen: (server) => servers.push(server),
    onRequest: () => blame.reporter(),
    onCheck: (find) => blame.checkAtEnd(find),
    onChange(method) {
      if (blame.isTestRunning) return;
      throw new Error(
        `${method}() was called outside a test, so the reset before the next test would drop it. ` +
          'Call it in the test, or in a beforeEach declared after useResourceFake.',
      );
    },
  });

  function settle(error: Error | undefined): void {
    if (!isInScope && !blame.isTestRunning) fake.uninstall();
    if (error) throw error;
  }

  const listener: SuiteListener = {
    start() {
      isInScope = true;
      fake.install();
    },
    startTest(test) {
      fake.install();
      if (!blame.isTestRunning || !test.isConcurrent) fake.reset();
      blame.startTest(test);
      return {
        run: (body) => blame.run(test, body),
        end: (isCutShort) => settle(blame.endTest(test, isCutShort)),
      };
    },
    async wait() {
      if (pending.size === 0) return;
      // Fake timers do not stop this one.
      await Promise.race([Promise.all(pending), once(AbortSignal.timeout(HANDLER_WAIT), 'abort')]);
    },
    end() {
      isInScope = false;
      for (const server of servers.splice(0)) void server.close();
      settle(blame.endScope());
    },
  };
  const hooks = currentHooks();
  if (!hooks) {
    throw new Error(
      "useResourceFake found no test hooks. Add 'kobold-matchers/vitest' to setupFiles or 'kobold-matchers/jest' " +
        "to setupFilesAfterEnv, turn on the runner's globals, or call resourceFake(...).install() by hand.",
    );
  }
  runner.surroundHooks(listener, hooks);
  return fake;
}

const TOO_LATE =
  'useResourceFake was called inside a test or a hook, where it is too late to declare its own hooks. ' +
  'Call it at the top level of the file or of a describe, or use resourceFake(...).install() here.';

/**
 * The fake of a `useResourceFake` that is called while Vitest runs a test or a hook. No hook can install it, so the caller
 * must. Until then its requests are stopped, and if it is never put to use, its test or block fails.
 */
function lateFake(baseUrl: unknown, options: unknown, runner: Runner): ResourceFake {
  if (!runner.failLate) throw new Error(TOO_LATE);
  // Made now, so that its stack leads to the call.
  const unused = new Error(`${TOO_LATE} Nothing installed this fake.`);
  const base = new BaseUrl(baseUrl);
  const blame = new Blame();
  const owner = {};
  let isUsed = false;

  const guard: Guard = {
    stopperFor: (url) =>
      base.covers(url) || base.placeholderThatFits(url) !== undefined
        ? stopper(`it is not installed. ${TOO_LATE}`, blame.reporter())
        : undefined,
  };
  const { fake } = createFake(baseUrl, options, {
    onRequest: () => blame.reporter(),
    onCheck: (find) => blame.checkAtEnd(find),
    onListen: () => (isUsed = true),
    onInstall() {
      isUsed = true;
      uninstall(guard);
    },
  });

  runner.failLate((isCutShort) => {
    uninstall(guard);
    const error = blame.endTest(owner, isCutShort);
    blame.endScope();
    if (error) throw error;
  });
  blame.startTest(owner);
  blame.checkAtEnd(() => (isUsed ? undefined : unused));
  install(guard);
  return fake;
}
