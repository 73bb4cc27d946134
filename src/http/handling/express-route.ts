import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Handling, Route } from '../../response/received.js';
import { Undecidable } from '../../response/undecidable.js';
import { watchRender, watchViews } from './express-view.js';
import { handlingOf, unobserved } from './handling.js';
import { watchedProperty } from './watched-property.js';

type Params = Record<string, unknown>;
type Next = (error?: unknown) => void;
type Handle = (req: RoutedRequest, res: ServerResponse, next: Next) => unknown;
type Layer = Record<string, Handle | undefined>;

interface RoutedRequest extends IncomingMessage {
  params?: Params;
}

interface ExpressRoute {
  readonly path: unknown;
  readonly all?: unknown;
  readonly methods?: Readonly<Record<string, boolean | undefined>>;
  readonly stack?: unknown;
}

/** A router that the request is inside: the URL up to it, and the parameters in that. */
interface Mount {
  readonly baseUrl: string;
  readonly params: Params | undefined;
}

interface ExpressHandling extends Handling {
  res?: ServerResponse;
  hasStarted?: boolean;
  /** Set once a route has matched. A further route is ignored if it matches after the headers were sent. */
  hasMatched?: boolean;
  mounts?: Mount[];
  /** The route that matched last, until one of its handlers runs. */
  notEntered?: ExpressRoute | undefined;
  /** Set if a route has matched whose handlers cannot be watched. */
  isUnwatched?: boolean;
  /** Gives the route whose handler has the request, if one has. */
  found?: (() => Route) | undefined;
}

const LAYERS = "route.stack and its layers' handleRequest";

/**
 * Express reads `method` as it starts to route, and again before the handlers of each route. So that tells when to watch
 * the other properties, and none of them is on a request before Express would have put it there.
 */
const METHOD = watchedProperty<RoutedRequest>('method', {
  onGet(req) {
    const state: ExpressHandling | undefined = handlingOf(req);
    if (!state || !('next' in req) || !Object.hasOwn(req, 'method')) return;
    if (!state.hasStarted) BASE_URL.addTo(req);
    state.hasStarted = true;
    if ('route' in req) ROUTE.addTo(req);
  },
});
// Express writes this as it routes, and puts it back as it leaves, so it is noted as it is set.
const BASE_URL = watchedProperty<RoutedRequest>('baseUrl', {
  onSet(req, baseUrl) {
    if (typeof baseUrl !== 'string') return;
    const state = stateOf(req);
    const mounts = (state.mounts ??= []);
    while (mounts.length > 0 && mounts.at(-1)!.baseUrl.length > baseUrl.length) mounts.pop();
    if (baseUrl !== (mounts.at(-1)?.baseUrl ?? '')) mounts.push({ baseUrl, params: req.params });
    if (state.route) return;
    state.route = () => foundRoute(req);
    watchViews(req, state.res!, state);
  },
});
const ROUTE = watchedProperty<RoutedRequest>('route', {
  onSet(req, value) {
    const route = Object(value) as ExpressRoute;
    // The app may keep something else there.
    if (!Array.isArray(route.stack) && !(typeof route.all === 'function' && 'path' in route)) return;
    const state = stateOf(req);
    if (!state.hasMatched || !state.res!.headersSent) state.notEntered = route;
    state.hasMatched = true;
    if (!watchHandlers(route)) state.isUnwatched = true;
  },
});

const stateOf = (req: IncomingMessage): ExpressHandling => handlingOf(req)!;

/** It changes nothing for a request that never reaches Express. */
export function watchExpress(req: IncomingMessage, res: ServerResponse): void {
  stateOf(req).res = res;
  METHOD.addTo(req);
}

/** What was seen of a request once it is answered. Express gives each request that it routes an `app` and an `originalUrl`. */
export function finalHandlingOf(req: IncomingMessage): Handling | undefined {
  const handling = handlingOf(req);
  if (!handling || handling.route || !('originalUrl' in req && 'app' in req)) return handling;
  const unseen = (): never =>
    unobserved('express', "the router's use of req.next, req.method and req.baseUrl");
  return { route: unseen, view: unseen };
}

