import { alreadyRead, Collector } from '../body/collector.js';
import { EMPTY, type Content, type StreamedContent } from '../body/content.js';
import { isNodeStream, nodeStreamContent } from '../body/node-stream.js';
import { readChunks, readerOfWhole } from '../body/read-chunks.js';
import { headerMapOf, type HeaderMap } from '../headers.js';
import { isBodiless, type Adapter } from '../received.js';

/** Some versions of Node cancel a response's body once a clone of it is collected, so clones live as long as it. */
const clones = new WeakMap<Response, Response[]>();

/** A `Response` of any realm or library: fetch, ky, undici.fetch, Hono's `app.request`. */
export const fromFetch: Adapter = (value) => {
  const response = value as Response;
  if (typeof response.status !== 'number' || typeof response.clone !== 'function' || !response.headers)
    return undefined;
  const headers = headerMapOf(response.headers);
  return {
    status: response.status,
    headers,
    url: response.url || undefined,
    redirected: response.redirected,
    content: () => contentOfResponse(response, headers),
  };
};

function contentOfResponse(response: Response, headers: HeaderMap): Content | StreamedContent {
  const { body } = response;
  // Only a response that came through a client has a URL, and only a client decompresses.
  const coded = response.url ? 'no' : 'maybe';
  if (body === null) return EMPTY;
  if (isNodeStream(body))
    return nodeStreamContent(body, headers, coded, isBodiless(response.status, undefined));
  if (response.bodyUsed || body?.locked) throw alreadyRead();
  return (limits) => {
    const clone = response.clone();
    clones.set(response, [...(clones.get(response) ?? []), clone]);
    // A polyfill has no stream.
    const reader = clone.body?.getReader() ?? readerOfWhole(() => clone.arrayBuffer());
    return readChunks(reader, new Collector(headers, coded), limits);
  };
}
