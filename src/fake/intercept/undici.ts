import { createRequire } from 'node:module';
import { runInThisContext } from 'node:vm';
import type * as Undici from 'undici';
import type { Responder, Router } from '../wire.js';
import type { Patches } from './patches.js';
import { Delivery } from './undici-handler.js';
import { readRequest, urlOf } from './undici-request.js';

type Options = Undici.Dispatcher.DispatchOptions;
type Dispatch = (this: object, options: Options, handler: Undici.Dispatcher.DispatchHandler) => boolean;

const globalDispatcherKeys = ['undici.globalDispatcher.1', 'undici.globalDispatcher.2'].map((key) =>
  Symbol.for(key),
);

function dispatchOwner(dispatcher: object | null): object | null {
  if (dispatcher === null || Object.hasOwn(dispatcher, 'dispatch')) return dispatcher;
  return dispatchOwner(Object.getPrototypeOf(dispatcher) as object | null);
}

async function serve(delivery: Delivery, respond: Responder, url: URL, options: Options): Promise<void> {
  delivery.start();
  if (delivery.aborted) return;
  const request = await readRequest(url, options);
  if (delivery.aborted) return;
  const response = await respond(request);
  if (response !== 'network') return delivery.send(response);
  throw Object.assign(new Error('read ECONNRESET (injected by the fake)'), {
    code: 'ECONNRESET',
    syscall: 'read',
  });
}

/**
 * Catches fetch and undici at the `dispatch` method that all Agents, Pools and Clients of one copy of undici
 * share. The copies are the installed one and those behind the global dispatchers, such as Node's own.
 * Redirects, retries and decompression happen above that method, so they work as with a real server.
 */
export function interceptUndici(patches: Patches, route: Router): void {
  // Node loads its own undici, and sets the global dispatcher, when a fetch class is first read.
  void Response;
  // Loaded only now, since loading it sets a global.
  const undici = createRequire(import.meta.url)('undici') as typeof Undici;
  // Under Jest, fetch belongs to the main realm and reads that realm's dispatcher.
  const realms = [globalThis, runInThisContext('globalThis') as object];
  const dispatchers = realms
    .flatMap((realm) => globalDispatcherKeys.map((key) => Reflect.get(realm, key) as object | undefined))
    // A RetryAgent passes each try to an Agent, where it is caught.
    .filter((dispatcher) => !(dispatcher instanceof undici.RetryAgent));

  for (const owner of new Set(
    [undici.Agent.prototype, ...dispatchers].map((one) => dispatchOwner(one ?? null)),
  )) {
    if (owner === null) continue;
    patches.wrap<Dispatch>(
      owner,
      'dispatch',
      (original) =>
        function (options, handler) {
          const url = urlOf(this, options);
          const respond = url && route(url);
          if (!respond) return original.call(this, options, handler);
          const delivery = new Delivery(handler);
          serve(delivery, respond, url, options).catch((error: Error) => delivery.fail(error));
          return true;
        },
    );
  }
}
