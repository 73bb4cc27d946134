import type { IncomingMessage } from 'node:http';
import type { Handling } from '../../response/received.js';
import type { FetchHandler } from '../fetch-listener.js';
import { handlingOf } from './handling.js';

type Handler = ((context: { req: { param(): object } }, next: () => unknown) => unknown) & {
  /** The app's own handler, where a mounted app has wrapped it. */
  __COMPOSED_HANDLER?: Handler;
};
type Entry = readonly [Handler, { readonly path: string; readonly method: string }];
type Match = readonly [handlers: readonly (readonly [Entry, params: unknown])[], stash?: unknown];

interface Hono {
  readonly routes?: unknown;
  readonly router?: { match?: (method: string, path: string) => Match };
}

/** The app's `fetch`, which for a Hono app also notes the route that answers. */
export function watchingHono(app: object, fetch: FetchHandler): FetchHandler {
  const { routes, router } = app as Hono;
  if (!Array.isArray(routes) || typeof router?.match !== 'function') return fetch;
  return (request, bindings) => {
    const handling = handlingOf((bindings as { incoming: IncomingMessage }).incoming);
    if (!handling) return fetch(request, bindings);
    handling.route = () => undefined;
    // Hono asks its router before `fetch` returns, so no other request meets this stand-in.
    const match = router.match!;
    const once = (method: string, path: string): Match => {
      router.match = match;
      const [handlers, stash] = router.match(method, path);
      return [handlers.map(([entry, params]) => [watching(entry, handling), params]), stash];
    };
    router.match = once;
    try {
      return fetch(request, bindings);
    } finally {
      if (router.match === once) router.match = match;
    }
  };
}

function watching(entry: Entry, handling: Handling): Entry {
  const [handler, route] = entry;
  const isMiddleware = route.method === 'ALL' && (handler.__COMPOSED_HANDLER ?? handler).length > 1;
  if (isMiddleware) return entry;
  const watched: Handler = (context, next) => {
    const found = { path: route.path, params: context.req.param() };
    handling.route = () => found;
    return handler(context, () => {
      handling.route = () => undefined;
      return next();
    });
  };
  // Hono's helpers tell middleware from a handler by these.
  const { name, length } = handler;
  Object.defineProperties(watched, { name: { value: name }, length: { value: length } });
  return [watched, route];
}
