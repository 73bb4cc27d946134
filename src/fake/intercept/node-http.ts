import { Agent, type ClientRequest, type ClientRequestArgs } from 'node:http';
import { isIPv6 } from 'node:net';
import { ownClientRequest } from '../../shared/client-request.js';
import { targetUrl, type Responder, type Router } from '../wire.js';
import { serverFor } from '../http-server.js';
import { socketPair } from './memory-socket.js';
import type { Patches } from './patches.js';

type AddRequest = (this: object, request: ClientRequest, options: ClientRequestArgs, ...rest: []) => unknown;

function urlOf(request: ClientRequest, options: ClientRequestArgs): URL | undefined {
  if (options.socketPath || request.method === 'CONNECT') return undefined;
  const host = isIPv6(request.host) ? `[${request.host}]` : request.host;
  return targetUrl(`${request.protocol}//${host}:${options.port ?? ''}`, request.path);
}

/** Gives the request a connection of its own to a server in memory, as an agent would give it a real one. */
function connect(request: ClientRequest, url: URL, respond: Responder, timeout: number | undefined): void {
  const [near, far] = socketPair();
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