function foundRoute(req: RoutedRequest): Route | undefined {
  if ('route' in req) ROUTE.addTo(req);
  const lost = Object.entries({ method: METHOD, baseUrl: BASE_URL, route: ROUTE }).find(
    ([key, property]) => (key !== 'route' || key in req) && !property.isOn(req),
  );
  if (lost)
    throw new Undecidable(
      `the app redefined or deleted req.${lost[0]}, by which a session follows Express's routing`,
    );
  const { found, notEntered, isUnwatched } = stateOf(req);
  if (isUnwatched && !found) unobserved('express', LAYERS);
  if (found || !notEntered || !takes(notEntered, req.method!.toLowerCase())) return found?.();
  const path = String(notEntered.path);
  // Only a parameter's callback can come between a route and its handlers.
  const hasNoParameter = typeof notEntered.path === 'string' && /^[\w/.-]*$/.test(path);
  if (hasNoParameter) unobserved('express', LAYERS);
  throw new Undecidable(
    `the route ${path} matched, but a callback of app.param() kept the request from its handlers`,
  );
}

/** Express also shows a HEAD request to the routes that have no handler for it. */
function takes({ methods }: ExpressRoute, method: string): boolean {
  if (!methods) unobserved('express', 'route.methods');
  return Boolean(methods._all ?? methods[method] ?? (method === 'head' && methods.get));
}

/** Only a handler's call of `next` tells whether its route passed the request on, or failed with it. False if it cannot be watched. */
function watchHandlers(route: ExpressRoute): boolean {
  if (!Array.isArray(route.stack) || !('path' in route)) return false;
  for (const layer of route.stack as Layer[]) {
    const name = 'handleRequest' in layer ? 'handleRequest' : 'handle_request';
    const handle = layer[name];
    if (!handle) return false;
    if (Object.hasOwn(layer, name)) continue;
    const value: Handle = (req, res, next) => {
      const state: ExpressHandling | undefined = handlingOf(req);
      if (state) state.notEntered = undefined;
      if (!state?.mounts || res.headersSent) return handle.call(layer, req, res, next);
      watchRender(req);
      const [mounts, params] = [[...state.mounts], { ...req.params }];
      state.found = () => routeOf(route.path, mounts, params);
      return handle.call(layer, req, res, (error) => {
        const isPassedOn = !error || error === 'route' || error === 'router';
        if (isPassedOn && !res.headersSent) state.found = undefined;
        next(error);
      });
    };
    Object.defineProperty(layer, name, { value, configurable: true, writable: true });
  }
  return true;
}

function routeOf(own: unknown, mounts: readonly Mount[], ownParams: Params): Route {
  const params: Params = {};
  let [prefix, length] = ['', 0];
  let fault: Undecidable | undefined;
  for (const mount of mounts) {
    // With `mergeParams`, a router also has those of the routers around it.
    const added = Object.entries(mount.params ?? {}).filter(([name, value]) => params[name] !== value);
    const pattern = patternOf(mount.baseUrl.slice(length), added);
    if (pattern === undefined)
      fault = new Undecidable(
        `Express does not keep the path of a mount point, and ${mount.baseUrl} fits several`,
      );
    prefix += pattern ?? '';
    length = mount.baseUrl.length;
    Object.assign(params, mount.params);
  }
  const paths = [own].flat().map((path) => (prefix && path === '/' ? prefix : prefix + String(path)));
  return {
    get path() {
      if (fault) throw fault;
      return paths.join();
    },
    params: { ...params, ...ownParams },
  };
}

/** Turns `/orgs/acme` with `org: 'acme'` back into `/orgs/:org`. Gives nothing if a value could stand in several places. */
function patternOf(piece: string, params: readonly [string, unknown][]): string | undefined {
  const segments = piece.split('/');
  const texts = segments.map((segment) => decodeURIComponent(segment));
  for (const [name, value] of params) {
    if (typeof value !== 'string') return undefined;
    const places = [...texts.keys()].filter((index) => texts[index] === value);
    const sharing = params.filter(([, other]) => other === value).map(([key]) => key);
    const inside = [...texts.keys()].filter((index) => texts[index]!.split(value).length > 1);
    if (places.length === sharing.length) segments[places[sharing.indexOf(name)]!] = `:${name}`;
    else if (inside.length === 1 && sharing.length === 1 && segments[inside[0]!]!.split(value).length === 2)
      segments[inside[0]!] = segments[inside[0]!]!.replace(value, `:${name}`);
    else return undefined;
  }
  return segments.join('/');
}
