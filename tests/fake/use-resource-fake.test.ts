import { useResourceFake } from 'kobold-matchers/fake';
import { send, startServer } from './support.js';

const hooksKey = Symbol.for('kobold-matchers.hooks');
const globalHooks = { beforeEach, afterEach, afterAll };
let real;
beforeAll(async () => {
  real = await startServer();
});
afterAll(() => real.close());

/** Calls `useResourceFake` with the global hooks hidden and `stored` in the setup entry's place. */
function withStoredHooks(stored) {
  const before = globalThis[hooksKey];
  Object.assign(globalThis, {
    beforeEach: undefined,
    afterEach: undefined,
    afterAll: undefined,
    [hooksKey]: stored,
  });
  try {
    return useResourceFake(real.url, { records: { users: [{ id: 1 }] } });
  } finally {
    Object.assign(globalThis, globalHooks, { [hooksKey]: before });
  }
}

/** A fake whose hooks the test runs itself. */
function driven() {
  const run = {};
  const hooks = Object.keys(globalHooks).map((name) => [name, (hook) => (run[name] = hook)]);
  return [withStoredHooks(Object.fromEntries(hooks)), run];
}
const users = async () => (await send('GET', `${real.url}/users`)).body;

describe('useResourceFake', () => {
  it('is installed and fresh in each test, and only then', async () => {
    const [, run] = driven();
    expect(await users()).toBe('real');
    for (let test = 0; test < 2; test++) {
      run.beforeEach();
      expect(await users()).toEqual([{ id: 1 }]);
      await send('DELETE', `${real.url}/users/1`);
      run.afterEach();
      expect(await users()).toBe('real');
    }
  });

  it('stays installed until the last of overlapping tests ends', async () => {
    const [, run] = driven();
    run.beforeEach();
    run.beforeEach();
    run.afterEach();
    expect(await users()).toEqual([{ id: 1 }]);
    await run.afterAll();
    expect(await users()).toBe('real');
  });

  it("fails the test with a handler's error, after uninstalling", async () => {
    const [fake, run] = driven();
    run.beforeEach();
    fake.on('GET', '/users', () => Promise.reject(new Error('boom')));
    await users();
    expect(run.afterEach).toThrow('The fake could not answer GET /users: boom');
    expect(await users()).toBe('real');
  });

  it('closes its servers after the last test', async () => {
    const [fake, run] = driven();
    const { url } = await fake.listen();
    await run.afterAll();
    await expect(fetch(url)).rejects.toMatchObject({ cause: { code: 'ECONNREFUSED' } });
  });

  it('refuses an override that the next reset would drop', () => {
    const [fake] = driven();
    expect(() => fake.on('GET', '/users', () => {})).toThrow('on() was called outside a test');
    expect(() => fake.failNext(500)).toThrow('failNext() was called outside a test');
  });

  it('says what to do when there are no hooks', () => {
    expect(() => withStoredHooks(undefined)).toThrow(
      "useResourceFake found no test hooks. Add 'kobold-matchers/vitest' to setupFiles",
    );
  });
});
