import { createRequire } from 'node:module';
import { runInThisContext } from 'node:vm';
import type * as Undici from 'undici';
import { isObject } from '../../shared/objects.js';
import { prototypesOf } from './patches.js';

// A process can hold several copies of undici: Node's own, installed versions, and those bundled into SDKs.

const globalDispatcherKeys = ['undici.globalDispatcher.1', 'undici.globalDispatcher.2'].map((key) =>
  Symbol.for(key),
);

/** The prototype of `Client` in each installed copy that is loaded, the package's own included. */
export function loadedClients(): object[] {
  const load = createRequire(import.meta.url);
  // Loaded only now, since loading it sets a global.
  const own = (load('undici') as typeof Undici).Client;
  const others = Object.keys(load.cache ?? {})
    .filter((file) => /undici[^\\/]*[\\/]lib[\\/](dispatcher[\\/])?client\.js$/.test(file))
    .map((file) => load.cache[file]?.exports as { prototype?: unknown } | undefined);
  return [own, ...others].map((client) => client?.prototype).filter(isObject);
}

export function globalDispatchers(): Set<object> {
  // Under Jest, fetch belongs to the main realm and reads that realm's dispatcher.
  const realms = [globalThis, runInThisContext('globalThis') as object];
  return new Set(
    realms
      .flatMap((realm) => globalDispatcherKeys.map((key): unknown => Reflect.get(realm, key)))
      .filter(isObject),
  );
}

/**
 * The methods that the requests of a dispatcher's copy pass through: `dispatch` of the base class, and the inner method
 * of a Client. Only the second is reached from a Client that was composed before the install.
 */
export function dispatchMethodsOf(dispatcher: object): [owner: object, key: PropertyKey][] {
  const prototypes = prototypesOf(dispatcher);
  const owns = (names: string[]) => (one: object) => names.every((name) => Object.hasOwn(one, name));
  const base = prototypes.find(owns(['dispatch', 'close', 'closed', 'destroy', 'destroyed']));
  if (!base) return [];
  const client = prototypes.find(owns(['pipelining', 'constructor']));
  const key =
    client && Object.getOwnPropertySymbols(client).find(({ description }) => description === 'dispatch');
  return key
    ? [
        [base, 'dispatch'],
        [client, key],
      ]
    : [[base, 'dispatch']];
}

/** Whether this is the prototype of a dispatcher that hands each request to another. */
export function isWrapper(prototype: object): boolean {
  return ['RetryAgent', 'ComposedDispatcher'].includes(prototype.constructor?.name);
}
