import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Handling, Route } from '../../response/received.js';
import { Undecidable } from '../../response/undecidable.js';
import { watchRender, watchViews } from './express-view.js';
import { handlingOf } from './handling.js';
import { watchedProperty } from './watched-property.js';

type Params = Record<string, unknown>;
type Next = (error?: unknown) => void;
type Handle = (req: Request, res: ServerResponse, next: Next) => unknown;

interface Request extends IncomingMessage {
  params?: Params;
}

interface ExpressRoute {
  readonly path: unknown;
  readonly methods?: Readonly<Record<string, boolean | undefined>>;
  readonly stack?: readonly Record<string, Handle | undefined>[];
}

/** A router that the request is inside: the URL up to it, and the parameters in that. */
interface Mount {
  readonly baseUrl: string;
  readonly params: Params | undefined;
}

interface ExpressHandling extends Handling {
  res?: ServerResponse;
  hasStarted?: boolean;
  /** Set once a route has matched. One that matches after that and after the answer has not answered. */
  hasMatched?: boolean;
  mounts?: Mount[];
  /** The route that matched last, until one of its handlers runs. */
  notEntered?: ExpressRoute | undefined;
  /** Gives the route whose handler has the request, if one has. */
  found?: (() => Route) | undefined;
}

/**
 * Express reads `method` as it starts to route, and again before the handlers of each route. So that tells when to watch
 * the other properties, and none of them is on a request before Express would have put it there.
 */
const METHOD = watchedProperty<Request>('method', {
  onGet(req) {
    const state: ExpressHandling | undefined = handlingOf(req);
    if (!state || !('next' in req) || !Object.hasOwn(req, 'method')) return;
    if (!state.hasStarted) BASE_URL.addTo(req);
    state.hasStarted = true;
    if ('route' in req) ROUTE.addTo(req);
  },
});
// Express writes this as it routes, and puts it back as it leaves, so it is noted as it is set.
const BASE_URL = watchedProperty<Request>('baseUrl', {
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
const ROUTE = watchedProperty<Request>('route', {
  onSet(req, route) {
    if (!Array.isArray((route as ExpressRoute | undefined)?.stack)) return;
    const state = stateOf(req);
    if (!state.hasMatched || !state.res!.headersSent) state.notEntered = route as ExpressRoute;
    state.hasMatched = true;
    watchHandlers(route as ExpressRoute);
  },
});

const stateOf = (req: IncomingMessage): ExpressHandling => handlingOf(req)!;

/** It changes nothing for a request that never reaches Express. */
export function watchExpress(req: IncomingMessage, res: ServerResponse): void {
  stateOf(req).res = res;
  METHOD.addTo(req);
}

function foundRoute(req: Request): Route | undefined {
  if ('route' in req) ROUTE.addTo(req);
  const lost = Object.entries({ method: METHOD, baseUrl: BASE_URL, route: ROUTE }).find(
    ([key, property]) => (key !== 'route' || key in req) && !property.isOn(req),
  );
  if (lost)
    throw new Undecidable(
      `the app redefined or deleted req.${lost[0]}, by which a session follows Express's routing`,
    );
  const { found, notEntered } = stateOf(req);
  if (!found && notEntered && takes(notEntered, req.method!.toLowerCase()))
    throw new Undecidable(
      `the route ${String(notEntered.path)} matched, but a callback of app.param() kept the request from its handlers`,
    );
  return found?.();
}

/** Express also shows a HEAD request to the routes that have no handler for it. */
function takes({ methods = {} }: ExpressRoute, method: string): boolean {
  return Boolean(methods._all ?? methods[method] ?? (method === 'head' && methods.get));
}

/** Only a handler's call of `next` tells whether its route passed the request on, or failed with it. */
function watchHandlers(route: ExpressRoute): void {
  for (const layer of route.stack!) {
    const name = 'handleRequest' in layer ? 'handleRequest' : 'handle_request';
    const handle = layer[name];
    if (!handle || Object.hasOwn(layer, name)) continue;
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

/** The path that a piece of a URL was mounted at, if only one place in it can be each parameter. */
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
