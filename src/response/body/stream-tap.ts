import { afterRealTime } from '../real-timers.js';
import { alreadyRead, type Collector } from './collector.js';
import { EMPTY, type Bytes, type Content, type ReadOptions, type StreamedContent } from './content.js';

/** What a tap needs of a stream. */
export interface Flow {
  resume(): void;
  pause(): void;
  /** Ends a stream that may be endless, once its events have been judged. Without it the stream stays open. */
  close?: (() => void) | undefined;
}

/** A stream whose events have been judged gets this long, and this much, to end. If it does, nothing need be closed. */
const [LAST_MS, LAST_BYTES] = [10, 65_536];

/** By stream or response. A stream can be read only once, so what was read is kept for the next match. */
export const taps = new WeakMap<object, StreamTap>();

/** The body of `source`, which the first match taps with `open`. `isRead` says that something has read from it. */
export function tappedContent(
  source: object,
  { isRead, isBodiless }: { isRead: boolean | undefined; isBodiless: boolean },
  open: () => StreamTap,
): Content | StreamedContent {
  if (isRead && !taps.has(source)) {
    if (isBodiless) return EMPTY;
    throw alreadyRead();
  }
  return (options) => {
    if (!taps.has(source)) taps.set(source, open());
    return taps.get(source)!.read(options);
  };
}

/** Keeps what a stream has given, for any number of matches, and lets it flow only while one of them is waiting. */
export class StreamTap {
  private readonly waiting = new Set<() => void>();
  private isEnded = false;
  private failure: Error | undefined;

  constructor(
    private readonly collector: Collector,
    private readonly flow: Flow,
  ) {
    collector.onProgress = () => this.wake();
  }

  add(chunk: Uint8Array): void {
    this.collector.add(chunk);
    this.wake();
  }

  end(): void {
    this.isEnded = !this.failure;
    this.wake();
  }

  fail(cause: unknown): void {
    if (!this.isEnded) this.failure ??= this.collector.brokeOff(cause);
    this.wake();
  }

  read(options: ReadOptions): Promise<Bytes> {
    const { collector, flow, waiting } = this;
    const { hasEnough } = options;
    return new Promise((resolve) => {
      let enoughAt: number | undefined;
      const finish = (outcome: () => Bytes): void => {
        cancelTimer();
        waiting.delete(check);
        if (waiting.size === 0) flow.pause();
        if (waiting.size === 0 && hasEnough && flow.close && !this.isEnded) {
          this.failure ??= collector.wasClosed();
          flow.close();
        }
        // If `outcome` throws, the inner promise rejects.
        resolve(new Promise((settle) => settle(outcome())));
      };
      const stop = (error: unknown): void =>
        finish(() => {
          throw error;
        });
      const withLines = (): void => finish(() => collector.wholeLines(options));
      const check = (): void => {
        const overflow = collector.overflow(options);
        if (overflow) return stop(overflow);
        if (this.isEnded) return finish(() => collector.content());
        if (enoughAt === undefined && hasEnough?.((offset) => collector.since(offset, options))) {
          enoughAt = collector.size;
          cancelTimer();
          cancelTimer = afterRealTime(LAST_MS, withLines);
        }
        // What came before a failure may still settle the match.
        if (enoughAt === undefined) {
          if (this.failure && !collector.isBusy) stop(this.failure);
        } else if (this.failure || !flow.close || collector.size > enoughAt + LAST_BYTES) withLines();
      };
      let cancelTimer = afterRealTime(options.bodyTimeout, () => stop(collector.timedOut(options)));
      waiting.add(check);
      flow.resume();
      check();
    });
  }

  private wake(): void {
    this.waiting.forEach((check) => check());
  }
}
