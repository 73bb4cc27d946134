import type { Readable } from 'node:stream';
import { alreadyRead, Collector } from '../body/collector.js';
import { EMPTY, type Coded, type Content, type StreamedContent } from '../body/content.js';
import { isNodeStream, tapNodeStream } from '../body/node-stream.js';
import { readerOfWhole, tapReader } from '../body/read-chunks.js';
import { tappedContent, taps } from '../body/stream-tap.js';
import { headerMapOf, joined, type HeaderMap } from '../headers.js';
import { isBodiless, type Adapter } from '../received.js';
import { codedAfterFetch, codedUnless, decompressedAlone } from './codings.js';
import { isOwnClone, unclonedContent } from './uncloned-body.js';

/** Some versions of Node cancel a response's body once a clone of it is collected, so clones live as long as it. */
const clones = new WeakMap<Response, Response[]>();

/** A `Response` of any realm or library: fetch, node-fetch, ky, undici.fetch, Hono's `app.request`. */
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

/** Throws `Undecidable` where node-fetch has undone more than fetch does. */
export function codedOf({ url, body }: Response, headers: HeaderMap): Coded {
  // Only a response that came through a client has a URL, and only a client decompresses.
  if (!url) return 'maybe';
  if (!isNodeStream(body)) return codedAfterFetch(headers);
  if (joined(headers, 'content-encoding') === 'x-deflate') throw decompressedAlone(headers, 'Use fetch');
  return codedUnless(/^(gzip|x-gzip|deflate|br)$/, headers);
}

function contentOfResponse(response: Response, headers: HeaderMap): Content | StreamedContent {
  const { body } = response;
  if (body === null) return EMPTY;
  const coded = codedOf(response, headers);
  if (isNodeStream(body)) {
    if (isOwnClone(response, body)) return unclonedContent(response, body, headers, coded);
    const isRead = response.bodyUsed || body.readableDidRead || body.readableEnded;
    return tappedContent(response, { isRead, isBodiless: isBodiless(response.status, undefined) }, () =>
      tapNodeStream(cloneNodeBody(response, body), new Collector(headers, coded)),
    );
  }
  // A tap is kept only for a stream that was closed once its events were judged.
  if (taps.has(response)) return (options) => taps.get(response)!.read(options);
  if (response.bodyUsed || body?.locked) throw alreadyRead();
  return (limits) => {
    const clone = response.clone();
    clones.set(response, [...(clones.get(response) ?? []), clone]);
    // A polyfill has no stream.
    const reader = clone.body?.getReader() ?? readerOfWhole(() => clone.arrayBuffer());
    const tap = tapReader(reader, new Collector(headers, coded), () => {
      taps.set(response, tap);
      response.body?.cancel().catch(() => {});
    });
    return tap.read(limits);
  };
}

/** node-fetch pipes its body into two streams, and stops once either is full. So the user's must hold all of it. */
function cloneNodeBody(response: Response, source: Readable): Readable {
  const { body } = response.clone();
  if (!isNodeStream(body)) return source;
  // Asking for more than there is yet takes nothing, and raises a stream's limit to that size.
  const own = isNodeStream(response.body) ? response.body : source;
  if (own !== source) own.read(2 ** 30);
  // A pipe passes no error on.
  for (const stream of [source, own]) stream.on('error', (error: Error) => body.destroy(error));
  // Nor does it close its source, which is the connection.
  body.on('close', () => {
    if (!body.readableEnded) destroyWithSources(source);
  });
  return body;
}

function destroyWithSources(stream: Readable): void {
  stream.once('unpipe', destroyWithSources).destroy();
}
