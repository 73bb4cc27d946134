import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Handling, Route } from '../../response/received.js';
import { Undecidable } from '../../response/undecidable.js';
import { watchViews } from './express-view.js';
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
  readonly stack?: readonly Record<string, Handle | undefined>[];
}

/** A router that the request is inside: the URL up to it, and the parameters in that. */
interface Mount {
  readonly baseUrl: string;
  readonly params: Params | undefined;
}

interface ExpressHandling extends Handling {
  res?: ServerResponse;
  mounts?: Mount[];
  /** Gives the route whose handler has the request, if one has. */
  found?: (() => Route) | undefined;
}

// Express writes both properties as it routes, and puts them back as it leaves, so they are noted as they are set.
const BASE_URL = watchedProperty<Request>('baseUrl', {
  onSet(req, baseUrl) {
    if (typeof baseUrl !== 'string') return;
    const state = stateOf(req);
    const mounts = (state.mounts ??= []);
    while (mounts.length > 0 && mounts.at(-1)!.baseUrl.length > baseUrl.length) mounts.pop();
    if (baseUrl !== (mounts.at(-1)?.baseUrl ?? '')) mounts.push({ baseUrl, params: req.params });
    if (state.route || !('next' in req)) return;
    state.route = () => foundRoute(req);
    watchViews(req, state.res!, state);
  },
});
const ROUTE = watchedProperty<Request>('route', {
  onSet(_, route) {
    if (Array.isArray((route as ExpressRoute | undefined)?.stack)) watchHandlers(route as ExpressRoute);
  },
});

const stateOf = (req: IncomingMessage): ExpressHandling => handlingOf(req)!;

/** It changes nothing for a request that never reaches Express. */
export function watchExpress(req: IncomingMessage, res: ServerResponse): void {
  stateOf(req).res = res;
  BASE_URL.addTo(req);
  ROUTE.addTo(req);
}

function foundRoute(req: Request): Route | undefined {
  if (ROUTE.isOn(req) && BASE_URL.isOn(req)) return stateOf(req).found?.();
  throw new Undecidable(
    `the app redefined or deleted req.${ROUTE.isOn(req) ? 'baseUrl' : 'route'}, by which a session follows Express's routing`,
  );
}

/** Only a handler's call of `next` tells whether its route passed the request on, or failed with it. */
function watchHandlers(route: ExpressRoute): void {
  for (const layer of route.stack!) {
    const name = 'handleRequest' in layer ? 'handleRequest' : 'handle_request';
    const handle = layer[name];
    if (!handle || Object.hasOwn(layer, name)) continue;
    const value: Handle = (req, res, next) => {
      const state: ExpressHandling | undefined = handlingOf(req);
      if (!state?.mounts || res.headersSent) return handle.call(layer, req, res, next);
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
