import { once } from 'node:events';
import { lateFake } from './late-fake.js';
import { createFake } from './resource-fake.js';
import { Blame } from './scope/blame.js';
import { followScope } from './scope/follow-scope.js';
import { HANDLER_WAIT } from './scope/scope.js';
import { hasVitestStarted } from './scope/vitest.js';
import type { FakeServer, ResourceFake, ResourceFakeOptions } from './types.js';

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
  if (hasVitestStarted()) return lateFake(baseUrl, options);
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

  followScope({
    start() {
      isInScope = true;
      fake.install();
    },
    startTest(test = {}) {
      fake.install();
      if (!blame.isTestRunning || !test.isConcurrent) fake.reset();
      blame.startTest(test);
      return {
        run: (body) => blame.run(test, body),
        end: (outcome) => settle(blame.endTest(test, outcome?.isCutShort ?? false)),
      };
    },
    async waitForHandlers() {
      if (pending.size === 0) return;
      // Fake timers do not stop this one.
      await Promise.race([Promise.all(pending), once(AbortSignal.timeout(HANDLER_WAIT), 'abort')]);
    },
    end() {
      isInScope = false;
      for (const server of servers.splice(0)) void server.close();
      settle(blame.endScope());
    },
  });
  return fake;
}
