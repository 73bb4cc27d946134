import type { AsyncResource } from 'node:async_hooks';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { connect as connectTcp, isIP, type Socket } from 'node:net';
import { connect as connectTls } from 'node:tls';

/** The server's side of a request, where the app runs in this process. */
export interface Served {
  readonly req: IncomingMessage;
  readonly res: ServerResponse;
}

/** By origin, the one used last at the end. */
const idle = new Map<string, Connection[]>();
/** By the ports at both ends, which is how a server finds the client of a request without a header to mark it. */
const open = new Map<string, Connection>();

/**
 * One socket, for one request at a time.
 *
 * It is used again only if its server runs in this process. Only then can we see that the other end is still open,
 * and, if it closes all the same, whether the server had read any of the request.
 */
export class Connection {
  readonly socket: Socket;
  served: Served | undefined;
  /** Set while a request is under way. Ends it with an error that the app threw. */
  onAppError: ((error: unknown) => void) | undefined;
  /** The async context of the call that sent the present request, until its server takes it. */
  context: AsyncResource | undefined;
  /** The server's end, and how much it had read when the present request began. Not set for a first request. */
  private peer: { socket: Socket; bytesRead: number } | undefined;

  /** `isApp` is for a server that the test itself gave, whose certificate is therefore not checked. */
  private constructor(url: URL, isApp: boolean) {
    const { origin } = url;
    const isTls = url.protocol === 'https:';
    const host = url.hostname.replace(/^\[|]$/g, '');
    const address = { host, port: Number(url.port) || (isTls ? 443 : 80) };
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
    socket.once('connect', () => open.set((ports = `${socket.localPort} ${socket.remotePort}`), this));
    socket.on('free', () => this.keep(origin));
    socket.once('close', () => {
      if (ports && open.get(ports) === this) open.delete(ports);
      const rest = idle.get(origin)?.filter((other) => other !== this) ?? [];
      if (rest.length > 0) idle.set(origin, rest);
      else idle.delete(origin);
    });
  }

  static take(url: URL, isApp: boolean): Connection {
    const waiting = isApp ? idle.get(url.origin) : undefined;
    for (let connection; (connection = waiting?.pop());) {
      const { socket, peer, served } = connection;
      // A handler that sent its whole body but never called `end()` holds up any later response.
      if (socket.writable && peer!.socket.writable && served?.res.writableEnded !== false) {
        peer!.bytesRead = peer!.socket.bytesRead;
        connection.served = undefined;
        socket.ref();
        return connection;
      }
      socket.destroy();
    }
    return new Connection(url, isApp);
  }

  /** The connection on which a server of this process got a request, if it is a session's. */
  static of({ socket }: IncomingMessage): Connection | undefined {
    return open.get(`${socket.remotePort} ${socket.localPort}`);
  }

  static closeIdle(origin: string): void {
    idle.get(origin)?.forEach(({ socket }) => socket.destroy());
    idle.delete(origin);
  }

  /** Whether the server closed this used connection before it read a byte of the present request. */
  get wasClosedUnread(): boolean {
    const { peer } = this;
    return peer !== undefined && peer.socket.destroyed && peer.socket.bytesRead === peer.bytesRead;
  }

  takeContext(): AsyncResource | undefined {
    const { context } = this;
    this.context = undefined;
    return context;
  }

  /** After a whole response. An idle socket never keeps the process alive. */
  private keep(origin: string): void {
    const serverSocket = this.peer?.socket ?? this.served?.req.socket;
    this.onAppError = undefined;
    if (!serverSocket) return void this.socket.destroy();
    this.peer ??= { socket: serverSocket, bytesRead: 0 };
    this.socket.unref();
    if (!idle.has(origin)) idle.set(origin, []);
    idle.get(origin)!.push(this);
  }
}
