import type { Readable } from 'node:stream';
import { isObject } from '../../shared/objects.js';
import type { HeaderMap } from '../headers.js';
import type { Limits } from '../options.js';
import { afterRealTime } from '../real-timers.js';
import { alreadyRead, Collector } from './collector.js';
import { EMPTY, type Bytes, type Coded, type Content, type StreamedContent } from './content.js';

const taps = new WeakMap<Readable, Tap>();

export function isNodeStream(value: unknown): value is Readable {
  const { on, read, pause } = (isObject(value) ? value : {}) as Partial<Readable>;
  return typeof on === 'function' && typeof read === 'function' && typeof pause === 'function';
}

/** A Node stream can be read only once, so what was read is kept for the next match. */
export function nodeStreamContent(
  stream: Readable & { bodyUsed?: boolean },
  headers: HeaderMap,
  coded: Coded,
  isBodiless: boolean,
): Content | StreamedContent {
  if (!taps.has(stream) && (stream.readableDidRead || stream.readableEnded || stream.bodyUsed)) {
    if (isBodiless) return EMPTY;
    throw alreadyRead();
  }
  return (limits) => {
    if (!taps.has(stream)) taps.set(stream, new Tap(stream, new Collector(headers, coded)));
    return taps.get(stream)!.read(limits);
  };
}

/** Listens to a stream for the rest of its life, and lets it flow only while a match is waiting. */
class Tap {
  private readonly waiting = new Set<() => void>();
  private isEnded = false;
  private failure: Error | undefined;

  constructor(
    private readonly stream: Readable,
    private readonly collector: Collector,
  ) {
    const wake = (): void => this.waiting.forEach((check) => check());
    const fail = (error?: unknown): void => {
      this.failure ??= this.isEnded ? undefined : collector.brokeOff(error ?? 'the stream was closed');
      wake();
    };
    stream.on('data', (chunk: Uint8Array | string) => {
      collector.add(
        typeof chunk === 'string' ? Buffer.from(chunk, stream.readableEncoding ?? 'utf8') : chunk,
      );
      wake();
    });
    stream.on('end', () => {
      this.isEnded = true;
      wake();
    });
    stream.on('error', fail).on('close', () => fail(stream.errored));
    if (stream.destroyed) fail(stream.errored);
  }

  read(limits: Limits): Promise<Bytes> {
    const { stream, collector, waiting } = this;
    return new Promise((resolve, reject) => {
      const finish = (error?: Error): void => {
        cancelTimer();
        waiting.delete(check);
        if (waiting.size === 0) stream.pause();
        if (error) reject(error);
        else resolve(collector.content());
      };
      const check = (): void => {
        const error = this.failure ?? collector.overflow(limits);
        if (error || this.isEnded) finish(error);
      };
      const cancelTimer = afterRealTime(limits.bodyTimeout, () => finish(collector.timedOut(limits)));
      waiting.add(check);
      stream.resume();
      check();
    });
  }
}
