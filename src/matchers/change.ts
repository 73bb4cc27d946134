import { refuseFactories } from '../compare/equality/factories.js';
import { isMatcher, registeredTesters } from '../compare/equality/foreign.js';
import type { Part } from '../compare/evaluate.js';
import { kindOf } from '../compare/kind.js';
import { EXACT } from '../compare/mode.js';
import { checkKeys } from '../compare/options.js';
import { largestPairing } from '../compare/pairing/pairs-up.js';
import { isObject } from '../compare/protocol.js';
import { printValue } from '../compare/text/print-value.js';
import { Judge } from '../compare/verdict/judge.js';
import { demand, isNumeric } from '../rules/arguments.js';
import { isDate, isWhole } from '../rules/numbers.js';
import type { Pattern } from '../rules/pattern.js';
import { inAnyOrder } from '../rules/scopes.js';
import { remember, snapshot } from './snapshot.js';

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

/** One result of the probe. */
export interface Reading {
  /** The value itself, which the action may go on to change. */
  readonly live: unknown;
  readonly copy: unknown;
}

/** The reading before the action, with whatever patterns will be matched against once the action has run. */
export interface FirstReading extends Reading {
  readonly past: () => unknown;
  readonly elements: readonly (() => unknown)[];
}

export function read(live: unknown): Reading {
  return { live, copy: snapshot(live) };
}

export function readFirst(live: unknown, change: Change = {}): FirstReading {
  return {
    ...read(live),
    past: remember('from' in change ? live : undefined),
    elements: isAboutList(change) ? elementsOf(live).map(remember) : [],
  };
}

function isAboutList(change: Change): boolean {
  return 'adding' in change || 'removing' in change;
}

function elementsOf(list: unknown): unknown[] {
  const isList = isObject(list) && (kindOf(list) === 'array' || kindOf(list) === 'set');
  demand(isList, 'With "adding" or "removing", the result of the probe', 'an array or a Set', list);
  return [...(list as unknown[])];
}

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
    demand(isNumeric(change.by) || isMatcher(change.by), '"by"', 'a number or a rule', change.by);
  for (const key of ['adding', 'removing'] as const) {
    const list = change[key];
    if (key in change)
      demand(Array.isArray(list) || isMatcher(list), `"${key}"`, 'an array of patterns or a rule', list);
  }
}

/** The comparisons that decide whether the value changed in the way that is expected. */
export function partsOf(change: Change, before: FirstReading, after: Reading): Part[] {
  if ('by' in change)
    return [{ name: 'by', expected: change.by, actual: deltaOf(before.copy, after.copy, change.by) }];
  if (isAboutList(change)) {
    const { added, removed } = addedAndRemoved(before, after);
    const listOf = (name: string, pattern: unknown = []): unknown =>
      Array.isArray(pattern) ? inAnyOrder(name, pattern, false) : pattern;
    return [
      { name: 'added', expected: listOf('adding', change.adding), actual: added },
      { name: 'removed', expected: listOf('removing', change.removing), actual: removed },
    ];
  }
  return [
    ...('from' in change ? [{ name: 'from', expected: change.from, actual: before.past() }] : []),
    ...('to' in change ? [{ name: 'to', expected: change.to, actual: after.live }] : []),
  ];
}

function deltaOf(before: unknown, after: unknown, by: unknown): number | bigint {
  const [from, to] = [before, after].map((value) => {
    const number = isDate(value) ? value.getTime() : value;
    demand(isNumeric(number), 'With "by", the result of the probe', 'a number or a Date', value);
    return number;
  }) as [number | bigint, number | bigint];
  if (!isWhole(from) || !isWhole(to)) {
    // 0.1 + 0.2 - 0.1 is not 0.2, but the value did grow by 0.2.
    return typeof by === 'number' && to !== from && Number(from) + by === to ? by : Number(to) - Number(from);
  }
  const delta = BigInt(to) - BigInt(from);
  return typeof by === 'bigint' || !Number.isSafeInteger(Number(delta)) ? delta : Number(delta);
}

function addedAndRemoved(before: FirstReading, after: Reading): { added: unknown[]; removed: unknown[] } {
  const past = before.elements.map((recall) => recall());
  const present = elementsOf(after.live);
  const [patterns, items] = [snapshot(past), snapshot(present)] as [unknown[], unknown[]];
  const judge = new Judge(registeredTesters());
  const left = judge
    .answer(largestPairing({ patterns, items, extras: false, via: 'index' }, EXACT, judge))
    .leftovers();
  return {
    added: left.items.map((index) => present[index]),
    removed: left.patterns.map((index) => past[index]),
  };
}
