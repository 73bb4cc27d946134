import type { Readable } from 'node:stream';
import { isObject } from '../../shared/objects.js';
import type { HeaderMap } from '../headers.js';
import { Collector } from './collector.js';
import type { Coded, Content, StreamedContent } from './content.js';
import { StreamTap, tappedContent } from './stream-tap.js';

export function isNodeStream(value: unknown): value is Readable {
  const { on, read, pause } = (isObject(value) ? value : {}) as Partial<Readable>;
  return typeof on === 'function' && typeof read === 'function' && typeof pause === 'function';
}

export function nodeStreamContent(
  stream: Readable & { bodyUsed?: boolean },
  headers: HeaderMap,
  coded: Coded,
  isBodiless: boolean,
): Content | StreamedContent {
  const isRead = stream.readableDidRead || stream.readableEnded || stream.bodyUsed;
  return tappedContent(stream, { isRead, isBodiless }, () =>
    tapNodeStream(stream, new Collector(headers, coded)),
  );
}

/** Listens to a stream for the rest of its life. */
export function tapNodeStream(stream: Readable, collector: Collector, { staysOpen = false } = {}): StreamTap {
  const tap = new StreamTap(collector, {
    resume: () => stream.resume(),
    pause: () => stream.pause(),
    close: staysOpen ? undefined : () => stream.destroy(),
  });
  const fail = (error?: unknown): void => tap.fail(error ?? 'the stream was closed');
  stream.on('data', (chunk: Uint8Array | string) =>
    tap.add(typeof chunk === 'string' ? Buffer.from(chunk, stream.readableEncoding ?? 'utf8') : chunk),
  );
  stream.on('end', () => tap.end());
  stream.on('error', fail).on('close', () => fail(stream.errored));
  if (stream.destroyed) fail(stream.errored);
  return tap;
}
