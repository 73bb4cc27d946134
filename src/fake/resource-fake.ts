import { BaseUrl } from './base-url.js';
import { listen } from './http-server.js';
import { install, uninstall } from './intercept/registry.js';
import { Route } from './service/route.js';
import { Service } from './service/service.js';
import { Store } from './service/store.js';
import type { FakeServer, ResourceFake, ResourceFakeOptions } from './types.js';

/** What `useResourceFake` needs to know of the calls made on a fake. */
interface Observer {
  /** Called before `on` or `failNext` takes effect. It may throw. */
  onOverride?(method: string): void;
  onListen?(server: FakeServer): void;
}

/** A fake and the service behind it. Its methods do not use `this`, so they can be passed around. */
export function createFake(
  baseUrl: unknown,
  options: unknown,
  observer: Observer = {},
): [ResourceFake, Service] {
  const service = new Service(new BaseUrl(baseUrl), new Store(options));
  const fake: ResourceFake = {
    requests: service.requests,
    records: <T>(collection: string) => service.store.records(collection) as T[],
    on(method, path, handler) {
      observer.onOverride?.('on');
      service.addRoute(new Route(method, path, handler));
      return fake;
    },
    failNext(fault) {
      observer.onOverride?.('failNext');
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
  return [fake, service];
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
  return createFake(baseUrl, options)[0];
}
