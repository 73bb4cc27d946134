import type { Readable } from 'node:stream';
import { alreadyRead, Collector } from '../body/collector.js';
import type { Coded, StreamedContent } from '../body/content.js';
import { tapNodeStream } from '../body/node-stream.js';
import { wholeContent } from '../body/read-chunks.js';
import { taps } from '../body/stream-tap.js';
import type { HeaderMap } from '../headers.js';

const READERS = ['arrayBuffer', 'blob', 'buffer', 'bytes', 'formData', 'json', 'text'];

/** Those whose bytes are gone. Once its cache has been asked, such a response looks like an empty one that is unread. */
const drained = new WeakSet<Response>();

/** The Response of GraphQL Yoga and other servers built on @whatwg-node, whose body is both kinds of stream at once. */
export function isOwnClone(response: Response, body: Readable): boolean {
  return typeof (body as { getReader?: unknown }).getReader === 'function' && response.clone() === response;
}

/** Reads the only stream that such a response has, and then gives it a new body with the same bytes. */
export function unclonedContent(
  response: Response,
  body: Readable,
  headers: HeaderMap,
  coded: Coded,
): StreamedContent {
  const fromItsCache = wholeContent(() => response.arrayBuffer(), headers, coded);
  return async (options) => {
    if (drained.has(response)) throw alreadyRead();
    if (!taps.has(response) && (body.readableDidRead || body.destroyed)) {
      // It keeps what text() or json() has read. Of what a reader took it keeps nothing, and gives no bytes.
      const kept = body.destroyed ? await fromItsCache(options) : undefined;
      if (kept?.bytes.length) return kept;
      if (kept) drained.add(response);
      throw alreadyRead();
    }
    if (!taps.has(response)) {
      const collector = new Collector(headers, coded);
      body.once('end', () => {
        if (collector.size > 0) replaceBody(response, collector.content().bytes);
      });
      taps.set(response, tapNodeStream(body, collector));
    }
    const read = await taps.get(response)!.read(options);
    // A body that was given as an iterator is empty here once text() has run that iterator.
    return read.bytes.length === 0 ? fromItsCache(options) : read;
  };
}

function replaceBody(response: Response, bytes: Uint8Array): void {
  const Class = response.constructor as typeof Response;
  const type = response.headers.get('content-type');
  const copy = new Class(Buffer.from(bytes), { headers: type ? { 'content-type': type } : {} });
  Object.defineProperty(response, 'body', { configurable: true, get: () => copy.body });
  for (const name of READERS) {
    const read: unknown = Reflect.get(copy, name);
    if (typeof read === 'function')
      Object.defineProperty(response, name, { configurable: true, writable: true, value: read.bind(copy) });
  }
}
