import type { IncomingMessage } from 'node:http';
import type { Readable } from 'node:stream';
import { nodeStreamContent } from '../body/node-stream.js';
import { headerMapOf } from '../headers.js';
import { isBodiless, type Adapter } from '../received.js';

interface InjectResponse {
  statusCode: number;
  headers: object;
  rawPayload?: Uint8Array;
  stream?: () => Readable;
  raw?: { req?: IncomingMessage };
}

/** The result of Fastify's `inject`. */
export const fromInject: Adapter = (value) => {
  const response = value as InjectResponse;
  const { statusCode: status, rawPayload, stream, raw } = response;
  if (typeof status !== 'number' || !raw || !(rawPayload ?? stream)) return undefined;
  const headers = headerMapOf(response.headers);
  const { method, url, headers: sent } = raw.req ?? {};
  return {
    status,
    headers,
    method,
    url: sent?.host ? `http://${sent.host}${url}` : url,
    sent: () => headerMapOf(sent),
    content: () =>
      rawPayload
        ? { bytes: rawPayload, coded: 'yes' }
        : nodeStreamContent(stream!(), headers, 'yes', isBodiless(status, method)),
  };
};
