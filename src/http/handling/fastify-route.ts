import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { Handling } from '../../response/received.js';
import { Undecidable } from '../../response/undecidable.js';

const CHANNEL = 'tracing:fastify.request.handler:start';

interface HandlerStart {
  readonly request: { readonly raw: IncomingMessage; readonly params: object };
  readonly route: { readonly url: string };
}

/** A server tells nothing of its framework but the name of its listener. */
export function isFastify(server: Server): boolean {
  return server.listeners('request').some(({ name }) => name === 'preRouting');
}

export function watchFastify(req: IncomingMessage, res: ServerResponse, handling: Handling): void {
  handling.route = () => {
    if (res.statusCode === 404) return undefined;
    throw new Undecidable('Fastify named no route: an early hook answered, or it is older than version 5');
  };
  const onStart = (message: unknown): void => {
    const { request, route } = message as HandlerStart;
    if (request.raw !== req) return;
    const found = { path: route.url, params: { ...request.params } };
    handling.route = () => found;
  };
  subscribe(CHANNEL, onStart);
  res.once('close', () => unsubscribe(CHANNEL, onStart));
}
