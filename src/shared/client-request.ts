import { ClientRequest, OutgoingMessage } from 'node:http';

/** Node's own class of requests. nock exports a subclass in its place, and msw a proxy. */
export function ownClientRequest(prototype: object = ClientRequest.prototype): typeof ClientRequest {
  const parent = Object.getPrototypeOf(prototype) as object;
  return parent instanceof OutgoingMessage
    ? ownClientRequest(parent)
    : (prototype.constructor as typeof ClientRequest);
}
