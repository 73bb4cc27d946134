import type { IncomingMessage } from 'node:http';
import type { Handling } from '../../response/received.js';
import { Undecidable } from '../../response/undecidable.js';
import type { FetchHandler } from '../fetch-listener.js';
import { handlingOf } from './handling.js';

interface Context {
  readonly req: { readonly raw: Request; param(): object };
  readonly env?: { readonly incoming?: IncomingMessage };
}
type Handler = ((context: Context, next: () => unknown) => unknown) & {
  /** The app's own handler, where a mounted app has wrapped it. */
  __COMPOSED_HANDLER?: Handler;
};
type Entry = readonly [Handler, { readonly path: string; readonly method: string }];
type Match = readonly [handlers: readonly (readonly [Entry, params: unknown])[], stash?: unknown];

interface Router {
  match: (method: string, path: string) => Match;
}

interface Exchange {
  readonly request: Request;
  readonly handling: Handling;
}

const NO_ROUTE = (): undefined => undefined;
const UNKNOWN = (): never => {
  throw new Undecidable("the app's fetch passes on neither the request nor the second argument that it got");
};

/** The app's `fetch`, which for a Hono app also notes the route that answers. */
export function watchingHono(app: object, fetch: FetchHandler): FetchHandler {
  const { routes, router } = app as { routes?: unknown; router?: Partial<Router> };
  if (!Array.isArray(routes) || typeof router?.match !== 'function') return fetch;
  const lookups = new Lookups(router as Router);
  return async (request, bindings) => {
    const handling = handlingOf((bindings as { incoming: IncomingMessage }).incoming);
    if (!handling) return fetch(request, bindings);
    handling.route = NO_ROUTE;
    const exchange = { request, handling };
    try {
      return await lookups.during(exchange, () => fetch(request, bindings));
    } finally {
      lookups.forget(exchange);
    }
  };
}

/**
 * Stands in for a router's `match` while a session's request is under way. Hono asks its router before `fetch` returns,
 * unless the app's `fetch` is a wrapper that awaits first. Middleware such as `methodOverride` makes it ask again.
 */
class Lookups {
  /** The exchanges under way, and whether each has reached the router. */
  private readonly open = new Map<Exchange, boolean>();
  /** The exchange whose `fetch` is on the stack. */
  private current: Exchange | undefined;
  private original: Router['match'];

  constructor(private readonly router: Router) {
    this.original = router.match;
  }

  during(exchange: Exchange, fetch: () => unknown): unknown {
    this.open.set((this.current = exchange), false);
    this.setStandIn(true);
    try {
      return fetch();
    } finally {
      this.current = undefined;
    }
  }

  forget(exchange: Exchange): void {
    this.open.delete(exchange);
    this.setStandIn(this.open.size > 0);
  }

  private setStandIn(isOn: boolean): void {
    // A router may replace its own `match` at the first request.
    if (this.router.match !== this.standIn) this.original = this.router.match;
    this.router.match = isOn ? this.standIn : this.original;
  }

  private readonly standIn = (method: string, path: string): Match => {
    let owner = this.current && this.claim(this.current);
    this.current = undefined;
    this.setStandIn(false);
    try {
      const [handlers, stash] = this.router.match(method, path);
      const ownerOf = (context: Context): Handling | undefined => (owner ??= this.ownerOf(context));
      return [handlers.map(([entry, params]) => [watching(entry, ownerOf), params]), stash];
    } finally {
      this.setStandIn(this.open.size > 0);
    }
  };

  /** Gives where to note the route. A route that sends a request of its own to the app has still handled this one. */
  private claim(exchange: Exchange): Handling {
    this.open.set(exchange, true);
    return exchange.handling.route === NO_ROUTE || exchange.handling.route === UNKNOWN
      ? exchange.handling
      : {};
  }

  /** Whose request has reached a route late. If the wrapper left no sign of that, it may be any that is waiting. */
  private ownerOf({ req, env }: Context): Handling | undefined {
    const byBindings = env?.incoming && handlingOf(env.incoming);
    const owner = [...this.open.keys()].find(
      ({ request, handling }) => request === req.raw || handling === byBindings,
    );
    if (owner || byBindings) return owner && this.claim(owner);
    for (const [{ handling }, isSeen] of this.open) if (!isSeen) handling.route = UNKNOWN;
    return undefined;
  }
}

function watching(entry: Entry, ownerOf: (context: Context) => Handling | undefined): Entry {
  const [handler, route] = entry;
  // Hono keeps `use` and `all` alike.
  const isMiddleware = route.method === 'ALL' && (handler.__COMPOSED_HANDLER ?? handler).length > 1;
  if (isMiddleware) return entry;
  const watched: Handler = (context, next) => {
    const handling = ownerOf(context) ?? {};
    const found = { path: route.path, params: context.req.param() };
    handling.route = () => found;
    return handler(context, () => {
      handling.route = NO_ROUTE;
      return next();
    });
  };
  // Hono's helpers tell middleware from a handler by these.
  const { name, length } = handler;
  Object.defineProperties(watched, { name: { value: name }, length: { value: length } });
  return [watched, route];
}
