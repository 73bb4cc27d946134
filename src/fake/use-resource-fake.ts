import { createFake } from './resource-fake.js';
import { followScope } from './scope/follow-scope.js';
import type { FakeServer, ResourceFake, ResourceFakeOptions } from './types.js';

/**
 * A `resourceFake` that is installed for every test and hook of the enclosing file or `describe`, and reset before
 * each test. An error thrown by one of its handlers fails the test, as does a request that `strict` refuses.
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
  const servers: FakeServer[] = [];
  // A reset keeps these, or a hook that resets the fake would hide them.
  const errors: Error[] = [];
  let isInScope = false;
  // A count, as concurrent tests overlap.
  let running = 0;
  const fake = createFake(baseUrl, options, {
    onListen: (server) => servers.push(server),
    onError: (error) => errors.push(error),
    onChange(method) {
      if (running > 0) return;
      throw new Error(
        `${method}() was called outside a test, so the reset before the next test would drop it. ` +
          'Call it in the test, or in a beforeEach declared after useResourceFake.',
      );
    },
  });

  function settle(): void {
    if (!isInScope && running === 0) fake.uninstall();
    const [error] = errors.splice(0);
    if (error) throw error;
  }

  followScope({
    start() {
      isInScope = true;
      fake.install();
    },
    startTest(isConcurrent) {
      fake.install();
      if (running === 0 || !isConcurrent) fake.reset();
      running++;
    },
    endTest() {
      running = Math.max(running - 1, 0);
      settle();
    },
    end() {
      isInScope = false;
      running = 0;
      for (const server of servers.splice(0)) void server.close();
      settle();
    },
  });
  return fake;
}
