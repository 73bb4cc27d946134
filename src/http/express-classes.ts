import { IncomingMessage, ServerResponse, type ServerOptions } from 'node:http';

/**
 * Options that make a server build requests and responses with an Express app's own prototypes.
 *
 * Express would set those prototypes on each pair. V8 then gives the two objects shapes that it has never seen, and
 * every later read of them, in Express and in Node, misses its caches. Setting the prototype that is there costs nothing.
 */
export function expressClassesOf(listener: object): ServerOptions {
  const { request, response } = listener as { request?: unknown; response?: unknown };
  if (!(request instanceof IncomingMessage && response instanceof ServerResponse)) return {};
  return {
    IncomingMessage: classWith(IncomingMessage, request),
    ServerResponse: classWith(ServerResponse, response),
  };
}

function classWith<Class extends typeof IncomingMessage | typeof ServerResponse>(
  Base: Class,
  prototype: object,
): Class {
  function Derived(this: object, ...args: unknown[]): void {
    Reflect.apply(Base, this, args);
  }
  Derived.prototype = prototype;
  return Derived as unknown as Class;
}
