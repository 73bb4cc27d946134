import { useResourceFake } from 'kobold-matchers/fake';
import { send, startServer } from './support.js';

const hooksKey = Symbol.for('kobold-matchers.hooks');
const globalHooks = { beforeEach, afterEach, afterAll };
let real;
beforeAll(async () => {
  real = await startServer();
});
afterAll(() => real.close());

/** Calls `useResourceFake` as in an unknown runner, with no global hooks and `stored` in the setup entry's place. */
function withStoredHooks(stored, options?) {
  const jestState = Object.getOwnPropertySymbols(globalThis).filter(
    (key) => key.description === 'JEST_STATE_SYMBOL',
  );
  const keys = [hooksKey, ...Object.keys(globalHooks), '__vitest_worker__', ...jestState];
  const before = keys.map((key) => Object.getOwnPropertyDescriptor(globalThis, key));
  for (const key of keys) {
    Object.defineProperty(globalThis, key, {
      value: key === hooksKey ? stored : undefined,
      configurable: true,
    });
  }
  try {
    return useResourceFake(real.url, { records: { users: [{ id: 1 }] }, ...options });
  } finally {
    keys.forEach((key, index) => {
      if (before[index]) Object.defineProperty(globalThis, key, before[index]);
      else delete globalThis[key];
    });
  }
}

/** A fake whose hooks the test runs itself. */
function driven(options?, names = Object.keys(globalHooks)) {
  const run = {};
  const hooks = names.map((name) => [name, (hook) => (run[name] = hook)]);
  return [withStoredHooks(Object.fromEntries(hooks), options), run];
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

  it('is installed from beforeAll to afterAll in a runner that has both', async () => {
    const [, run] = driven({}, ['beforeAll', ...Object.keys(globalHooks)]);
    run.beforeAll();
    run.beforeEach();
    run.afterEach();
    expect(await users()).toEqual([{ id: 1 }]);
    await run.afterAll();
    expect(await users()).toBe('real');
  });

  it.each([
    ['/userz', "The fake refused GET /userz: There is no collection 'userz'"],
    [
      '/users?nmae=Ada',
      "The fake refused GET /users: The query parameter 'nmae' is not a field of users (id)",
    ],
  ])('fails the test when strict refuses %s, even after a reset', async (path, message) => {
    const [fake, run] = driven({ strict: true });
    run.beforeEach();
    await send('GET', real.url + path);
    fake.reset();
    expect(run.afterEach).toThrow(message);
  });

  it('does not fail the test for a missing record or a bad page', async () => {
    const [, run] = driven({ strict: true, paging: { page: 'page', size: 'size' } });
    run.beforeEach();
    expect((await send('GET', `${real.url}/users/9`)).status).toBe(404);
    expect((await send('GET', `${real.url}/users?page=0`)).status).toBe(400);
    expect(run.afterEach).not.toThrow();
  });

  it('refuses a write to the store outside a test, except from a handler', async () => {
    const [fake, run] = driven({}, ['beforeAll', ...Object.keys(globalHooks)]);
    const store = fake.store('users');
    expect(() => store.insert({})).toThrow('insert() was called outside a test');
    run.beforeAll();
    run.beforeEach();
    fake.on('POST', '/purge', () => ({ body: store.remove(1) }));
    run.afterEach();
    expect(await send('POST', `${real.url}/purge`)).toEqual({ status: 200, body: { id: 1 } });
    await run.afterAll();
  });

  it('fails the test for a request that fits a placeholder, though its error was caught', async () => {
    const [, run] = driven({ records: { 'users/:id/posts': [{}] } });
    run.beforeEach();
    await send('GET', `${real.url}/users/1/posts`);
    expect(run.afterEach).toThrow("options.records['users/:id/posts'] is taken literally");
  });

  it('says that a request came from a beforeAll', async () => {
    const [, run] = driven({ strict: true }, ['beforeAll', ...Object.keys(globalHooks)]);
    run.beforeAll();
    await send('GET', `${real.url}/userz`);
    run.beforeEach();
    expect(run.afterEach).toThrow(/GET \/userz.*\nThe request was sent outside a test/);
    await run.afterAll();
  });

  it('says that a concurrent test may be the cause, where it cannot tell', async () => {
    const [, run] = driven({ strict: true });
    run.beforeEach();
    run.beforeEach();
    await send('GET', `${real.url}/userz`);
    expect(run.afterEach).toThrow(/GET \/userz.*\nA concurrent test may be the cause/);
    expect(run.afterEach).not.toThrow();
  });

  it.each([
    ['is used', true, users],
    ['is dropped by a reset', true, (fake) => fake.reset()],
    ['is left without strict', false, () => {}],
  ])('accepts a failNext that %s', async (_name, strict, act) => {
    const [fake, run] = driven({ strict });
    run.beforeEach();
    await act(fake.failNext(503));
    expect(run.afterEach).not.toThrow();
  });

  it('says what to do when there are no hooks', () => {
    expect(() => withStoredHooks(undefined)).toThrow(
      "useResourceFake found no test hooks. Add 'kobold-matchers/vitest' to setupFiles",
    );
  });
});
