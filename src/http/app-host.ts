import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import {
  createServer as createTcpServer,
  type AddressInfo,
  type Server as TcpServer,
  type Socket,
} from 'node:net';
import { afterRealTime } from '../response/real-timers.js';
import { messageOf } from '../shared/errors.js';
import { Connection } from './connection.js';
import { isResponse } from './fetch-listener.js';
import { timedOut } from './send-request.js';

export type Listener = (req: IncomingMessage, res: ServerResponse) => unknown;

const LOOPBACK = '127.0.0.1';

/** A server for a listener. What the listener throws fails the request, where it would have ended the process. */
export function serverFor(listener: Listener): Server {
  return createServer((req, res) => {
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

function noteServed(req: IncomingMessage, res: ServerResponse): void {
  const connection = Connection.of(req);
  if (connection) connection.served = { req, res };
}

/**
 * Makes one app reachable for all its sessions. A server that listens is used where it is. Any other is handed the
 * connections of a loopback port of our own, so its owner can still make it listen.
 */
export class AppHost {
  readonly prefix = '';
  private users = 0;
  private front: { server: TcpServer; sockets: Set<Socket>; origin: Promise<string> } | undefined;
  private preparing: Promise<unknown> | undefined;
  private isReady: boolean;

  /** `prepare` is for an app that must load before its first request. */
  constructor(
    private readonly server: Server,
    private readonly prepare?: () => PromiseLike<unknown>,
  ) {
    this.isReady = !prepare;
  }

  /** Known before the port is. */
  get hostname(): string {
    const address = this.ownAddress()?.address ?? LOOPBACK;
    if (address === '::' || address === '0.0.0.0') return LOOPBACK;
    return address.includes(':') ? `[${address}]` : address;
  }

  retain(): void {
    if (this.users++ === 0) this.server.prependListener('request', noteServed);
  }

  async origin(timeout: number): Promise<string> {
    if (!this.isReady) await this.ready(timeout);
    const own = this.ownAddress();
    return own ? `http://${this.hostname}:${own.port}` : (this.front ??= this.listen()).origin;
  }

  /** The last user closes what was opened here, and never the app's own server. */
  async release(): Promise<void> {
    if (--this.users > 0) return;
    this.server.off('request', noteServed);
    const { front } = this;
    this.front = undefined;
    if (!front || !(await front.origin.catch(() => undefined))) return;
    front.sockets.forEach((socket) => socket.destroy());
    await once(front.server.close(), 'close');
  }

  private ownAddress(): AddressInfo | undefined {
    const address = this.server.listening ? this.server.address() : null;
    return typeof address === 'string' ? undefined : (address ?? undefined);
  }

  private async ready(timeout: number): Promise<void> {
    this.preparing ??= Promise.resolve(this.prepare!());
    let cancel = (): void => {};
    await new Promise((resolve, reject) => {
      cancel = afterRealTime(timeout, () => reject(timedOut('the app not ready', timeout)));
      this.preparing!.then(resolve, (cause) =>
        reject(new Error(`the app did not start: ${messageOf(cause)}`, { cause })),
      );
    }).finally(() => cancel());
    this.isReady = true;
  }

  /** Nothing here keeps the process alive: while a request is under way, its own socket and timer do. */
  private listen(): NonNullable<AppHost['front']> {
    const sockets = new Set<Socket>();
    const server = createTcpServer({ allowHalfOpen: true, noDelay: true }, (socket) => {
      sockets.add(socket.unref().once('close', () => sockets.delete(socket)));
      this.server.emit('connection', socket);
    });
    // Exclusive, or in a cluster's worker the port would be shared with the other workers.
    server.listen({ host: LOOPBACK, port: 0, exclusive: true }).unref();
    const origin = once(server, 'listening').then(
      () => `http://${LOOPBACK}:${(server.address() as AddressInfo).port}`,
    );
    return { server, sockets, origin };
  }
}
