import { isBinary } from '../../compare/values/binary.js';
import { headerMapOf, rawHeaderMapOf } from '../headers.js';
import type { Adapter } from '../received.js';
import { codedUnless } from './codings.js';
import { requestOf, type NodeResponse } from './node-http.js';

interface GotResponse extends NodeResponse {
  rawBody?: Uint8Array;
  redirectUrls?: unknown[];
  request?: { options?: { decompress?: boolean } };
}

/** got's response: an `IncomingMessage` that has been read, with the bytes beside it. */
export const fromGot: Adapter = (value) => {
  const response = value as GotResponse;
  const { statusCode: status, rawBody, rawHeaders, headers, req, request, url, redirectUrls } = response;
  if (typeof status !== 'number' || !isBinary(rawBody)) return undefined;
  // A response from got's cache has no raw headers.
  const all = rawHeaders?.length > 0 ? rawHeaderMapOf(rawHeaders) : headerMapOf(headers);
  // got undoes zstd only on a Node that has it, and then deletes the header.
  const undone = headers?.['content-encoding'] ? /^(gzip|deflate|br)$/i : /^(gzip|deflate|br|zstd)$/i;
  return {
    status,
    headers: all,
    ...requestOf(req),
    url,
    redirected: Boolean(redirectUrls?.length),
    content: () => ({
      bytes: rawBody,
      coded: request?.options?.decompress === false ? 'yes' : codedUnless(undone, all),
    }),
  };
};
