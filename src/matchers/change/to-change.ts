import { isAwaitable } from '../../compare/equality/thenables.js';
import { evaluate, evaluateParts, type Part } from '../../compare/evaluate.js';
import { printValue } from '../../compare/text/print-value.js';
import { formatDifferences, withHeading, type Report } from '../../report/format-differences.js';
import type { Style } from '../../report/style.js';
import { checkArgument, isThenable } from '../../rules/arguments.js';
import { isObject, tagOf } from '../../shared/objects.js';
import { asyncResult } from '../../unawaited/watch.js';
import { heading, matcherResult, type MatcherContext, type MatcherResult } from '../matcher-result.js';
import { checkChange, partsOf, type Change } from './change.js';
import { ListReading } from './list-reading.js';
import { keysNamedBy } from './named-keys.js';
import { ProbeReading, type After, type Before } from './probe-reading.js';
import { Snapshot } from './snapshot.js';
import { refuseInvisibleState } from './visibility.js';

export function toChange(
  this: MatcherContext,
  action: unknown,
  probe: () => unknown,
  change?: Change,
): MatcherResult | Promise<MatcherResult> {
  checkArgument(
    typeof action === 'function',
    'The subject of toChange()',
    'a function that performs the action',
    action,
  );
  checkArgument(
    typeof probe === 'function',
    'The probe of toChange()',
    'a function that reads the value',
    probe,
  );
  if (tagOf(action).endsWith('GeneratorFunction'))
    throw new TypeError('The subject of toChange() is a generator function, whose body would never run.');
  if (change !== undefined) checkChange(change);

  const isList = change !== undefined && ('adding' in change || 'removing' in change);
  const result = andThen(probe(), (first) => {
    const before = isList ? new ListReading(first, change) : readValue(first, change);
    return andThen((action as () => unknown)(), () =>
      andThen(probe(), (second) => {
        const after = before.readAfter(second);
        if (!mayRestOnIdentity(before.reading, after.reading, isList))
          return matchChange(this, change, before, after);
        // Only a third reading tells what the action replaced from what the probe makes anew.
        return andThen(probe(), (third) => {
          refuseNewEachTime(before.reading, after.reading, before.readAfter(third).reading, isList);
          return matchChange(this, change, before, after);
        });
      }),
    );
  });
  return isThenable(result)
    ? asyncResult(Promise.resolve(result), this, 'toChange() cannot wait for an async action or probe')
    : result;
}

/** Goes on at once after a plain value, so that the matcher is async only if the action or the probe is. */
function andThen<Result>(
  value: unknown,
  next: (value: unknown) => Result | Promise<Result>,
): Result | Promise<Result> {
  return isThenable(value) ? Promise.resolve(value).then(next) : next(value);
}

/** Copies the probe's first result, as deep as the change's patterns look. */
function readValue(live: unknown, change: Change | undefined): Before {
  const keys = keysNamedBy([change?.from, change?.to]);
  const first = new ProbeReading(live, keys);
  const readAfter = (next: unknown): After => {
    const reading = new ProbeReading(next, keys);
    const parts = (): Part[] => {
      refuseInvisibleState(first, reading);
      return change ? partsOf(change, first, reading) : [];
    };
    return { reading, copy: () => reading.copy, parts };
  };
  return { reading: first, copy: first.copy, readAfter };
}

function matchChange(
  context: MatcherContext,
  change: Change | undefined,
  before: Before,
  after: After,
): MatcherResult {
  const verdict = evaluateParts(after.parts());
  const mustDiffer = !change || 'from' in change || 'to' in change;
  const known = mustDiffer ? evaluate(before.copy, after.copy()) : undefined;
  const pass = verdict.pass && !known?.pass;
  if (pass || !verdict.pass) verdict.conclude(context.isNot);

  const report = (style: Style): Report => {
    const now = after.copy();
    const sameness = known ?? evaluate(before.copy, now);
    const print = (copy: unknown): string => printValue(copy, style.width);
    if (sameness.pass) {
      const stayed = `The value did not change: it stayed ${print(now)}${pass ? ', which fits the change that it must not' : ''}.`;
      return verdict.pass
        ? { text: stayed }
        : withHeading(stayed, formatDifferences(verdict.differences(), style));
    }
    if (pass)
      return withHeading(
        'The value changed, but must not.',
        formatDifferences(sameness.differences(), style, ['before', 'after']),
      );
    const moved = isObject(now)
      ? 'The value changed in another way.'
      : `The value went from ${print(before.copy)} to ${print(now)}.`;
    return withHeading(moved, formatDifferences(verdict.differences(), style));
  };
  return matcherResult(context, pass, (style) =>
    withHeading(
      heading(context, style, 'toChange', 'action', change ? 'probe, change' : 'probe'),
      report(style),
    ),
  );
}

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
function mayRestOnIdentity(before: ProbeReading, after: ProbeReading, isList: boolean): boolean {
  const [gone, come] = [onlyIn(before, after), onlyIn(after, before)];
  return gone.length > 0 && come.length > 0 && (isList || areAlikeBesides([...gone, ...come], before, after));
}

/** `again` was read after `after`, with no action between them. What differs there is the probe's own doing. */
function refuseNewEachTime(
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
