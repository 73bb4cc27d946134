import { createServer, IncomingMessage, ServerResponse, type Server, type ServerOptions } from 'node:http';
import type { AddressInfo } from 'node:net';
import { messageOf } from '../shared/errors.js';
import { AppPort, LOOPBACK } from './app-port.js';
import { Connection } from './connection.js';
import { within, type Deadlines } from './deadlines.js';
import { isResponse, type Listener } from './fetch-listener.js';
import { watchServer } from './watch-server.js';

/** Nothing tells when a test is done with an app. So only those that were used last keep their connections. */
const MAX_IDLE = { withSessions: 8, withoutSessions: 2 };
/** This many of the apps that lost their connections still keep their ports. */
const MAX_SPARE_PORTS = 16;

/** The apps with no request under way, in the order of their last use. */
const idle = new Set<AppHost>();
const sparePorts = new Set<AppPort>();
/** Closes the port of an app that is no longer in memory. */
const keptPorts = new FinalizationRegistry<AppPort>((port) => void port.close());

/**
 * Options that make a server build requests and responses with an Express app's own prototypes.
 *
 * Express would set those prototypes on each pair. V8 then gives the two objects shapes that it has never seen, and
 * every later read of them, in Express and in Node, misses its caches. Setting the prototype that is there costs nothing.
 */
function expressClassesOf(listener: object): ServerOptions {
  const { request, response } = listener as { request?: unknown; response?: unknown };
  if (!(request instanceof IncomingMessage && response instanceof ServerResponse)) return {};
  return {
    IncomingMessage: classWith(IncomingMessage, request),
    ServerResponse: classWith(ServerResponse, response),
  };
}

function classWith<Class extends typeof IncomingMessage | typeof ServerResponse>(
  Base: Class,
  prototype: object,
): Class {
  function Derived(this: object, ...args: unknown[]): void {
    Reflect.apply(Base, this, args);
  }
  Derived.prototype = prototype;
  return Derived as unknown as Class;
}

/** A server for a listener. What the listener throws fails the request, where it would have ended the process. */
export function serverFor(listener: Listener): Server {
  return createServer(expressClassesOf(listener), (req, res) => {
    const serve = async (): Promise<void> => {
      if (isResponse(await listener(req, res)) && !res.headersSent)
        throw new TypeError(
          'it returned a Response. Give a fetch handler of several parameters as { fetch: handler }',
        );
    };
    serve().catch((error: unknown) => {
      const onAppError = Connection.of(req)?.onAppError;
      if (onAppError) onAppError(error);
      else if (!res.writableEnded) res.destroy();
      // The response has gone out, so nothing is left to fail. The runner reports it, as it would without us.
      else throw error;
    });
  });
}

/**
 * Makes one app reachable for all its sessions. A server that listens is used where it is. Any other is handed the
 * connections of a loopback port of our own, so its owner can still make it listen.
 */
export class AppHost {
  readonly prefix = '';
  readonly isApp = true;
  private sessions = 0;
  private requests = 0;
  private port: AppPort | undefined;
  /** Whether the test has the port's number, and whether the last session has closed it. */
  private portUse: 'unknown' | 'known' | 'released' = 'unknown';
  /** The port of our own that the app had last, and the origin of its last request. */
  private last: { port: number; origin: string | undefined } = { port: 0, origin: undefined };
  private preparing: Promise<unknown> | undefined;
  private stopWatching: (() => void) | undefined;
  private readonly protocol: string;

  /** `prepare` is for an app that must load before its first request. It is dropped once the app has loaded. */
  constructor(
    private readonly server: Server,
    private prepare?: () => PromiseLike<unknown>,
  ) {
    this.protocol = 'setSecureContext' in server ? 'https:' : 'http:';
  }

  /** Known before the port is. */
  get hostname(): string {
    const address = this.ownAddress()?.address ?? LOOPBACK;
    if (address === '::' || address === '0.0.0.0') return LOOPBACK;
    return address.includes(':') ? `[${address}]` : address;
  }

  retain(): void {
    this.sessions++;
  }

  async use<Result>(deadlines: Deadlines, job: (origin: string | Error) => Promise<Result>): Promise<Result> {
    if (this.requests++ === 0) idle.delete(this);
    if (this.portUse === 'released') this.portUse = 'unknown';
    try {
      this.stopWatching ??= watchServer(this.server);
      const origin = await this.origin(deadlines).catch((error: Error) => error);
      if (typeof origin === 'string') this.last.origin = origin;
      return await job(origin);
    } finally {
      if (--this.requests === 0) this.markIdle();
    }
  }

  private async origin(deadlines: Deadlines): Promise<string> {
    if (this.prepare) await this.ready(deadlines);
    const own = this.ownAddress();
    if (own) return `${this.protocol}//${this.hostname}:${own.port}`;
    this.last.port = await this.openPort().number;
    return `${this.protocol}//${LOOPBACK}:${this.last.port}`;
  }

  /** The test may send requests of its own to the port, so that stays open for as long as the app is in memory. */
  keepPort(): void {
    if (this.portUse !== 'unknown' || !this.port) return;
    this.portUse = 'known';
    keptPorts.register(this.server, this.openPort());
  }

  /** The last session closes what was opened here, and never the app's own server. */
  async release(): Promise<void> {
    if (--this.sessions > 0 || this.requests > 0) return;
    idle.delete(this);
    this.portUse = 'released';
    await this.suspend()?.close();
  }

  private markIdle(): void {
    idle.add(this);
    if (idle.size <= MAX_IDLE.withoutSessions) return;
    const hasSessions = this.sessions > 0;
    const alike = [...idle].filter(({ sessions }) => (hasSessions ? sessions > 0 : sessions === 0));
    const limit = hasSessions ? MAX_IDLE.withSessions : MAX_IDLE.withoutSessions;
    for (const old of alike.slice(0, -limit)) {
      idle.delete(old);
      const port = old.suspend();
      if (port) sparePorts.add(port);
    }
    for (const port of [...sparePorts].slice(0, -MAX_SPARE_PORTS)) {
      sparePorts.delete(port);
      void port.close();
    }
  }

  /** Lets go of all that would keep the app in memory, and gives its port if nobody has asked to keep that. */
  private suspend(): AppPort | undefined {
    this.stopWatching?.();
    this.stopWatching = undefined;
    if (this.last.origin) Connection.closeIdle(this.last.origin, true);
    this.last.origin = undefined;
    return this.portUse === 'known' ? undefined : this.port;
  }

  private openPort(): AppPort {
    if (!this.port || this.port.isClosed) this.port = new AppPort(new WeakRef(this.server), this.last.port);
    sparePorts.delete(this.port);
    return this.port;
  }

  private ownAddress(): AddressInfo | undefined {
    const address = this.server.listening ? this.server.address() : null;
    return typeof address === 'string' ? undefined : (address ?? undefined);
  }

  private async ready(deadlines: Deadlines): Promise<void> {
    this.preparing ??= Promise.resolve(this.prepare!()).catch((cause: unknown) => {
      throw new Error(`the app did not start: ${messageOf(cause)}`, { cause });
    });
    await within(this.preparing, 'the app not ready', deadlines);
    this.prepare = undefined;
  }
}
