import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import { createRequire } from 'node:module';
import type { Handling } from '../../response/received.js';
import { Undecidable } from '../../response/undecidable.js';
import { handlingOf } from './handling.js';

const CHANNEL = 'tracing:fastify.request.handler:start';

interface FastifyRequest {
  readonly raw: IncomingMessage;
  readonly params: object;
  readonly routeOptions?: { readonly url?: string };
}

interface HandlerStart {
  readonly request: FastifyRequest;
  readonly route: { readonly url: string };
}

const searched = new WeakSet<Server>();

/** A server tells nothing of its framework but the name of its listener. */
export function isFastify(server: Server): boolean {
  return server.listeners('request').some(({ name }) => name === 'preRouting');
}

/** What a Fastify app keeps under one of its own symbols. */
export function fastifyField(fastify: object, name: string): unknown {
  const key = Object.getOwnPropertySymbols(fastify).find(
    ({ description }) => description === `fastify.${name}`,
  );
  return key && Reflect.get(fastify, key);
}

/**
 * Notes the route of each request of a class as it is made. Fastify itself tells of a route only once the early hooks and
 * the validation have passed, and takes no new hook after it has started.
 */
export function watchFastifyRequests(Request: unknown): void {
  let base = (Request as { prototype?: object } | undefined)?.prototype;
  while (base && !Object.hasOwn(base, 'routeOptions')) base = Object.getPrototypeOf(base) as object;
  if (!base) return;
  Object.defineProperty(base, 'raw', {
    configurable: true,
    set(this: FastifyRequest, value: IncomingMessage) {
      Object.defineProperty(this, 'raw', { value, writable: true, enumerable: true, configurable: true });
      const handling = value && handlingOf(value);
      if (!handling) return;
      const path = this.routeOptions?.url;
      const found = path === undefined ? undefined : { path, params: { ...this.params } };
      handling.route = () => {
        if (found || !('route' in value)) return found;
        throw new Undecidable('Fastify handed the request to a route of Express');
      };
    },
  });
}

export function watchFastify(
  server: Server,
  req: IncomingMessage,
  res: ServerResponse,
  handling: Handling,
): void {
  // A server does not lead to its app, so the class is looked for among the loaded modules.
  if (!searched.has(server)) {
    searched.add(server);
    const { cache } = createRequire(import.meta.url);
    for (const file of Object.keys(cache))
      if (/[\\/]fastify[\\/]lib[\\/]request\.js$/.test(file)) watchFastifyRequests(cache[file]?.exports);
  }
  handling.route = () => {
    throw new Undecidable(
      'Fastify named no route: it refused the URL, or the session has its server and not the app',
    );
  };
  // Here the parameters have the types that the route's schema gives them.
  const onStart = (message: unknown): void => {
    const { request, route } = message as HandlerStart;
    if (request.raw !== req) return;
    const found = { path: route.url, params: { ...request.params } };
    handling.route = () => found;
  };
  subscribe(CHANNEL, onStart);
  res.once('close', () => unsubscribe(CHANNEL, onStart));
}
