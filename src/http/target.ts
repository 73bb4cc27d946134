import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { Http2ServerRequest, Http2ServerResponse } from 'node:http2';
import type { Server as TcpServer } from 'node:net';
import { printValue } from '../compare/text/print-value.js';
import { kindOf } from '../compare/values/kind.js';
import { parseUrl } from '../response/received.js';
import { withoutUserInfo } from '../secrets/withhold.js';
import { isThenable } from '../rules/arguments.js';
import { messageOf } from '../shared/errors.js';
import { isObject } from '../shared/objects.js';
import { AppHost, serverFor } from './app-host.js';
import { Connection } from './connection.js';
import type { Deadlines } from './deadlines.js';
import { fetchListener, type FetchHandler, type Listener } from './fetch-listener.js';
import { startFastify, type Fastify } from './handling/fastify-route.js';
import { watchingHono } from './handling/hono-route.js';

/**
 * A listener typed for `node:http2`. With these two signatures TypeScript infers no parameter types from it, so an inline
 * `(req, res) => ...` still gets those of `node:http`. With one, both parameters would be `any`.
 */
interface Http2Listener {
  (req: Http2ServerRequest, res: Http2ServerResponse): unknown;
  <Req extends Http2ServerRequest>(req: Req, res: Http2ServerResponse): unknown;
}

interface NestApp {
  init(): PromiseLike<unknown>;
  getHttpServer(): unknown;
  getHttpAdapter(): { getInstance(): unknown };
}

/**
 * What requests go to: a base URL, an HTTP or HTTPS server, a listener, an Express, Koa, Fastify, Hono or Nest app, or a
 * fetch handler. A function of two or more parameters is taken for a listener, and any other for a fetch handler.
 *
 * @example
 * const app: App = (request: Request) => Response.json({ url: request.url });
 */
export type App =
  | string
  | URL
  | Server
  | ((req: IncomingMessage, res: ServerResponse) => unknown)
  | ((request: Request) => Response | Promise<Response>)
  | { fetch(request: Request, ...more: never[]): unknown }
  | { callback(): unknown }
  | { server: Server; ready(): unknown }
  | NestApp
  // Nest's stock tests give `getHttpServer()` supertest's `App` type, which includes these two.
  | TcpServer
  | Http2Listener;

/** An app as a session sees it. */
export interface Target {
  readonly hostname: string;
  /** The path that stands before every request's own, without a slash at its end. */
  readonly prefix: string;
  /** The `Authorization` that the base URL spells. */
  readonly authorization?: string | undefined;
  /** Whether it is an app or server in this process, and not just a URL. */
  readonly isApp: boolean;
  /** Keeps the app reachable while `job` runs. That is given its origin, or the reason why it has none. */
  use<Result>(deadlines: Deadlines, job: (origin: string | Error) => Promise<Result>): Promise<Result>;
  /** Called when the test learns a URL of the app. */
  keepPort(): void;
  /** For a session, from its start to its `close()`. */
  retain(): void;
  release(): Promise<void>;
}

const hosts = new WeakMap<object, AppHost>();

/** Checks the app. Nothing listens until the first request. */
export function targetOf(app: App): Target {
  if (typeof app === 'string' || (isObject(app) && kindOf(app) === 'url'))
    return remoteTarget(`${app as string}`);
  const host = hosts.get(app) ?? hostOf(app);
  hosts.set(app, host);
  return host;
}

export function isHttp(url: URL | undefined): url is URL {
  return url?.protocol === 'http:' || url?.protocol === 'https:';
}

export function basicAuthorizationOf({ username, password }: URL): string | undefined {
  if (!username && !password) return undefined;
  const bytes = `${username}:${password}`.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  return `Basic ${btoa(bytes)}`;
}

function remoteTarget(text: string): Target {
  const url = parseUrl(text);
  if (!isHttp(url))
    throw new TypeError(
      `A base URL starts with http:// or https://, unlike ${printValue(withoutUserInfo(text))}.`,
    );
  if (url.search || url.hash)
    throw new TypeError('A base URL cannot have a query or a fragment. Use the option "query".');
  return {
    hostname: url.hostname,
    prefix: url.pathname.replace(/\/$/, ''),
    authorization: basicAuthorizationOf(url),
    isApp: false,
    use: (_, job) => job(url.origin),
    keepPort() {},
    retain() {},
    release: () => Promise.resolve(Connection.closeIdle(url.origin, false)),
  };
}

/** An Express router cannot serve without an app, and the errors that it then throws do not say so. */
function explainingRouter(router: Listener): Listener {
  return (req, res) => {
    try {
      return router(req, res);
    } catch (cause) {
      throw new TypeError(`${messageOf(cause)}. It is a router, so give express().use(router)`, { cause });
    }
  };
}

function hostOf(app: unknown): AppHost {
  if (typeof app === 'function' && 'stack' in app && 'route' in app && !('listen' in app))
    return new AppHost(serverFor(explainingRouter(app as unknown as Listener)));
  if (typeof app === 'function')
    return new AppHost(serverFor(app.length >= 2 ? (app as Listener) : fetchListener(app as FetchHandler)));
  if (isNestApp(app)) return nestHost(app);
  const { server, ready, callback, fetch } = Object(app) as Record<string, unknown>;
  if (isServer(app)) return new AppHost(app);
  if (typeof ready === 'function' && isServer(server))
    return new AppHost(server, () => startFastify(app as Fastify));
  if (typeof callback === 'function') return new AppHost(serverFor(callback.call(app) as Listener));
  if (typeof fetch === 'function')
    return new AppHost(
      serverFor(fetchListener(watchingHono(app as object, fetch.bind(app) as FetchHandler))),
    );
  let given = isObject(app) ? `an object with the keys ${printValue(Object.keys(app))}` : printValue(app);
  if (isThenable(app)) given = 'a promise';
  throw new TypeError(
    `Expected an app, not ${given}. Give a base URL, a node:http server or listener, an Express, Koa, Fastify, Hono or Nest app, or a fetch handler.`,
  );
}

function isNestApp(value: unknown): value is NestApp {
  const { init, getHttpServer, getHttpAdapter } = Object(value) as Record<string, unknown>;
  return [init, getHttpServer, getHttpAdapter].every((member) => typeof member === 'function');
}

/** Nest has no routes before `init()`, which does nothing the second time. On Fastify, they then need `ready()` too. */
function nestHost(app: NestApp): AppHost {
  const server = app.getHttpServer();
  if (!isServer(server))
    throw new TypeError(`The Nest app's server is ${printValue(server)}, not an HTTP server.`);
  return new AppHost(server, async () => {
    await app.init();
    const platform = Object(app.getHttpAdapter().getInstance()) as Partial<Fastify>;
    if (typeof platform.ready === 'function') await startFastify(platform as Fastify);
  });
}

function isServer(value: unknown): value is Server {
  const { listen, address, prependListener } = Object(value) as Partial<Server>;
  if (!listen || !address || !prependListener) return false;
  if ('updateSettings' in (value as object))
    throw new TypeError('An HTTP/2 server cannot be the app. Give its request listener.');
  return true;
}
