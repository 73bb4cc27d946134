import type { CaptureVariable } from '../protocol.js';

/** A value at one place of a capture. An unbound capture accepts any value, and records it here. */
export interface SeenValue {
  readonly variable: CaptureVariable;
  readonly value: unknown;
  readonly isUnbound: boolean;
}

/**
 * Whether the capture must take a value that it saw.
 *
 * - `required`: yes, as for `id` in `{ id }`.
 * - `possible`: only if this alternative or this pairing is the one that passes, as in `containing([id])`.
 * - `negated`: no, since the place is under `dontCare.not`.
 */
export type Necessity = 'required' | 'possible' | 'negated';

/** The values seen in one part of a comparison. Groups are shared, never copied, so shared data stays cheap. */
export interface CaptureGroup {
  readonly captures: readonly CaptureEntry[];
  readonly necessity: Necessity;
  readonly isUnbound: boolean;
}

export type CaptureEntry = SeenValue | CaptureGroup;

export function captureGroup(captures: readonly CaptureEntry[], necessity: Necessity): CaptureGroup {
  return { captures, necessity, isUnbound: captures.some((entry) => entry.isUnbound) };
}

/** Takes what was added to the log since it had the given length. */
export function takeSince(captureLog: CaptureEntry[], length: number): CaptureGroup | undefined {
  return captureLog.length > length ? captureGroup(captureLog.splice(length), 'required') : undefined;
}

/** Every value in a log in the order seen, each with the weakest necessity of the groups around it. */
export function seenValuesOf(captureLog: readonly CaptureEntry[]): (SeenValue & { necessity: Necessity })[] {
  const found = [];
  const seen = {
    required: new Set<CaptureEntry>(),
    possible: new Set<CaptureEntry>(),
    negated: new Set<CaptureEntry>(),
  };
  const stack: [CaptureEntry, Necessity][] = [[captureGroup(captureLog, 'required'), 'required']];
  for (let top = stack.pop(); top; top = stack.pop()) {
    const [entry, necessity] = top;
    if (seen[necessity].has(entry)) continue;
    seen[necessity].add(entry);
    if ('variable' in entry) found.push({ ...entry, necessity });
    else {
      const weakest = necessity === 'negated' || entry.necessity === 'required' ? necessity : entry.necessity;
      for (const inner of entry.captures.toReversed()) stack.push([inner, weakest]);
    }
  }
  return found;
}
