import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { readFileSync } from 'node:fs';
import type { Socket } from 'node:net';
import { missingInternal, warnOfMissingInternal, type Reliance } from '../../shared/internals.js';
import { notIntercepted, type Router } from '../wire.js';
import type { Patches } from './patches.js';
import { dispatchMethodsOf, type InstalledCopy } from './undici-copies.js';
import { urlAt, urlOf, type DispatchOptions } from './undici-request.js';

/** What any copy of undici publishes of a request. One with an `error` is aborted before it is written. */
interface Published {
  readonly request: DispatchOptions & { error?: Error };
  readonly socket: Socket;
}

const TOO_OLD =
  'its undici dispatcher is older than the install. Make the client in the test or in a hook. If you have, ' +
  `kobold-matchers does not know this copy of undici. Node's own is ${process.versions.undici}`;

/** Names an installed copy in which even a new Client cannot be caught. */
function unknownCopyIn(copies: readonly InstalledCopy[]): Reliance | undefined {
  const copy = copies.find(({ Client }) => {
    const client = new Client('http://127.0.0.1');
    return dispatchMethodsOf(client).size < 2 || !urlOf(client, { method: 'GET', path: '/' });
  });
  if (!copy) return undefined;
  const manifest = copy.folder ? readFileSync(`${copy.folder}/package.json`, 'utf8') : '{}';
  const { version } = JSON.parse(manifest) as { version?: string };
  const effect = 'The fake stops the requests that it cannot answer.';
  return { on: 'undici', version, internal: "the layout of undici's Client", effect };
}

/**
 * Fails a request that a fake covers and could not catch, so that it is never sent. That happens with a dispatcher that was
 * in use before the install, and whose copy or inner method is out of reach, or with a copy whose internals have changed.
 */
export function stopUncaughtRequests(
  patches: Patches,
  route: Router,
  copies: readonly InstalledCopy[],
): void {
  const stopped = new WeakMap<object, Error>();
  function listen(channel: string, onMessage: (message: Published) => void): void {
    const listener = onMessage as (message: unknown) => void;
    patches.add(
      () => subscribe(channel, listener),
      () => unsubscribe(channel, listener),
    );
  }

  listen('undici:request:create', ({ request }) => {
    const url = urlAt(request.origin, request);
    if (!url || !route(url)) return;
    const stop = (reason: string): void => {
      request.error = notIntercepted(request.method, url, `, which it cannot answer: ${reason}`);
      stopped.set(request, request.error);
    };
    stop(TOO_OLD);
    const unknown = unknownCopyIn(copies);
    if (!unknown) return;
    stop(missingInternal(unknown).message);
    // The code under test may catch the error.
    warnOfMissingInternal(unknown);
  });
  // `error` is an internal. If undici ignores it, this documented channel comes just before the first byte.
  listen('undici:client:sendHeaders', ({ request, socket }) => {
    if (stopped.has(request)) socket.destroy(stopped.get(request));
  });
}
