import { isAwaitable } from '../../compare/equality/thenables.js';
import { evaluate } from '../../compare/evaluate.js';
import { printValue } from '../../compare/text/print-value.js';
import type { ProbeReading } from './probe-reading.js';
import { Snapshot } from './snapshot.js';

// Iterators, promises and functions compare by identity. A probe that makes one anew would always see a change.

const MASK = {};

/** The values that compare by identity, of those that `one` holds and `other` does not. */
function onlyIn(one: ProbeReading, other: ProbeReading): object[] {
  return [...one.snapshot.opaque].filter((value) => !other.snapshot.opaque.has(value));
}

function areAlikeBesides(masked: readonly object[], before: ProbeReading, after: ProbeReading): boolean {
  const all = new Set(masked);
  const snapshot = new Snapshot(undefined, (source) => (all.has(source) ? MASK : undefined));
  return evaluate(snapshot.take(before.copy), snapshot.take(after.copy)).pass;
}

/** Whether such values alone may be why the result seems changed, or with `isList`, why an element seems added or removed. */
export function mayRestOnIdentity(before: ProbeReading, after: ProbeReading, isList: boolean): boolean {
  const [gone, come] = [onlyIn(before, after), onlyIn(after, before)];
  return gone.length > 0 && come.length > 0 && (isList || areAlikeBesides([...gone, ...come], before, after));
}

/** `again` was read after `after`, with no action between them. What differs there is the probe's own doing. */
export function refuseNewEachTime(
  before: ProbeReading,
  after: ProbeReading,
  again: ProbeReading,
  isList: boolean,
): void {
  const fresh = onlyIn(after, again);
  const [value] = fresh;
  if (!value || evaluate(after.copy, again.copy).pass) return;
  if (!isList && !areAlikeBesides([...onlyIn(before, after), ...fresh], before, after)) return;
  const advice = isAwaitable(value)
    ? 'Await it in the probe.'
    : Symbol.iterator in value
      ? 'Spread it into an array in the probe.'
      : 'Return data in its place.';
  throw new TypeError(
    `The probe gives a new ${printValue(value)} each time. It cannot be looked into, so it would always seem to change. ${advice}`,
  );
}
