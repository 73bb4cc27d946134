import type { AsyncResource } from 'node:async_hooks';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import type { ClientRequest, IncomingMessage, ServerResponse } from 'node:http';
import { connect as connectTcp, isIP, type Socket } from 'node:net';
import { connect as connectTls } from 'node:tls';
import { afterPendingIo, afterRealTime } from '../response/real-timers.js';
import { warnOfMissingInternal } from '../shared/internals.js';
import { addTo } from '../shared/tables.js';

/** The server's side of a request, where the server runs in this process. */
export interface Served {
  readonly req: IncomingMessage;
  readonly res: ServerResponse;
}

/** Every node:http server of this process tells of its requests here. */
const REQUEST_START = 'http.server.request.start';
/** How long a connection to a base URL is kept. Servers keep theirs for longer, so we are the first to close. */
const MAX_IDLE_MS = 1000;

/** By `poolOf`, the one used last at the end. */
const idle = new Map<string, Connection[]>();
/** By the ports at both ends, which is how a server finds the client of a request without a header to mark it. */
const open = new Map<string, Connection>();
/** Whether node:http has been seen to hand a socket back after its request. */
let isFreeEmitted = false;

export const portOf = (url: URL): number => Number(url.port) || (url.protocol === 'https:' ? 443 : 80);
const poolOf = (origin: string, isApp: boolean): string => (isApp ? `app ${origin}` : origin);

/**
 * One socket, for one request at a time.
 *
 * If its server runs in this process, we can see that the other end is still open, and, if it closes all the same,
 * whether the server had read any of the request. Of another server we know only what has arrived.
 */
export class Connection {
  readonly socket: Socket;
  served: Served | undefined;
  /** Set while a request is under way. Ends it with an error that the app threw. */
  onAppError: ((error: unknown) => void) | undefined;
  /** The async context of the call that sent the present request, until its server takes it. */
  context: AsyncResource | undefined;
  /** How much had arrived when the last response ended. Not set for a first request. */
  private bytesRead: number | undefined;
  /** The server's end, and how much it had read when the present request began. Not set for a first request. */
  private peer: { socket: Socket; bytesRead: number } | undefined;
  private stopIdleTimer: (() => void) | undefined;

  /** `isApp` is for a server that the test itself gave, whose certificate is therefore not checked. */
  private constructor(
    url: URL,
    private readonly isApp: boolean,
  ) {
    const pool = poolOf(url.origin, isApp);
    const isTls = url.protocol === 'https:';
    const host = url.hostname.replace(/^\[|]$/g, '');
    const address = { host, port: portOf(url) };
    const socket = isTls
      ? connectTls({
          ...address,
          servername: isIP(host) ? undefined : host,
          ALPNProtocols: ['http/1.1'],
          ...(isApp && { rejectUnauthorized: false }),
        })
      : connectTcp(address);
    this.socket = socket.setNoDelay(true);
    let ports: string | undefined;
    // A request hears of its own socket's errors. Those of an idle one only close it.
    socket.on('error', () => {});
    socket.once('connect', () => {
      ports = `${socket.localPort} ${socket.remotePort}`;
      open.set(ports, this);
    });
    socket.on('free', () => this.keep(pool));
    if (!isApp) subscribe(REQUEST_START, this.noteServed);
    socket.once('close', () => {
      if (!isApp) unsubscribe(REQUEST_START, this.noteServed);
      this.stopIdleTimer?.();
      if (ports && open.get(ports) === this) open.delete(ports);
      const rest = idle.get(pool)?.filter((other) => other !== this) ?? [];
      if (rest.length > 0) idle.set(pool, rest);
      else idle.delete(pool);
    });
  }

  /** A server in another process may just have closed an idle connection. This waits until Node would have heard of that. */
  static async noticeClosed(url: URL): Promise<void> {
    if (idle.get(poolOf(url.origin, false))?.some(({ peer }) => !peer)) await afterPendingIo();
  }

  static take(url: URL, isApp: boolean): Connection {
    const connection = idle.get(poolOf(url.origin, isApp))?.pop();
    if (!connection) return new Connection(url, isApp);
    const { socket, peer } = connection;
    if (!connection.isFitForUse) {
      socket.destroy();
      return Connection.take(url, isApp);
    }
    if (peer) peer.bytesRead = peer.socket.bytesRead;
    connection.stopIdleTimer?.();
    connection.served = undefined;
    socket.ref();
    return connection;
  }

  /** The connection on which a server of this process got a request, if it is a session's. */
  static of({ socket }: IncomingMessage): Connection | undefined {
    return open.get(`${socket.remotePort} ${socket.localPort}`);
  }

  static closeIdle(origin: string, isApp: boolean): void {
    idle.get(poolOf(origin, isApp))?.forEach(({ socket }) => socket.destroy());
    idle.delete(poolOf(origin, isApp));
  }

  /** Whether the server closed this used connection before it read a byte of the present request. */
  get wasClosedUnread(): boolean {
    const { peer } = this;
    return peer !== undefined && peer.socket.destroyed && peer.socket.bytesRead === peer.bytesRead;
  }

  /** Whether this is a used connection to a server that we cannot see. */
  get isReusedUnseen(): boolean {
    return this.bytesRead !== undefined && !this.peer;
  }

  /** Just after a request has closed, its socket is either closed or freed. Otherwise it would keep the process alive. */
  expectFreed(request: ClientRequest): void {
    if (isFreeEmitted) return;
    const check = (): void => {
      if (isFreeEmitted || !this.socket.writable) return;
      this.socket.destroy();
      const effect = 'Sessions open a new connection for each request.';
      warnOfMissingInternal({ on: 'node', internal: "a socket's event 'free'", effect });
    };
    request.once('close', () => void Promise.resolve().then(check));
  }

  takeContext(): AsyncResource | undefined {
    const { context } = this;
    this.context = undefined;
    return context;
  }

  private get isFitForUse(): boolean {
    const { socket, peer, served } = this;
    // A handler that sent its whole body but never called `end()` holds up any later response.
    const isPeerReady = peer?.socket.writable !== false && served?.res.writableEnded !== false;
    return isPeerReady && socket.writable && !socket.readableEnded && socket.bytesRead === this.bytesRead;
  }

  private readonly noteServed = (message: unknown): void => {
    const { request: req, response: res } = message as { request: IncomingMessage; response: ServerResponse };
    if (req.socket && Connection.of(req) === this) this.served = { req, res };
  };

  /** After a whole response. An idle socket never keeps the process alive. */
  private keep(pool: string): void {
    const { socket, isApp } = this;
    const serverSocket = this.peer?.socket ?? this.served?.req.socket;
    isFreeEmitted = true;
    this.onAppError = undefined;
    if (isApp && !serverSocket) return void socket.destroy();
    if (serverSocket) this.peer ??= { socket: serverSocket, bytesRead: 0 };
    if (!isApp) this.stopIdleTimer = afterRealTime(MAX_IDLE_MS, () => socket.destroy(), { unref: true });
    this.bytesRead = socket.bytesRead;
    socket.unref();
    addTo(idle, pool, this);
  }
}
