import { Agent, type ClientRequest, type ClientRequestArgs } from 'node:http';
import { isIPv6, Socket } from 'node:net';
import { ownClientRequest } from '../../shared/client-request.js';
import { targetUrl, type Responder, type Router } from '../wire.js';
import { serverFor } from '../http-server.js';
import type { Patches } from './patches.js';

type AddRequest = (this: object, request: ClientRequest, options: ClientRequestArgs, ...rest: []) => unknown;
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

function urlOf(request: ClientRequest, options: ClientRequestArgs): URL | undefined {
  if (options.socketPath || request.method === 'CONNECT') return undefined;
  const host = isIPv6(request.host) ? `[${request.host}]` : request.host;
  return targetUrl(`${request.protocol}//${host}:${options.port ?? ''}`, request.path);
}

/** Gives the request a connection of its own to a server in memory, as an agent would give it a real one. */
function connect(request: ClientRequest, url: URL, respond: Responder, timeout: number | undefined): void {
  const [near, far] = [new MemorySocket(), new MemorySocket()];
  near.peer = far;
  far.peer = near;
  if (url.protocol === 'https:') Object.assign(near, { encrypted: true, authorized: true });
  if (timeout) near.setTimeout(timeout);
  near.once('free', () => near.destroy());
  serverFor(
    () => (sent) =>
      respond(sent).catch((error: Error) => {
        near.destroy(error);
        return 'network';
      }),
    () => url,
  ).emit('connection', far);
  request.onSocket(near);
}

/**
 * Catches node:http and node:https where a request is handed to its agent. That is below `request` and `get`,
 * so a saved reference to either is caught, and other requests keep their agent, proxy and pooled sockets.
 * Tells whether a trial request was caught.
 */
export function interceptNodeHttp(patches: Patches, route: Router): boolean {
  const guards = new WeakSet<AddRequest>();
  // It opens no connection, whether or not its request is caught.
  const probe = Object.assign(new Agent(), { addRequest() {}, createConnection() {} });
  let isProbeCaught = false;

  function guard(agent: { addRequest?: AddRequest } | undefined): void {
    if (typeof agent?.addRequest !== 'function' || guards.has(agent.addRequest)) return;
    patches.wrap<AddRequest>(agent, 'addRequest', (original) => {
      const addRequest: AddRequest = function (request, options, ...rest) {
        const url = urlOf(request, options);
        if (this === probe) isProbeCaught = url?.href === 'http://127.0.0.1:1/probe' && 'onSocket' in request;
        const respond = this !== probe && url && route(url);
        if (!respond) return original.call(this, request, options, ...rest);
        const timeout = options.timeout ?? (this as { options?: ClientRequestArgs }).options?.timeout;
        return connect(request, url, respond, timeout);
      };
      guards.add(addRequest);
      return addRequest;
    });
  }

  guard(Agent.prototype as object);
  // Proxy agents often have an addRequest of their own. A request shows its agent just before calling it.
  patches.define(ownClientRequest().prototype, 'agent', {
    set(this: ClientRequest, agent: object | undefined) {
      Object.defineProperty(this, 'agent', {
        value: agent,
        writable: true,
        enumerable: true,
        configurable: true,
      });
      guard(agent);
    },
  });

  new (ownClientRequest())({ host: '127.0.0.1', port: 1, path: '/probe', agent: probe });
  return isProbeCaught;
}
