import { RUNNING } from '../shared/symbols.js';
import type { CaptureVariable } from './protocol.js';
import { containsValue } from './values/contains-value.js';
import type { Fields } from './values/fields.js';

/** A comparison that is under way. Another can start inside it, from a predicate or a runner's matcher. */
interface Running {
  readonly pattern: unknown;
  /** For each capture that was looked for: whether the pattern holds it. */
  holdsCapture?: Map<CaptureVariable, boolean>;
}

let running: Running[] | undefined;

/** The list is global, since the two comparisons may be of different builds of this package. */
function runningComparisons(): Running[] {
  if (!running && !(RUNNING in globalThis))
    Object.defineProperty(globalThis, RUNNING, { value: [], configurable: true });
  return (running ??= (globalThis as Fields)[RUNNING] as Running[]);
}

export function whileComparing<Result>(pattern: unknown, job: () => Result): Result {
  const all = runningComparisons();
  all.push({ pattern });
  try {
    return job();
  } finally {
    all.pop();
  }
}

/** Throws if a comparison around this one has one of these captures too: the two could give it different values. */
export function refuseSharedCaptures(variables: readonly CaptureVariable[]): void {
  for (const outer of runningComparisons()) {
    const known = (outer.holdsCapture ??= new Map<CaptureVariable, boolean>());
    for (const variable of variables) {
      const isShared =
        known.get(variable) ?? containsValue(outer.pattern, (value) => value === variable, true);
      known.set(variable, isShared);
      if (!isShared) continue;
      throw new TypeError(
        'A capture cannot be shared with a nested expect.toDeepMatch(), or with an assertion inside a predicate. Use partial() or unordered() there.',
      );
    }
  }
}
