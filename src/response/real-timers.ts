import { loadTimers } from '../shared/libraries.js';

type Name = 'setTimeout' | 'clearTimeout' | 'setImmediate';
type Timers = Pick<typeof globalThis, Name>;

/** Jest leaves `node:timers` alone. Vitest fakes it too, but a fake leads to its clock, which keeps the original. */
function real<Key extends Name>(name: Key): Timers[Key] {
  type Faked = Timers[Key] & { clock?: Record<string, Faked | undefined> };
  let timer = (loadTimers() as Timers)[name] as Faked;
  while (timer.clock?.[`_${name}`]) timer = timer.clock[`_${name}`] as Faked;
  return timer;
}

/** Calls back after `ms` of real time, whatever the runner has faked. Returns the function that cancels it. */
export function afterRealTime(ms: number, callback: () => void, { unref = false } = {}): () => void {
  // A longer delay overflows, and would fire at once.
  const timer = real('setTimeout')(callback, Math.min(ms, 2 ** 31 - 1));
  if (unref) timer.unref();
  return () => real('clearTimeout')(timer);
}

/** Resolves once Node has looked for new data. One immediate could still run before that. */
export function afterPendingIo(): Promise<void> {
  return new Promise((resolve) => real('setImmediate')(() => real('setImmediate')(() => resolve())));
}

/** Whether code that uses the global timers could wait for ever. Only for Node. */
export function areTimersFaked(): boolean {
  return globalThis.setTimeout !== real('setTimeout') || globalThis.setImmediate !== real('setImmediate');
}
