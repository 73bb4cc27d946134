import type { IncomingMessage, ServerResponse } from 'node:http';
import { connect as connectTcp, isIP, type Socket } from 'node:net';
import { connect as connectTls } from 'node:tls';
import type { buildConnector } from 'undici';
import { areTimersFaked } from '../response/real-timers.js';
import { Client } from './libraries.js';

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
 * undici's own pools wait on global timers before they use a socket again, which fake timers never fire.
 * So sockets are pooled here, and under fake timers each request has a new one, which needs no timer.
 */
export class Connection {
  readonly client: InstanceType<typeof Client>;
  served: Served | undefined;
  /** Set while a request is under way. Ends it with an error that the app threw. */
  onAppError: ((error: unknown) => void) | undefined;
  private socket: Socket | undefined;

  private constructor(
    private readonly origin: string,
    readonly isReusable: boolean,
  ) {
    this.client = new Client(origin, {
      headersTimeout: 0,
      bodyTimeout: 0,
      connect: (options, callback) => this.connect(options, callback),
    });
  }

  static take(origin: string): Connection {
    if (areTimersFaked()) return new Connection(origin, false);
    const waiting = idle.get(origin);
    for (let connection; (connection = waiting?.pop());) {
      if (connection.socket?.destroyed !== false) continue;
      connection.socket.ref();
      return connection;
    }
    return new Connection(origin, true);
  }

  /** The connection on which a server of this process got a request, if it is a session's. */
  static of({ socket }: IncomingMessage): Connection | undefined {
    return open.get(`${socket.remotePort} ${socket.localPort}`);
  }

  static closeIdle(origin: string): void {
    idle.get(origin)?.forEach(({ socket }) => socket?.destroy());
    idle.delete(origin);
  }

  /** After a whole response. An idle socket never keeps the process alive. */
  release(): void {
    const { socket, origin } = this;
    this.served = this.onAppError = undefined;
    if (!socket || socket.destroyed) return;
    if (!this.isReusable) return void socket.destroy();
    socket.unref();
    if (!idle.has(origin)) idle.set(origin, []);
    idle.get(origin)!.push(this);
  }

  destroy(): void {
    this.served = this.onAppError = undefined;
    this.client.destroy(null, () => {});
    this.socket?.destroy();
  }

  private connect(
    { protocol, hostname: host, port, servername }: buildConnector.Options,
    callback: buildConnector.Callback,
  ): void {
    const isTls = protocol === 'https:';
    const address = { host, port: Number(port) || (isTls ? 443 : 80) };
    const socket = isTls
      ? connectTls({
          ...address,
          servername: servername || (isIP(host) ? undefined : host),
          ALPNProtocols: ['http/1.1'],
        })
      : connectTcp(address);
    this.socket = socket.setNoDelay(true);
    let ports: string | undefined;
    socket.on('error', (error: Error) => ports ?? callback(error, null));
    socket.once(isTls ? 'secureConnect' : 'connect', () => {
      open.set((ports = `${socket.localPort} ${socket.remotePort}`), this);
      callback(null, socket);
    });
    socket.once('close', () => {
      if (ports && open.get(ports) === this) open.delete(ports);
      const rest = idle.get(this.origin)?.filter((other) => other.socket !== socket) ?? [];
      if (rest.length > 0) idle.set(this.origin, rest);
      else idle.delete(this.origin);
    });
  }
}
