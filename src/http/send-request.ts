import { count } from '../compare/text/escape.js';
import { Collector } from '../response/body/collector.js';
import type { Bytes } from '../response/body/content.js';
import { headerMapOf, type HeaderMap } from '../response/headers.js';
import type { Limits } from '../response/options.js';
import { afterRealTime, areTimersFaked } from '../response/real-timers.js';
import { messageOf } from '../shared/errors.js';
import { Connection, type Served } from './connection.js';

/** One request as it goes on the wire. */
export interface Outgoing {
  readonly method: string;
  readonly url: URL;
  readonly headers: HeaderMap;
  readonly body: Uint8Array | undefined;
}

export interface Incoming {
  readonly status: number;
  readonly headers: HeaderMap;
  readonly content: Bytes;
  readonly served: Served | undefined;
}

/** Sends one request and reads the whole response. `timeout` runs until its headers, and `bodyTimeout` from there. */
export function sendRequest(
  { method, url, headers, body }: Outgoing,
  timeout: number,
  limits: Limits,
): Promise<Incoming> {
  const connection = Connection.take(url.origin);
  let cancelTimer: () => void;
  let isEnded = false;
  const response = new Promise<Incoming>((resolve, reject) => {
    let head: { status: number; headers: HeaderMap; collector: Collector } | undefined;
    cancelTimer = afterRealTime(timeout, () => reject(timedOut('no response', timeout)));
    connection.onAppError = (cause) => reject(new Error(`the app failed: ${messageOf(cause)}`, { cause }));
    const lines: string[] = [];
    headers.forEach((values, name) => values.forEach((value) => lines.push(name, value)));
    connection.client.dispatch(
      {
        method,
        path: url.pathname + url.search,
        headers: lines,
        body,
        reset: connection.isReusable ? undefined : true,
      },
      {
        // undici tells its two kinds of handler apart by this method.
        onRequestStart() {},
        onResponseStart(_, status, given) {
          if (status < 200) return;
          const received = headerMapOf(given);
          const collector = new Collector(received, 'yes');
          head = { status, headers: received, collector };
          // Most bodies come in the packet of their headers, and are over before they need a timer.
          void Promise.resolve().then(() => {
            if (isEnded) return;
            cancelTimer();
            cancelTimer = afterRealTime(limits.bodyTimeout, () => reject(collector.timedOut(limits)));
          });
        },
        onResponseData(controller, chunk) {
          head!.collector.add(chunk);
          const overflow = head!.collector.overflow(limits);
          if (!overflow) return;
          reject(overflow);
          controller.abort(overflow);
        },
        onResponseEnd() {
          isEnded = true;
          const { status, headers: received, collector } = head!;
          resolve({ status, headers: received, content: collector.content(), served: connection.served });
        },
        onResponseError: (_, error) => reject(head ? head.collector.brokeOff(error) : explained(error)),
      },
    );
  });
  // Outside undici's callbacks, in which its parser is still running.
  return response.then(
    (incoming) => {
      cancelTimer();
      connection.release();
      return incoming;
    },
    (error: unknown) => {
      isEnded = true;
      cancelTimer();
      connection.destroy();
      throw error;
    },
  );
}

export function timedOut(what: string, timeout: number): Error {
  const remark = areTimersFaked() ? '. Fake timers are on, and the app may be waiting for one of them' : '';
  return new Error(`timed out, with ${what} after ${count(timeout)} ms (the option "timeout")${remark}`);
}

function explained(cause: Error & { code?: string }): Error {
  const reason =
    cause.code === 'ECONNREFUSED' ? 'the connection was refused (ECONNREFUSED)' : messageOf(cause);
  return new Error(reason, { cause });
}
