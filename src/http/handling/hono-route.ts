import type { IncomingMessage } from 'node:http';
import type { Handling } from '../../response/received.js';
import { Undecidable } from '../../response/undecidable.js';
import { chainOf } from '../../shared/objects.js';
import type { FetchHandler } from '../fetch-listener.js';
import { handlingOf, unobserved } from './handling.js';

interface HonoContext {
  readonly req: { readonly raw: Request; param(): object };
  readonly env?: { readonly incoming?: IncomingMessage };
}
type Handler = ((context: HonoContext, next: () => unknown) => unknown) & {
  /** The app's own handler, where a mounted app has wrapped it. */
  __COMPOSED_HANDLER?: Handler;
};
type HonoEntry = readonly [Handler, { readonly path: string; readonly method: string }];
type Match = readonly [handlers: readonly (readonly [HonoEntry, params: unknown])[], stash?: unknown];

interface HonoRouter {
  match: (method: string, path: string) => Match;
}

type HonoClass = new (options: { router: HonoRouter }) => { fetch(request: Request): unknown };

interface HonoExchange {
  readonly request: Request;
  readonly handling: Handling;
}

const NO_ROUTE = (): undefined => undefined;
const UNKNOWN = (): never => {
  throw new Undecidable("the app's fetch passes on neither the request nor the second argument that it got");
};
const UNOBSERVED = (): never => unobserved('hono', 'the handlers that router.match() gives');

/** The app's `fetch`, which for a Hono app also notes the route that answers. */
export function watchingHono(app: object, fetch: FetchHandler): FetchHandler {
  const { routes, router } = app as { routes?: unknown; router?: Partial<HonoRouter> };
  const lookups =
    Array.isArray(routes) && typeof router?.match === 'function' && new Lookups(router as HonoRouter);
  const Hono = honoClassOf(app);
  if (!lookups && !Hono) return fetch;
  const noRoute = (): undefined => (!Hono || runsWhatRouterGives(Hono) ? undefined : UNOBSERVED());
  return async (request, bindings) => {
    const handling = handlingOf((bindings as { incoming: IncomingMessage }).incoming);
    if (handling) handling.route = lookups ? NO_ROUTE : UNOBSERVED;
    if (!handling || !lookups) return fetch(request, bindings);
    const exchange = { request, handling };
    try {
      return await lookups.during(exchange, () => fetch(request, bindings));
    } finally {
      lookups.forget(exchange);
      if (handling.route === NO_ROUTE) handling.route = lookups.isUnreadable ? UNOBSERVED : noRoute;
    }
  };
}

/** Hono's own class, without what an app's subclass adds. */
function honoClassOf(app: object): HonoClass | undefined {
  const own = chainOf(app).findLast((one) => Object.hasOwn(one, 'basePath') && Object.hasOwn(one, 'mount'));
  return own === app ? undefined : (own?.constructor as HonoClass | undefined);
}

/** Tries it on an empty app. If this fails, a route may have answered without our seeing it. */
function runsWhatRouterGives(Hono: HonoClass): boolean {
  let hasRun = false;
  const handler = (): Response => {
    hasRun = true;
    return new Response();
  };
  const router: HonoRouter = { match: () => [[[[handler, { path: '/', method: 'GET' }], {}]]] };
  try {
    Promise.resolve(new Hono({ router }).fetch(new Request('http://127.0.0.1/'))).catch(() => {});
  } catch {
    // It has not run.
  }
  return hasRun;
}

function isReadable(match: Partial<Match>): boolean {
  const isEntry = (entry?: Partial<HonoEntry>): boolean =>
    typeof entry?.[0] === 'function' && typeof entry[1]?.path === 'string' && 'method' in entry[1];
  return Array.isArray(match?.[0]) && match[0].every((found: [HonoEntry]) => isEntry(found[0]));
}

/**
 * Stands in for a router's `match` while a session's request is under way. Hono asks its router before `fetch` returns,
 * unless the app's `fetch` is a wrapper that awaits first. Middleware such as `methodOverride` makes it ask again.
 */
class Lookups {
  /** Set once the router has given a result of another shape than we know. */
  isUnreadable = false;
  /** The exchanges under way, and whether each has reached the router. */
  private readonly open = new Map<HonoExchange, boolean>();
  /** The exchange whose `fetch` is on the stack. */
  private current: HonoExchange | undefined;
  private original: HonoRouter['match'];

  constructor(private readonly router: HonoRouter) {
    this.original = router.match;
  }

  during(exchange: HonoExchange, fetch: () => unknown): unknown {
    this.current = exchange;
    this.open.set(exchange, false);
    this.setStandIn(true);
    try {
      return fetch();
    } finally {
      this.current = undefined;
    }
  }

  forget(exchange: HonoExchange): void {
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
      const match = this.router.match(method, path);
      this.isUnreadable ||= !isReadable(match);
      if (this.isUnreadable) return match;
      const [handlers, stash] = match;
      const ownerOf = (context: HonoContext): Handling | undefined => (owner ??= this.ownerOf(context));
      return [handlers.map(([entry, params]) => [watching(entry, ownerOf), params]), stash];
    } finally {
      this.setStandIn(this.open.size > 0);
    }
  };

  /** Where to note the route. Once one is noted it stays, even if that route sends a request of its own to the app. */
  private claim(exchange: HonoExchange): Handling {
    this.open.set(exchange, true);
    return exchange.handling.route === NO_ROUTE || exchange.handling.route === UNKNOWN
      ? exchange.handling
      : {};
  }

  /** Finds the exchange of a request that a wrapper passed on late. If nothing links the two, no waiting one can be judged. */
  private ownerOf({ req, env }: HonoContext): Handling | undefined {
    const byBindings = env?.incoming && handlingOf(env.incoming);
    const owner = [...this.open.keys()].find(
      ({ request, handling }) => request === req.raw || handling === byBindings,
    );
    if (owner || byBindings) return owner && this.claim(owner);
    for (const [{ handling }, isSeen] of this.open) if (!isSeen) handling.route = UNKNOWN;
    return undefined;
  }
}

function watching(entry: HonoEntry, ownerOf: (context: HonoContext) => Handling | undefined): HonoEntry {
  const [handler, route] = entry;
  // Hono records both `use` and `all` under the method ALL, so only a `next` parameter tells them apart.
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
