import { createRequire } from 'node:module';
import { runInThisContext } from 'node:vm';
import type * as Undici from 'undici';
import { isObject, ownerOf, symbolOf } from '../../shared/objects.js';

// A process can hold several copies of undici: Node's own, installed versions, and those bundled into SDKs.

export interface InstalledCopy {
  readonly Client: typeof Undici.Client;
  readonly folder?: string;
}

/** The installed copies that are loaded, the package's own included. */
export function loadedCopies(): InstalledCopy[] {
  const load = createRequire(import.meta.url);
  // Loaded only now, since loading it sets a global.
  const own = load('undici') as InstalledCopy;
  // The RegExp is slow, and there may be thousands of files.
  const files = Object.keys(load.cache ?? {}).filter((file) => file.endsWith('client.js'));
  const others = files.flatMap((file) => {
    const folder = /^(.*undici[^\\/]*)[\\/]lib[\\/](dispatcher[\\/])?client\.js$/.exec(file)?.[1];
    return folder ? { folder, Client: load.cache[file]?.exports as InstalledCopy['Client'] } : [];
  });
  return [...others, own].filter(({ Client }) => isObject(Client?.prototype));
}

export function globalDispatchers(): Set<object> {
  // Under Jest, fetch belongs to the main realm and reads that realm's dispatcher.
  const realms = [globalThis, runInThisContext('globalThis') as object];
  const keys = [1, 2].map((version) => Symbol.for(`undici.globalDispatcher.${version}`));
  return new Set(
    realms.flatMap((realm) => keys.map((key): unknown => Reflect.get(realm, key))).filter(isObject),
  );
}

/**
 * The methods that the requests of a dispatcher's copy pass through: `dispatch` of the base class, and the inner method
 * of a Client. Only the second is reached from a Client that was composed before the install.
 */
export function dispatchMethodsOf(dispatcher: object): Map<object, PropertyKey> {
  const methods = new Map<object, PropertyKey>();
  const base = ownerOf(dispatcher, 'dispatch', 'close', 'closed', 'destroy', 'destroyed');
  if (!base) return methods;
  methods.set(base, 'dispatch');
  const client = ownerOf(dispatcher, 'pipelining', 'constructor');
  const key = client && symbolOf(client, 'dispatch');
  return key ? methods.set(client, key) : methods;
}

/** Whether this is the prototype of a dispatcher that hands each request to another. */
export function isWrapper(prototype: object): boolean {
  return ['RetryAgent', 'ComposedDispatcher'].includes(prototype.constructor?.name);
}
