import { isObject } from '../../shared/objects.js';
import type { CaptureVariable } from '../protocol.js';
import { addTo } from '../../shared/tables.js';
import { containsCapture } from '../values/contains-value.js';
import { captureGroup, seenValuesOf, type CaptureEntry, type CaptureGroup } from '../verdict/capture-log.js';
import type { Decision } from '../verdict/decision.js';
import { groupIdenticalPatterns } from './identical-patterns.js';
import type { Pairing } from './pairing.js';

/** An item that a pattern matches, and what its captures saw there. */
interface Fit {
  readonly item: number;
  readonly captures: CaptureGroup | undefined;
}

/** Patterns that are written alike, and every item that one of them could take. */
interface AlikePatterns {
  readonly patterns: readonly number[];
  readonly fits: Fit[];
}

/**
 * Gives each pattern the first item that fits after that of the pattern before it, and answers whether all have one.
 * No other choice leaves more items for the later patterns, so each item is tried once.
 */
export function* firstFitInOrder(pairing: Pairing): Decision {
  const { patterns, items } = pairing.all;
  let found = 0;
  for (let at = 0; at < items.length && found < patterns.length; at++) {
    const pass = yield pairing.trial(patterns[found]!, items[at]!);
    const captures = pairing.takeCaptures();
    if (pass) pairing.join(patterns[found++]!, items[at]!, captures);
  }
  return found === patterns.length;
}

/** What unbound captures see in every item that their pattern could take: the first fit is only one of those possible. */
export function* valuesSeenInOrder(pairing: Pairing): Decision<CaptureEntry[]> {
  const { bag, mode, context } = pairing;
  const { misuse } = context;
  const lastItemOf = yield* lastFits(pairing);
  const capturing = pairing.all.patterns.filter(
    (pattern) => pairing.captures.has(pattern) || containsCapture(bag.patterns[pattern]),
  );
  const all: AlikePatterns[] = [];
  for (const patterns of groupIdenticalPatterns(bag.patterns, capturing)) {
    const fits: Fit[] = [];
    let item = 0;
    for (const pattern of patterns) {
      for (item = Math.max(item, pairing.itemOf[pattern]!); item <= lastItemOf[pattern]!; item++) {
        const pass = mode.step(item) !== undefined && (yield pairing.trial(pattern, item));
        const captures = pairing.takeCaptures();
        if (pass) fits.push({ item, captures });
      }
    }
    all.push({ patterns, fits });
  }
  context.misuse = misuse;

  // A custom tester may equate values that differ.
  const hopeless = context.testers.length > 0 ? new Set<Fit>() : hopelessFits(all);
  const entries: CaptureEntry[] = [];
  for (const { patterns, fits } of all) {
    const left = fits.filter((fit) => !hopeless.has(fit));
    // No values can pass. The run with those of the first fit fails, and gives the report.
    if (left.length < patterns.length) return [...pairing.captures.values()];
    const seen = left.flatMap(({ captures }) => captures ?? []);
    if (seen.length > 0)
      entries.push(captureGroup(seen, left.length === patterns.length ? 'required' : 'possible'));
  }
  return entries;
}

/** For each pattern, the last item that it can take and still leave one for each later pattern. */
function* lastFits(pairing: Pairing): Decision<number[]> {
  const { patterns, items } = pairing.all;
  const lastItemOf = [...pairing.itemOf];
  let left = patterns.length;
  for (let at = items.length - 1; at >= 0 && left > 0; at--) {
    const pass = yield pairing.trial(patterns[left - 1]!, items[at]!);
    pairing.takeCaptures();
    if (pass) lastItemOf[patterns[--left]!] = items[at]!;
  }
  return lastItemOf;
}

/**
 * The fits that give a capture a value which its other patterns do not find in the right order.
 * Each value that is left costs a run of the whole assertion, so without this a list of many ids takes quadratic time.
 */
function hopelessFits(all: readonly AlikePatterns[]): Set<Fit> {
  const places = new Map<CaptureVariable, { patterns: readonly number[]; byValue: Map<unknown, Fit[]> }[]>();
  for (const { patterns, fits } of all)
    for (const [variable, byValue] of fitsByValue(fits)) addTo(places, variable, { patterns, byValue });
  const hopeless = new Set<Fit>();
  for (const groups of places.values()) {
    const steps = groups
      .flatMap(({ patterns, byValue }) => patterns.map((pattern) => ({ pattern, byValue })))
      .sort((a, b) => a.pattern - b.pattern);
    const isInOrder = (value: unknown): boolean => {
      let last: number | undefined = -1;
      for (const { byValue } of steps) {
        last = firstAfter(last, byValue.get(value) ?? []);
        if (last === undefined) return false;
      }
      return true;
    };
    const possible = new Set([...groups[0]!.byValue.keys()].filter(isInOrder));
    for (const { byValue } of groups) {
      for (const [value, fits] of byValue)
        if (!possible.has(value)) for (const fit of fits) hopeless.add(fit);
    }
  }
  return hopeless;
}

/** For each capture to which every fit gives a primitive, the fits by that value. */
function fitsByValue(fits: readonly Fit[]): Map<CaptureVariable, Map<unknown, Fit[]>> {
  const values = fits.map(({ captures }) => {
    const required = seenValuesOf(captures ? [captures] : []).filter(
      ({ value, isUnbound, necessity }) => isUnbound && necessity === 'required' && !isObject(value),
    );
    return new Map(required.map(({ variable, value }) => [variable, value]));
  });
  const found = new Map<CaptureVariable, Map<unknown, Fit[]>>();
  for (const variable of values[0]?.keys() ?? []) {
    if (!values.every((ofFit) => ofFit.has(variable))) continue;
    const byValue = new Map<unknown, Fit[]>();
    fits.forEach((fit, index) => addTo(byValue, values[index]!.get(variable), fit));
    found.set(variable, byValue);
  }
  return found;
}

/** The first item after `last`, by bisection. */
function firstAfter(last: number, fits: readonly Fit[]): number | undefined {
  let [low, high] = [0, fits.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (fits[middle]!.item > last) high = middle;
    else low = middle + 1;
  }
  return fits[low]?.item;
}
