import { EventEmitter } from 'node:events';
import type * as Undici from 'undici';
import { warnOfMissingInternal } from '../../shared/internals.js';
import { ownerOf } from '../../shared/objects.js';
import type { Responder, Router } from '../wire.js';
import { type Patches } from './patches.js';
import { dispatchMethodsOf, globalDispatchers, isWrapper, loadedCopies } from './undici-copies.js';
import { Delivery } from './undici-handler.js';
import { readRequest, urlOf, type DispatchOptions } from './undici-request.js';
import { stopUncaughtRequests } from './undici-uncaught.js';

type Dispatch = (
  this: object,
  options: DispatchOptions,
  handler: Undici.Dispatcher.DispatchHandler,
) => boolean;

async function serve(
  delivery: Delivery,
  respond: Responder,
  url: URL,
  options: DispatchOptions,
): Promise<void> {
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
 * Catches fetch and undici at the `dispatch` method that all Agents, Pools and Clients of one copy of undici share.
 * Redirects, retries and decompression happen above that method, so they work as with a real server.
 *
 * A copy is found if its files are loaded, if it is behind a global dispatcher, as Node's own is, or as soon as it makes
 * a dispatcher. An Agent makes one for its first request to each origin, so a copy in a bundle is found in time.
 */
export function interceptUndici(patches: Patches, route: Router): void {
  const guarded = new Set<object>();
  function guard(owner: object, key: PropertyKey): void {
    if (guarded.has(owner)) return;
    guarded.add(owner);
    patches.wrap<Dispatch>(
      owner,
      key,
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
  const guardCopy = (dispatcher: object): void => {
    for (const [owner, key] of dispatchMethodsOf(dispatcher)) guard(owner, key);
  };

  /**
   * A wrapper must see the fake's answers to retry them, so the Agent that it hides has to be caught. If that Agent's copy
   * is not found yet, the origin is spelled differently. The Agent then makes a new dispatcher, which shows us the copy.
   */
  function guardBelow(owner: object): void {
    const root = Object.getPrototypeOf(owner) as object;
    patches.wrap<Dispatch>(
      owner,
      'dispatch',
      (original) =>
        function (options, handler) {
          const isFound = [...guarded].some((one) => Object.getPrototypeOf(one) === root);
          const url = isFound ? undefined : urlOf(this, options);
          const sent = url && route(url) ? { ...options, origin: `${url.origin}/.` } : options;
          return original.call(this, sent, handler);
        },
    );
  }

  // Node loads its own undici, and sets the global dispatcher, when a fetch class is first read.
  void Response;
  const copies = loadedCopies();
  for (const { Client } of copies) guardCopy(Client.prototype);
  stopUncaughtRequests(patches, route, copies);
  for (const dispatcher of globalDispatchers()) {
    const owner = ownerOf(dispatcher, 'dispatch');
    if (owner && isWrapper(owner)) guardBelow(owner);
    else if (owner) guard(owner, 'dispatch');
  }

  // Every dispatcher is an EventEmitter, whose constructor calls `init`.
  let isInitCalled = false;
  patches.wrap<(this: object, ...args: unknown[]) => unknown>(
    EventEmitter,
    'init',
    (original) =>
      function (...args) {
        isInitCalled = true;
        if ('dispatch' in this) guardCopy(this);
        return original.apply(this, args);
      },
  );
  new EventEmitter();
  const effect =
    'The fake stops, and cannot answer, requests from a copy of undici that is bundled or loaded late.';
  if (!isInitCalled) warnOfMissingInternal({ on: 'node', internal: 'EventEmitter.init', effect });
}
