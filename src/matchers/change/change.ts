import { toInteger } from '../../shared/large-integers.js';
import { refuseFactories } from '../../compare/equality/factories.js';
import type { Part } from '../../compare/evaluate.js';
import { checkKeys } from '../../compare/options.js';
import { printValue } from '../../compare/text/print-value.js';
import { isMatcher } from '../../compare/values/matchers.js';
import { checkArgument, isNumeric } from '../../rules/arguments.js';
import { isDate, isWhole } from '../../rules/numbers.js';
import type { Pattern } from '../../rules/pattern.js';
import type { ProbeReading } from './probe-reading.js';

type Only<Keys extends string> = {
  [K in Exclude<'by' | 'from' | 'to' | 'adding' | 'removing', Keys>]?: never;
};

/** How a probed value must change. Every value is a pattern. */
export type Change =
  | ({
      /** The new number, or time in milliseconds, less the old. */ by: Pattern<number | bigint>;
    } & Only<'by'>)
  | ({ from?: unknown; to?: unknown } & Only<'from' | 'to'>)
  | ({
      /** Exactly the new elements of a list, in any order. Default: none. */
      adding?: Pattern<unknown[]>;
      /** Exactly the elements that are gone, in any order. Default: none. */
      removing?: Pattern<unknown[]>;
    } & Only<'adding' | 'removing'>);

const FORMS = [['by'], ['from', 'to'], ['adding', 'removing']];

export function checkChange(change: Change): void {
  checkKeys(change, FORMS.flat(), 'toChange() key');
  const forms = FORMS.filter((keys) => keys.some((key) => key in change));
  if (forms.length !== 1) {
    throw new TypeError(
      `toChange() takes one of { by }, { from, to } and { adding, removing }, not ${printValue(change)}.`,
    );
  }
  refuseFactories(change);
  if ('by' in change)
    checkArgument(isNumeric(change.by) || isMatcher(change.by), '"by"', 'a number or a rule', change.by);
  for (const key of ['adding', 'removing'] as const) {
    if (!(key in change)) continue;
    const list = change[key];
    checkArgument(Array.isArray(list) || isMatcher(list), `"${key}"`, 'an array of patterns or a rule', list);
  }
}

/** The comparisons that decide whether a value changed in the way that is expected. */
export function partsOf(change: Change, before: ProbeReading, after: ProbeReading): Part[] {
  if ('by' in change)
    return [{ name: 'by', expected: change.by, actual: deltaOf(before.copy, after.copy, change.by) }];
  const parts: Part[] = [];
  if ('from' in change)
    parts.push({ name: 'from', expected: change.from, actual: before.restore([before.copy])[0] });
  if ('to' in change) parts.push({ name: 'to', expected: change.to, actual: after.live });
  return parts;
}

function deltaOf(before: unknown, after: unknown, by: unknown): number | bigint {
  const [from, to] = [before, after].map((value) => {
    const number = isDate(value) ? value.getTime() : value;
    checkArgument(isNumeric(number), 'With "by", the result of the probe', 'a number or a Date', value);
    return number;
  }) as [number | bigint, number | bigint];
  if (!isWhole(from) || !isWhole(to)) {
    // 0.1 + 0.2 - 0.1 is not 0.2, but the value did grow by 0.2.
    return typeof by === 'number' && to !== from && Number(from) + by === to ? by : Number(to) - Number(from);
  }
  const delta = BigInt(to) - BigInt(from);
  return typeof by === 'bigint' ? delta : toInteger(delta);
}
