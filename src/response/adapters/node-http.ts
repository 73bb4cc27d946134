import type { ClientRequest, IncomingMessage } from 'node:http';
import { isObject } from '../../shared/objects.js';
import { isNodeStream, nodeStreamContent } from '../body/node-stream.js';
import { headerMapOf, rawHeaderMapOf } from '../headers.js';
import { isBodiless, type Adapter, type Received } from '../received.js';

/** The result of `undici.request`, which knows neither its method nor its URL. */
export const fromUndiciRequest: Adapter = (value) => {
  const { statusCode: status, headers: given, body } = value as Record<string, unknown>;
  if (typeof status !== 'number' || !isObject(given) || !isNodeStream(body)) return undefined;
  const headers = headerMapOf(given);
  return {
    status,
    headers,
    content: () => nodeStreamContent(body, headers, 'yes', isBodiless(status, undefined)),
  };
};

export type NodeResponse = IncomingMessage & { req?: ClientRequest };

/** The `IncomingMessage` of node:http and node:https. */
export const fromNodeHttp: Adapter = (value) => {
  const message = value as NodeResponse;
  const { statusCode: status, rawHeaders } = message;
  if (typeof status !== 'number' || !Array.isArray(rawHeaders) || !isNodeStream(value)) return undefined;
  const headers = rawHeaderMapOf(rawHeaders);
  return {
    status,
    headers,
    ...requestOf(message.req),
    content: () => nodeStreamContent(message, headers, 'yes', isBodiless(status, message.req?.method)),
  };
};

/** What Node's own request object knows, for the clients that are built on it. */
export function requestOf(
  request: Partial<ClientRequest> | undefined,
): Pick<Received, 'method' | 'url' | 'sent'> {
  if (typeof request?.getHeader !== 'function') return {};
  const { method, protocol, path } = request;
  const host = request.getHeader('host');
  return {
    method,
    url: host && path?.startsWith('/') ? `${protocol ?? 'http:'}//${String(host)}${path}` : path,
    sent: () => headerMapOf(request.getHeaders?.()),
  };
}
