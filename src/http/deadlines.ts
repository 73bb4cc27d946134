import { count } from '../compare/text/escape.js';
import { afterRealTime, areTimersFaked } from '../response/real-timers.js';
import { messageOf } from '../shared/errors.js';

/** What ends a wait. */
export interface Deadlines {
  readonly timeout: number;
  readonly signals: readonly AbortSignal[];
}

/** Each signal gets one listener, since Node warns of a leak at the eleventh. */
const waiting = new WeakMap<AbortSignal, Set<() => void>>();

function notify(this: AbortSignal): void {
  waiting.get(this)!.forEach((listener) => listener());
}

/** Calls `fail` if a signal aborts from now on. Gives the function that stops listening. */
export function onAbort(signals: readonly AbortSignal[], fail: (error: Error) => void): () => void {
  const listener = (): void => fail(abortErrorOf(signals)!);
  for (const signal of signals) {
    waiting.set(signal, (waiting.get(signal) ?? new Set<() => void>()).add(listener));
    signal.addEventListener('abort', notify);
  }
  return () => {
    for (const signal of signals) {
      const listeners = waiting.get(signal)!;
      if (listeners.delete(listener) && listeners.size === 0) signal.removeEventListener('abort', notify);
    }
  };
}

/** The error for the first signal that has aborted. */
export function abortErrorOf(signals: readonly AbortSignal[]): Error | undefined {
  const signal = signals.find(({ aborted }) => aborted);
  if (!signal) return undefined;
  const cause: unknown = signal.reason;
  const name = (cause as Partial<Error> | undefined)?.name === 'TimeoutError' ? 'TimeoutError' : 'AbortError';
  return Object.assign(new Error(`it was aborted: ${messageOf(cause)}`, { cause }), { name });
}

export function timedOut(what: string, timeout: number): Error {
  const remark = areTimersFaked() ? '. Fake timers are on, and the app may be waiting for one of them' : '';
  return new Error(`timed out, with ${what} after ${count(timeout)} ms (the option "timeout")${remark}`);
}

/** Waits for `work` until a deadline. `what` says what a timeout is left with. */
export function within<Result>(work: Promise<Result>, what: string, deadlines: Deadlines): Promise<Result> {
  const { timeout, signals } = deadlines;
  let stops: (() => void)[] = [];
  return new Promise<Result>((resolve, reject) => {
    stops = [afterRealTime(timeout, () => reject(timedOut(what, timeout))), onAbort(signals, reject)];
    work.then(resolve, reject);
    const aborted = abortErrorOf(signals);
    if (aborted) reject(aborted);
  }).finally(() => stops.forEach((stop) => stop()));
}
