import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import { createRequire } from 'node:module';
import { Undecidable } from '../../response/undecidable.js';
import { ownerOf, symbolOf } from '../../shared/objects.js';
import { handlingOf, unobserved } from './handling.js';

const CHANNEL = 'tracing:fastify.request.handler:start';
const REQUEST_CLASS = 'the constructor of its requests';
/** With these Fastify may answer before it has made a request. */
const REFUSALS = [400, 414, 500, 503];

export interface Fastify {
  ready(): unknown;
  readonly routing?: unknown;
}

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
/** The request listeners of the apps that a session was given. */
const routings = new WeakSet<object>();

/** Without its app, a server tells nothing of its framework but the name of its listener. */
export function isFastify(server: Server): boolean {
  return server.listeners('request').some((one) => routings.has(one) || one.name === 'preRouting');
}

export async function startFastify(fastify: Fastify): Promise<void> {
  if (typeof fastify.routing === 'function') routings.add(fastify.routing);
  watchFastifyRequests(fastifyField(fastify, 'Request'));
  // `ready()` waits for `nextTick` even once the app is ready, and Jest fakes that.
  const state = fastifyField(fastify, 'state') as { ready?: unknown } | undefined;
  if (state?.ready !== true) await fastify.ready();
}

/** What a Fastify app keeps under one of its own symbols. */
function fastifyField(fastify: object, name: string): unknown {
  const key = symbolOf(fastify, `fastify.${name}`);
  return key && Reflect.get(fastify, key);
}

/**
 * Notes the route of each request of a class as it is made. Fastify itself tells of a route only once the early hooks and
 * the validation have passed, and takes no new hook after it has started.
 */
function watchFastifyRequests(Request: unknown): void {
  const { prototype } = Object(Request) as { prototype?: object };
  const base = ownerOf(prototype, 'routeOptions');
  if (!base) return;
  Object.defineProperty(base, 'raw', {
    configurable: true,
    set(this: FastifyRequest, value: IncomingMessage) {
      Object.defineProperty(this, 'raw', { value, writable: true, enumerable: true, configurable: true });
      const handling = value && handlingOf(value);
      if (!handling) return;
      const path = this.routeOptions?.url;
      const found = path === undefined ? undefined : { path, params: { ...this.params } };
      const hasParams = 'params' in this;
      handling.route = () => {
        if (!hasParams) unobserved('fastify', REQUEST_CLASS);
        if (found || !('route' in value)) return found;
        throw new Undecidable('Fastify handed the request to a route of Express');
      };
    },
  });
}

export function watchFastify(server: Server, req: IncomingMessage, res: ServerResponse): void {
  const handling = handlingOf(req)!;
  // A server does not lead to its app, so the class is looked for among the loaded modules.
  if (!searched.has(server)) {
    searched.add(server);
    const { cache } = createRequire(import.meta.url);
    for (const file of Object.keys(cache))
      if (/[\\/]fastify[\\/]lib[\\/]request\.js$/.test(file)) watchFastifyRequests(cache[file]?.exports);
  }
  handling.route = () => {
    const hasApp = server.listeners('request').some((one) => routings.has(one));
    if (hasApp && !REFUSALS.includes(res.statusCode)) unobserved('fastify', REQUEST_CLASS);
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
