import { BaseUrl } from './base-url.js';
import { listen } from './http-server.js';
import { install, uninstall } from './intercept/registry.js';
import { readOptions } from './options.js';
import { directStore } from './service/direct-store.js';
import { Route } from './service/route.js';
import { Service } from './service/service.js';
import type { FakeServer, FakeStore, ResourceFake, ResourceFakeOptions } from './types.js';

/** What `useResourceFake` needs to know of the calls made on a fake. */
interface Observer {
  /** Called before a change that a reset would drop. It may throw. */
  onChange?: (method: string) => void;
  onError?: (error: Error) => void;
  onListen?: (server: FakeServer) => void;
}

/** The fake's methods do not use `this`, so they can be passed around. */
export function createFake(baseUrl: unknown, options: unknown, observer: Observer = {}): ResourceFake {
  const service = new Service(new BaseUrl(baseUrl), readOptions(options), observer.onError);
  // A handler may still serve a clean-up hook after its test.
  const beforeWrite = (method: string): void => void (service.isHandling || observer.onChange?.(method));
  const fake: ResourceFake = {
    requests: service.requests,
    records: <T>(collection: string) => service.store.records(collection) as T[],
    store<T extends object>(collection: string) {
      service.store.named(collection);
      return directStore(() => service.store.named(collection), beforeWrite) as FakeStore<T>;
    },
    on(method, path, handler) {
      observer.onChange?.('on');
      service.addRoute(new Route(method, path, handler));
      return fake;
    },
    failNext(fault) {
      observer.onChange?.('failNext');
      service.addFault(fault);
      return fake;
    },
    reset: () => service.reset(),
    install() {
      install(service);
      return fake;
    },
    uninstall: () => uninstall(service),
    async listen() {
      const server = await listen(service.respond, service.base.path);
      observer.onListen?.(server);
      return server;
    },
  };
  return fake;
}

/**
 * An in-memory REST service for the URLs under `baseUrl`. It catches nothing until `install()`.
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
  return createFake(baseUrl, options);
}
