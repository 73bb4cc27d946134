import { Socket } from 'node:net';

type Callback = (error?: Error | null) => void;

/** One end of a connection in memory. It extends `Socket` for the methods and the idle timeout that clients use. */
class MemorySocket extends Socket {
  peer!: MemorySocket;

  override _read(): void {}

  override _write(chunk: Buffer | string, encoding: BufferEncoding, done: Callback): void {
    this._writev([{ chunk, encoding }], done);
  }

  override _writev(chunks: { chunk: Buffer | string; encoding: BufferEncoding }[], done: Callback): void {
    const bytes = chunks.map(({ chunk, encoding }) =>
      typeof chunk === 'string' ? Buffer.from(chunk, encoding) : chunk,
    );
    this.send(Buffer.concat(bytes), done);
  }

  override _final(done: Callback): void {
    this.send(null, done);
  }

  override _destroy(error: Error | null, done: Callback): void {
    this.send(null, () => {});
    // Without a handle, Socket emits 'close' itself.
    super._destroy(error, done);
  }

  /** Delivers later, as a network does, by a promise, which fake timers cannot hold back. */
  private send(bytes: Buffer | null, done: Callback): void {
    void Promise.resolve().then(() => {
      for (const end of [this, this.peer]) if (end.timeout) end.setTimeout(end.timeout);
      if (!this.peer.destroyed) this.peer.push(bytes);
      done();
    });
  }
}

/** Two connected sockets that use no network. */
export function socketPair(): [Socket, Socket] {
  const [near, far] = [new MemorySocket(), new MemorySocket()];
  near.peer = far;
  far.peer = near;
  return [near, far];
}
