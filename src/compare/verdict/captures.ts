import { Map, Set } from '../globals.js';
import type { Pair } from '../equality/inspect.js';
import { EXACT } from '../mode.js';
import { isObject, type Slot, type Tester } from '../protocol.js';
import { printValue } from '../text/print-value.js';
import { Judge } from './judge.js';
import { sightingsOf } from './trail.js';

export type Bindings = ReadonlyMap<Slot, unknown>;

export interface Solution {
  readonly pass: boolean;
  /** On a failure, a judge under whose bindings the pair fails. */
  readonly judge: Judge;
  /** On a pass, the value that each capture took. */
  readonly values: Bindings;
}

const ADVICE = 'Add a field that tells the elements apart, or use the capture outside the list too.';

/**
 * Decides a pair whose pattern may hold captures.
 *
 * A free capture takes any value on trust and notes it. Each noted value is then bound in turn and the pair judged
 * again, so a verdict never depends on which place came first. Without captures there is one run.
 */
export function solve({ expected, actual, mode }: Pair, testers: readonly Tester[]): Solution {
  const first = new Judge(testers);
  const mayPass = first.same(expected, actual, mode);
  if (!mayPass || first.trail.length === 0) return { pass: mayPass, judge: first, values: first.bindings };

  const referee = new Judge(testers);
  const budget = 5_000_000 + 50 * first.work;
  const pending = choicesOf(first, referee, budget).reverse();
  let solution: Solution | undefined;
  let failed: Judge | undefined;

  for (let bindings = pending.pop(); bindings; bindings = pending.pop()) {
    const judge = new Judge(testers, bindings);
    const pass = judge.same(expected, actual, mode);
    referee.work += judge.work + bindings.size + 50;
    if (!pass) failed ??= judge;
    else if (judge.trail.some((mark) => mark.free)) {
      for (const choice of choicesOf(judge, referee, budget).reverse())
        pending.push(new Map([...bindings, ...choice]));
    } else {
      const values = new Map(sightingsOf(judge.trail).map(({ slot }) => [slot, bindings.get(slot)]));
      if (solution) refuseSecondSolution(solution.values, values, referee);
      if (!solution || values.size > solution.values.size) solution = { pass, judge, values };
    }
    if (pending.length > 0) checkBudget(referee, budget);
  }
  return solution ?? { pass: false, judge: failed!, values: new Map() };
}

/** The first value of each free capture at a place that every pass must go through. */
export function forcedBindings(judge: Judge): Map<Slot, unknown> {
  const forced = new Map<Slot, unknown>();
  for (const { slot, value, free, standing } of sightingsOf(judge.trail)) {
    if (free && standing === 'forced' && !forced.has(slot)) forced.set(slot, value);
  }
  return forced;
}

/** The ways to bind more captures. If the pair can pass at all, it passes under one of them. */
function choicesOf(judge: Judge, referee: Judge, budget: number): Bindings[] {
  const forced = forcedBindings(judge);
  if (forced.size > 0) return [forced];

  const candidates = new Map<Slot, Set<unknown>>();
  for (const { slot, value, free, standing } of sightingsOf(judge.trail)) {
    if (free && standing === 'possible') candidates.set(slot, (candidates.get(slot) ?? new Set()).add(value));
  }
  if (candidates.size === 0) {
    throw new TypeError(
      'A capture stands only under dontCare.not(), so it has no value. For an earlier one, use its .value.',
    );
  }
  const certain = [...candidates].filter(([, values]) => values.size === 1);
  if (certain.length > 0) return [new Map(certain.map(([slot, [value]]) => [slot, value]))];

  const [slot, values] = [...candidates].reduce((a, b) => (b[1].size < a[1].size ? b : a));
  const distinct: unknown[] = [];
  for (const value of values) {
    if (!isObject(value) || !distinct.some((other) => referee.test(other, value, EXACT)))
      distinct.push(value);
    checkBudget(referee, budget);
  }
  return distinct.map((value) => new Map([[slot, value]]));
}

function refuseSecondSolution(first: Bindings, second: Bindings, referee: Judge): void {
  for (const [slot, value] of second) {
    if (first.has(slot) && !referee.test(first.get(slot), value, EXACT)) {
      throw new TypeError(
        `A capture cannot be decided: it is ambiguous, as both ${printValue(first.get(slot))} and ${printValue(value)} fit. ${ADVICE}`,
      );
    }
  }
}

function checkBudget(referee: Judge, budget: number): void {
  if (referee.work > budget)
    throw new TypeError(`A capture cannot be decided: too many values could fit. ${ADVICE}`);
}
