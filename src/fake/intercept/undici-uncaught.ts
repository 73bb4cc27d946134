import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { targetUrl, type Router } from '../wire.js';
import type { Patches } from './patches.js';

/** A request that a Client of any copy of undici has queued. One with an `error` is aborted before it is written. */
interface QueuedRequest {
  origin: string | URL;
  method: string;
  path: string;
  error?: Error;
}

/**
 * Fails a request that a fake covers and could not catch, so that it is never sent. That takes a dispatcher that was in
 * use before the install, and whose copy or inner method is out of reach.
 */
export function stopUncaughtRequests(patches: Patches, route: Router): void {
  const stop = (message: unknown): void => {
    const { request } = message as { request: QueuedRequest };
    const origin = String(request.origin);
    const url = URL.canParse(origin) ? targetUrl(new URL(origin).origin, request.path) : undefined;
    if (!url || request.method === 'CONNECT' || !route(url)) return;
    const reason =
      `The fake stopped ${request.method} ${url.origin}${url.pathname}, which it cannot answer: ` +
      'its undici dispatcher is older than the install. Make the client in the test or in a hook';
    request.error = Object.assign(new Error(reason), { code: 'ERR_FAKE_NOT_INTERCEPTED' });
  };
  subscribe('undici:request:create', stop);
  patches.onRestore(() => unsubscribe('undici:request:create', stop));
}
