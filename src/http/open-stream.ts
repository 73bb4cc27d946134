import type { IncomingMessage } from 'node:http';
import { Collector } from '../response/body/collector.js';
import type { StreamedContent } from '../response/body/content.js';
import { tapNodeStream } from '../response/body/node-stream.js';
import type { HeaderMap } from '../response/headers.js';
import { afterRealTime } from '../response/real-timers.js';
import { setupRecord } from '../runner/runner.js';

/** A response's body that was left unread. */
export interface OpenStream {
  readonly content: StreamedContent;
  /** `reason` is what a later match that needs more of it is told. */
  close(reason: string | Error): void;
  /** The same, even if the whole body has come. */
  fail(reason: string | Error): void;
  onClose(listener: () => void): void;
}

/**
 * Its socket does not keep the process alive, but the app's timers for it would. So it is closed at the end of the
 * test file or, where no setup entry tells of that, once nothing has read it for `idleMs`.
 */
export function openStream(message: IncomingMessage, headers: HeaderMap, idleMs: number): OpenStream {
  const tap = tapNodeStream(message, new Collector(headers, 'yes'), { staysOpen: true });
  const fail = (reason: string | Error): void => {
    tap.fail(reason);
    message.destroy();
  };
  const close = (reason: string | Error): void => {
    if (!message.complete) fail(reason);
  };
  const onClose = (listener: () => void): void => void message.once('close', listener);
  message.pause().socket.unref();

  const atEnd = setupRecord()?.atEndOfFile;
  const closeAtEnd = (): void => close('its test file has ended');
  atEnd?.add(closeAtEnd);
  const waitIdle = (): (() => void) | undefined =>
    atEnd
      ? undefined
      : afterRealTime(idleMs, () => close('it was left unread for bodyTimeout'), { unref: true });
  let [readers, stopWaiting] = [0, waitIdle()];
  onClose(() => atEnd?.delete(closeAtEnd));
  const content: StreamedContent = (options) => {
    readers++;
    stopWaiting?.();
    return tap.read(options).finally(() => {
      if (--readers === 0) stopWaiting = waitIdle();
    });
  };
  return { content, close, fail, onClose };
}
