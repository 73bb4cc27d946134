import { once } from 'node:events';
import type { Server } from 'node:http';
import { createServer, type AddressInfo, type Socket } from 'node:net';

export const LOOPBACK = '127.0.0.1';

/**
 * A loopback port of our own, whose connections go to an app's server. It keeps neither the app in memory nor the process
 * alive: while a request is under way, its own socket and timer do.
 */
export class AppPort {
  readonly number: Promise<number>;
  isClosed = false;
  private readonly sockets = new Set<Socket>();
  private readonly listener = createServer({ allowHalfOpen: true, noDelay: true }, (socket) => {
    this.sockets.add(socket.unref().once('close', () => this.sockets.delete(socket)));
    if (!this.app.deref()?.emit('connection', socket)) socket.destroy();
  });

  /** With the port that the app had before, as `preferred`, the URLs in its earlier responses still hold. */
  constructor(
    private readonly app: WeakRef<Server>,
    preferred: number,
  ) {
    // Exclusive, or in a cluster's worker the port would be shared with the other workers.
    const listenOn = (port: number): Promise<unknown> =>
      once(this.listener.listen({ host: LOOPBACK, port, exclusive: true }).unref(), 'listening');
    this.number = listenOn(preferred)
      .catch(() => listenOn(0))
      .then(() => (this.listener.address() as AddressInfo).port);
  }

  async close(): Promise<void> {
    if (this.isClosed) return;
    this.isClosed = true;
    if (!this.listener.listening) await this.number.catch(() => {});
    this.sockets.forEach((socket) => socket.destroy());
    await new Promise((resolve) => this.listener.close(resolve));
  }
}
