import type { Readable } from 'node:stream';
import { alreadyRead, Collector } from '../body/collector.js';
import type { Bytes, Coded, StreamedContent } from '../body/content.js';
import { tapNodeStream } from '../body/node-stream.js';
import { readChunks, readerOfWhole } from '../body/read-chunks.js';
import type { StreamTap } from '../body/stream-tap.js';
import type { HeaderMap } from '../headers.js';

const READERS = ['arrayBuffer', 'blob', 'buffer', 'bytes', 'formData', 'json', 'text'];

const taps = new WeakMap<Response, StreamTap>();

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
  return async (options) => {
    const fromItsCache = (): Promise<Bytes> =>
      readChunks(
        readerOfWhole(() => response.arrayBuffer()),
        new Collector(headers, coded),
        options,
      );
    if (!taps.has(response) && (body.readableDidRead || body.destroyed)) {
      // It keeps what text() or json() has read. Of what a reader took it keeps nothing, and gives no bytes.
      const kept = body.destroyed ? await fromItsCache() : undefined;
      if (kept?.bytes.length) return kept;
      throw alreadyRead();
    }
    if (!taps.has(response)) {
      const collector = new Collector(headers, coded);
      body.once('end', () => collector.size > 0 && replaceBody(response, collector.content().bytes));
      taps.set(response, tapNodeStream(body, collector));
    }
    const read = await taps.get(response)!.read(options);
    // A body that was given as an iterator is empty here once text() has run that iterator.
    return read.bytes.length === 0 ? fromItsCache() : read;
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
