import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import {
  createServer as createTcpServer,
  type AddressInfo,
  type Server as TcpServer,
  type Socket,
} from 'node:net';
import { messageOf } from '../shared/errors.js';
import { Connection } from './connection.js';
import { within, type Deadlines } from './deadlines.js';
import { expressClassesOf } from './express-classes.js';
import { isResponse } from './fetch-listener.js';
import { markBusy, markIdle, type Host } from './idle-hosts.js';
import { watchServer } from './watch-server.js';

export type Listener = (req: IncomingMessage, res: ServerResponse) => unknown;

/** A loopback port of our own, whose connections go to the app's server. */
interface Front {
  readonly server: TcpServer;
  readonly sockets: Set<Socket>;
  readonly origin: Promise<string>;
}

const LOOPBACK = '127.0.0.1';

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
export class AppHost implements Host {
  readonly prefix = '';
  readonly isApp = true;
  private sessions = 0;
  private requests = 0;
  private front: Front | undefined;
  /** The port of our own that the app had last, and the origin of its last request. */
  private last: { port: number; origin: string | undefined } = { port: 0, origin: undefined };
  private preparing: Promise<unknown> | undefined;
  private stopWatching: (() => void) | undefined;
  private isReady: boolean;
  private readonly protocol: string;

  /** `prepare` is for an app that must load before its first request. */
  constructor(
    private readonly server: Server,
    private readonly prepare?: () => PromiseLike<unknown>,
  ) {
    this.isReady = !prepare;
    this.protocol = 'setSecureContext' in server ? 'https:' : 'http:';
  }

  /** Known before the port is. */
  get hostname(): string {
    const address = this.ownAddress()?.address ?? LOOPBACK;
    if (address === '::' || address === '0.0.0.0') return LOOPBACK;
    return address.includes(':') ? `[${address}]` : address;
  }

  get hasSessions(): boolean {
    return this.sessions > 0;
  }

  retain(): void {
    this.sessions++;
  }

  async use<Result>(deadlines: Deadlines, job: (origin: string | Error) => Promise<Result>): Promise<Result> {
    if (this.requests++ === 0) markBusy(this);
    try {
      this.stopWatching ??= watchServer(this.server);
      const origin = await this.origin(deadlines).catch((error: Error) => error);
      if (typeof origin === 'string') this.last.origin = origin;
      return await job(origin);
    } finally {
      if (--this.requests === 0) markIdle(this);
    }
  }

  private async origin(deadlines: Deadlines): Promise<string> {
    if (!this.isReady) await this.ready(deadlines);
    const own = this.ownAddress();
    return own ? `${this.protocol}//${this.hostname}:${own.port}` : (this.front ??= this.listen()).origin;
  }

  /** The last session closes what was opened here, and never the app's own server. */
  async release(): Promise<void> {
    if (--this.sessions > 0 || this.requests > 0) return;
    markBusy(this);
    const server = this.front?.server;
    const closed = server?.listening && once(server, 'close');
    this.suspend();
    await closed;
  }

  /** Lets go of all that would keep the app in memory. The next request opens it again. */
  suspend(): void {
    this.stopWatching?.();
    this.stopWatching = undefined;
    if (this.last.origin) Connection.closeIdle(this.last.origin);
    this.last.origin = undefined;
    this.front?.sockets.forEach((socket) => socket.destroy());
    this.front?.server.close();
    this.front = undefined;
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
    this.isReady = true;
  }

  /** Nothing here keeps the process alive: while a request is under way, its own socket and timer do. */
  private listen(): Front {
    const sockets = new Set<Socket>();
    const server = createTcpServer({ allowHalfOpen: true, noDelay: true }, (socket) => {
      sockets.add(socket.unref().once('close', () => sockets.delete(socket)));
      this.server.emit('connection', socket);
    });
    // Exclusive, or in a cluster's worker the port would be shared with the other workers.
    const listenOn = (port: number): Promise<unknown> =>
      once(server.listen({ host: LOOPBACK, port, exclusive: true }).unref(), 'listening');
    // With the port that it had before, the URLs in the app's earlier responses still hold.
    const origin = listenOn(this.last.port)
      .catch(() => listenOn(0))
      .then(
        () => `${this.protocol}//${LOOPBACK}:${(this.last.port = (server.address() as AddressInfo).port)}`,
      );
    return { server, sockets, origin };
  }
}
