import { STATUS_CODES } from 'node:http';
import { Readable } from 'node:stream';
import type { Dispatcher } from 'undici';
import type { WireResponse } from '../wire.js';

/** Runs `action` with a working `queueMicrotask`. Jest's fake timers stop it, and undici waits on it. */
function withMicrotasks<T>(action: () => T): T {
  const current = globalThis.queueMicrotask;
  globalThis.queueMicrotask = (task) => void Promise.resolve().then(task);
  try {
    return action();
  } finally {
    globalThis.queueMicrotask = current;
  }
}

/** Lets the body that `undici.request` has made, and keeps in its handler, be read under fake timers. */
function keepBodyReadable(handler: object): void {
  for (const body of Object.values(handler).filter((value) => value instanceof Readable)) {
    for (const name of ['text', 'json', 'blob', 'bytes', 'arrayBuffer']) {
      const read: unknown = Reflect.get(body, name);
      if (typeof read !== 'function') continue;
      const value = (): unknown => withMicrotasks((): unknown => read.call(body));
      Object.defineProperty(body, name, { value, writable: true, configurable: true });
    }
  }
}

/**
 * Reports one request's outcome to an undici handler, in either of its two protocols: the one that starts with
 * `onRequestStart`, or the older one with `onConnect`. Nothing is reported after the end or an error.
 */
export class Delivery implements Dispatcher.DispatchController {
  aborted = false;
  paused = false;
  reason: Error | null = null;
  rawHeaders: Buffer[] = [];
  rawTrailers: Buffer[] = [];
  private ended = false;
  private wake?: () => void;
  private readonly isModern: boolean;

  constructor(private readonly handler: Dispatcher.DispatchHandler) {
    this.isModern = handler.onRequestStart !== undefined;
  }

  start(): void {
    if (this.isModern) this.handler.onRequestStart?.(this, undefined);
    else this.handler.onConnect?.((reason) => this.abort(reason));
  }

  pause(): void {
    this.paused = true;
  }

  resume(): void {
    this.paused = false;
    this.wake?.();
  }

  abort(reason: Error = new DOMException('The request was aborted', 'AbortError')): void {
    if (this.ended) return;
    this.aborted = true;
    this.reason = reason;
    this.fail(reason);
  }

  /** Reports an error that the client did not ask for, which it may retry. */
  fail(reason: Error): void {
    if (this.ended) return;
    this.ended = true;
    withMicrotasks(() => {
      if (this.isModern) this.handler.onResponseError?.(this, reason);
      else this.handler.onError?.(reason);
    });
  }

  async send({ status, headers, body }: WireResponse): Promise<void> {
    const { handler, isModern } = this;
    const text = STATUS_CODES[status] ?? '';
    const lists = Object.entries(headers).map(([name, value]) => [name, [value].flat()] as const);
    this.rawHeaders = lists
      .flatMap(([name, values]) => values.flatMap((value) => [name, value]))
      .map((part) => Buffer.from(part, 'latin1'));
    const parsed = Object.fromEntries(
      lists.map(([name, values]) => [name, values.length > 1 ? values : values[0]]),
    );

    if (this.ended) return;
    handler.onResponseStarted?.();
    if (isModern) handler.onResponseStart?.(this, status, parsed, text);
    else if (handler.onHeaders?.(status, this.rawHeaders, () => this.resume(), text) === false) this.pause();
    keepBodyReadable(handler);
    if (this.paused) await new Promise<void>((resolve) => (this.wake = resolve));

    if (body.length > 0 && !this.ended) {
      if (isModern) handler.onResponseData?.(this, body);
      else handler.onData?.(body);
    }
    if (this.ended) return;
    if (isModern) handler.onResponseEnd?.(this, {});
    else handler.onComplete?.([]);
    this.ended = true;
  }
}
