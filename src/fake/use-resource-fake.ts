import { HOOKS } from '../shared/symbols.js';
import { createFake } from './resource-fake.js';
import type { FakeServer, ResourceFake, ResourceFakeOptions } from './types.js';

const hookNames = ['beforeEach', 'afterEach', 'afterAll'] as const;
type Hooks = Record<(typeof hookNames)[number], (hook: () => void | Promise<void>) => void>;

/** The runner's global hooks, or else those that the setup entry has stored. */
function runnerHooks(): Hooks {
  const sources = [globalThis, Reflect.get(globalThis, HOOKS)] as (Partial<Hooks> | undefined)[];
  const hooks = sources.find((source) => hookNames.every((name) => typeof source?.[name] === 'function'));
  if (hooks) return hooks as Hooks;
  throw new Error(
    "useResourceFake found no test hooks. Add 'kobold-matchers/vitest' to setupFiles or 'kobold-matchers/jest' " +
      "to setupFilesAfterEnv, turn on the runner's globals, or call resourceFake(...).install() by hand.",
  );
}

/**
 * A `resourceFake` that is reset and installed before each test of the enclosing file or `describe`, and
 * uninstalled after it. An error thrown by one of its handlers fails the test.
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
  const { beforeEach, afterEach, afterAll } = runnerHooks();
  const servers: FakeServer[] = [];
  // A count, so that a concurrent test that ends first does not expose the others to the network.
  let running = 0;
  const [fake, service] = createFake(baseUrl, options, {
    onListen: (server) => servers.push(server),
    onOverride(method) {
      if (running > 0) return;
      throw new Error(
        `${method}() was called outside a test, so the reset before the next test would drop it. ` +
          'Call it in the test, or in a beforeEach declared after useResourceFake.',
      );
    },
  });

  beforeEach(() => {
    running++;
    fake.reset();
    fake.install();
  });
  afterEach(() => {
    running = Math.max(running - 1, 0);
    if (running === 0) fake.uninstall();
    const [error] = service.errors.splice(0);
    if (error) throw error;
  });
  afterAll(async () => {
    // Vitest skips the remaining afterEach hooks once one has thrown.
    running = 0;
    fake.uninstall();
    await Promise.all(servers.splice(0).map((server) => server.close()));
  });
  return fake;
}
