import type { AsyncResource } from 'node:async_hooks';
import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { HANDLING } from '../shared/symbols.js';
import { Connection } from './connection.js';
import { watchExpress } from './handling/express-route.js';
import { isFastify, watchFastify } from './handling/fastify-route.js';

type Emit = (event: string, ...args: unknown[]) => boolean;

/** The events with which a server hands a request to its app. */
const WITH_RESPONSE = ['request', 'checkContinue', 'checkExpectation'];
const REQUEST_EVENTS = [...WITH_RESPONSE, 'upgrade', 'connect'];

/** By the server's end of a connection, the context of its latest request. */
const contexts = new WeakMap<Socket, AsyncResource>();

/**
 * Makes a server note each request of a session, and serve it in the async context of the call that sent it. Otherwise
 * all requests on a connection would share one context, that of whoever opened the port. Gives the function that undoes it.
 *
 * A listener would not do: it cannot enclose the others, and one for 'checkContinue' changes what the server does.
 */
export function watchServer(server: Server): () => void {
  const own = Object.getOwnPropertyDescriptor(server, 'emit');
  const inherited = (): unknown => Reflect.get(Object.getPrototypeOf(server) as object, 'emit');
  const pass: Emit = (...args) => ((own?.value ?? inherited()) as Emit).apply(server, args);
  const emit: Emit = (event, ...args) => {
    const req = args[0] as IncomingMessage | undefined;
    const connection = REQUEST_EVENTS.includes(event) && req?.socket ? Connection.of(req) : undefined;
    // A listener may hand the request on with another of these events, and then its own context holds.
    const context = connection?.takeContext();
    if (!context) return pass(event, ...args);
    keepInContext(req!, context);
    if (WITH_RESPONSE.includes(event)) noteServed(server, connection!, req!, args[1] as ServerResponse);
    return context.runInAsyncScope(pass, undefined, event, ...args);
  };
  defineMethod(server, 'emit', emit);
  return () => {
    if (Reflect.get(server, 'emit') !== emit) return;
    if (own) Object.defineProperty(server, 'emit', own);
    else Reflect.deleteProperty(server, 'emit');
  };
}

function noteServed(server: Server, connection: Connection, req: IncomingMessage, res: ServerResponse): void {
  connection.served = { req, res };
  Object.assign(req, { [HANDLING]: {} });
  if (isFastify(server)) watchFastify(server, req, res);
  else watchExpress(req, res);
}

/**
 * The connection causes a request's later events in two ways: it pushes the body, and it closes. Events that the app
 * causes keep the app's context, which binding `req.emit` would take from them.
 */
function keepInContext(req: IncomingMessage, context: AsyncResource): void {
  const { socket } = req;
  const push = req.push.bind(req);
  defineMethod(req, 'push', (...args: Parameters<typeof push>) =>
    context.runInAsyncScope(push, req, ...args),
  );
  if (!contexts.has(socket)) closeInContext(socket);
  contexts.set(socket, context);
}

function closeInContext(socket: Socket): void {
  const emit: Emit = socket.emit.bind(socket);
  defineMethod(socket, 'emit', (...args: Parameters<Emit>) =>
    args[0] === 'close' ? contexts.get(socket)!.runInAsyncScope(emit, socket, ...args) : emit(...args),
  );
}

function defineMethod(object: object, name: string, value: unknown): void {
  Object.defineProperty(object, name, { value, configurable: true, writable: true });
}
