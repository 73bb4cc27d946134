import { BaseUrl } from './base-url.js';
import { isIntegerIn, show } from './checks.js';
import { listen } from './http-server.js';
import { install, uninstall } from './intercept/registry.js';
import { readOptions } from './options.js';
import { keyOf, type Collection } from './service/collection.js';
import { copyJson } from './service/json.js';
import { HandlerRoute, refuseRouteMistakes } from './service/route.js';
import { Service, type Fault, type Reporter } from './service/service.js';
import { copyRecord } from './service/store.js';
import type { FakeServer, FakeStore, ResourceFake, ResourceFakeOptions } from './types.js';

/** What the maker of a fake needs to know of its use. */
interface Observer {
  /** Called before a change that a reset would drop. It may throw. */
  onChange?: (method: string) => void;
  /** Called where a client starts a request. */
  onRequest: () => Reporter;
  /** Given a function that looks for a mistake once the calling test has ended. */
  onCheck?: (find: () => Error | undefined) => void;
  onInstall?: () => void;
  onUninstall?: () => void;
  onListen?: (server: FakeServer) => void;
}

function readFault(kind: unknown): Fault {
  if (kind === 'network' || isIntegerIn(kind, 400, 599)) return { kind };
  throw new TypeError(`failNext takes a status from 400 to 599 or 'network', got ${show(kind)}`);
}

/** Throws for a further argument, such as a count. Those that `forEach` adds are no mistake. */
function refuseExtraArguments({ kind }: Fault, extra: readonly unknown[]): void {
  const [index, list] = extra;
  const isFromForEach = Array.isArray(list) && list[index as number] === kind;
  if (extra.length === 0 || isFromForEach) return;
  throw new TypeError(
    `failNext takes one argument, got also ${extra.map(show).join(', ')}; call it once for each request that must fail`,
  );
}

function keyFor(method: string, id: unknown): string {
  if (typeof id === 'string') return id;
  const key = keyOf(id);
  if (key === undefined)
    throw new TypeError(`${method}: the id must be a string or a number, got ${show(id)}`);
  return key;
}

/**
 * What `fake.store(name)` gives. It asks for the collection at each call, so that it outlives a reset.
 * An `HttpRefusal` that it throws inside a handler becomes the answer, as it would for the fake's own routes.
 */
function directStore(collection: () => Collection, beforeWrite: (method: string) => void): FakeStore {
  return {
    insert(fields) {
      beforeWrite('insert');
      return copyJson(collection().add(copyRecord(fields)).row);
    },
    find(id) {
      const key = keyFor('find', id);
      return collection().has(key) ? copyJson(collection().get(key)) : undefined;
    },
    update(id, fields) {
      beforeWrite('update');
      const key = keyFor('update', id);
      return copyJson(collection().replace(key, { ...collection().get(key), ...copyRecord(fields) }));
    },
    remove(id) {
      beforeWrite('remove');
      return copyJson(collection().delete(keyFor('remove', id)));
    },
  };
}

/** `pending` holds the answers that are not ready yet. The fake's methods do not use `this`, so they can be passed around. */
export function createFake(
  baseUrl: unknown,
  options: unknown,
  observer: Observer,
): { fake: ResourceFake; pending: ReadonlySet<Promise<unknown>> } {
  const base = new BaseUrl(baseUrl);
  const settings = readOptions(options);
  const service = new Service(base, settings, observer.onRequest);
  const beforeChange = (method: string): void => {
    // A handler may still be running after its test.
    if (!service.isCalledByHandler) observer.onChange?.(method);
  };

  function requireUse(fault: Fault): void {
    // Made now, so that its stack leads to the call.
    const unused = new Error(
      `failNext(${show(fault.kind)}) was not used: the test ended before a request came for it to fail`,
    );
    observer.onCheck?.(() => (service.isQueued(fault) ? unused : undefined));
  }

  const fake: ResourceFake = {
    requests: service.requests,
    records: <T>(collection: string) => service.state.store.records(collection) as T[],
    store<T extends object>(collection: string) {
      // Throws now for a wrong name.
      service.state.store.named(collection);
      return directStore(() => service.state.store.named(collection), beforeChange) as FakeStore<T>;
    },
    on(method, path, handler) {
      beforeChange('on');
      const route = new HandlerRoute(method, path, handler);
      if (settings.strict) refuseRouteMistakes(path, base, service.state.store);
      service.state.routes.unshift(route);
      return fake;
    },
    failNext(kind, ...extra: unknown[]) {
      beforeChange('failNext');
      const fault = readFault(kind);
      if (settings.strict) {
        refuseExtraArguments(fault, extra);
        requireUse(fault);
      }
      service.state.faults.push(fault);
      return fake;
    },
    reset: () => service.reset(),
    install() {
      install(service);
      observer.onInstall?.();
      return fake;
    },
    uninstall() {
      uninstall(service);
      observer.onUninstall?.();
    },
    async listen() {
      const server = await listen(() => service.respond, base.path);
      observer.onListen?.(server);
      return server;
    },
  };
  return { fake, pending: service.pending };
}

/**
 * An in-memory REST service for the URLs under `baseUrl`. It catches nothing until `install()`.
 * An error in a handler is only a 500, unless the fake is `strict`: then `uninstall()` throws it.
 *
 * @example
 * const accounts = resourceFake(baseUrl, { records: { users: [{ id: 1, name: 'Ada' }] } }).install();
 * try {
 *   await fetch(`${baseUrl}/users/1`, { method: 'DELETE' });
 *   expect(accounts.records('users')).toEqual([]);
 * } finally {
 *   accounts.uninstall();
 * }
 */
export function resourceFake(baseUrl: string | URL, options: ResourceFakeOptions = {}): ResourceFake {
  let firstError: Error | undefined;
  return createFake(baseUrl, options, {
    onRequest: () => (error, isRefusal) => {
      if (options.strict && !isRefusal) firstError ??= error;
    },
    onUninstall() {
      const error = firstError;
      firstError = undefined;
      if (error) throw error;
    },
  }).fake;
}
