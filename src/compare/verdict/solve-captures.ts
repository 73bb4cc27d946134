import { isObject } from '../../shared/objects.js';
import type { Pair } from '../equality/inspect.js';
import { Map, Set } from '../globals.js';
import { EXACT } from '../mode.js';
import type { CaptureVariable, Tester } from '../protocol.js';
import { printValue } from '../text/print-value.js';
import { seenValuesOf } from './capture-log.js';
import { VerdictWalk } from './verdict-walk.js';

export type Bindings = ReadonlyMap<CaptureVariable, unknown>;

export interface Solution {
  readonly pass: boolean;
  /** On a failure, a walk under whose bindings the pair fails. */
  readonly verdictWalk: VerdictWalk;
  /** On a pass, the value that each capture took. */
  readonly values: Bindings;
}

const ADVICE = 'Add a field that tells the elements apart, or use the capture outside the list too.';

/**
 * Decides a pair whose pattern may hold captures.
 *
 * In the first run an unbound capture accepts any value and records it. Then each recorded value is bound in turn and
 * the pair is compared again, so a verdict never depends on which place came first. Without captures there is one run.
 *
 * For `{ ids: containing([id]), owner: id }` against `{ ids: [3, 8], owner: 8 }`, the first run records 3 and 8 as
 * possible and 8 as required. The second run has `id` bound to 8, and passes.
 */
export function solve({ expected, actual, mode }: Pair, testers: readonly Tester[]): Solution {
  const first = new VerdictWalk(testers);
  const mayPass = first.same(expected, actual, mode);
  if (!mayPass || first.captureLog.length === 0)
    return { pass: mayPass, verdictWalk: first, values: first.bindings };

  // It compares captured values with each other, and its `work` is the total of all runs.
  const valueWalk = new VerdictWalk(testers);
  const workLimit = 5_000_000 + 50 * first.work;
  const pending = choicesOf(first, valueWalk, workLimit).reverse();
  let solution: Solution | undefined;
  let failed: VerdictWalk | undefined;

  for (let bindings = pending.pop(); bindings; bindings = pending.pop()) {
    const verdictWalk = new VerdictWalk(testers, bindings);
    const pass = verdictWalk.same(expected, actual, mode);
    valueWalk.work += verdictWalk.work + bindings.size + 50;
    if (!pass) failed ??= verdictWalk;
    else if (verdictWalk.captureLog.some((entry) => entry.isUnbound)) {
      for (const choice of choicesOf(verdictWalk, valueWalk, workLimit).reverse())
        pending.push(new Map([...bindings, ...choice]));
    } else {
      const values = new Map(
        seenValuesOf(verdictWalk.captureLog).map(({ variable }) => [variable, bindings.get(variable)]),
      );
      if (solution) refuseSecondSolution(solution.values, values, valueWalk);
      if (!solution || values.size > solution.values.size) solution = { pass, verdictWalk, values };
    }
    if (pending.length > 0) checkWork(valueWalk, workLimit);
  }
  return solution ?? { pass: false, verdictWalk: failed!, values: new Map() };
}

/** The first value of each unbound capture at a place that every pass must go through. */
export function requiredBindings(verdictWalk: VerdictWalk): Map<CaptureVariable, unknown> {
  const required = new Map<CaptureVariable, unknown>();
  for (const { variable, value, isUnbound, necessity } of seenValuesOf(verdictWalk.captureLog)) {
    if (isUnbound && necessity === 'required' && !required.has(variable)) required.set(variable, value);
  }
  return required;
}

/** The ways to bind more captures. If the pair can pass at all, it passes under one of them. */
function choicesOf(verdictWalk: VerdictWalk, valueWalk: VerdictWalk, workLimit: number): Bindings[] {
  const required = requiredBindings(verdictWalk);
  if (required.size > 0) return [required];

  const candidates = new Map<CaptureVariable, Set<unknown>>();
  for (const { variable, value, isUnbound, necessity } of seenValuesOf(verdictWalk.captureLog)) {
    if (isUnbound && necessity === 'possible')
      candidates.set(variable, (candidates.get(variable) ?? new Set()).add(value));
  }
  if (candidates.size === 0) {
    throw new TypeError(
      'A capture stands only under dontCare.not(), so it has no value. For an earlier one, use its .value.',
    );
  }
  const certain = [...candidates].filter(([, values]) => values.size === 1);
  if (certain.length > 0) return [new Map(certain.map(([variable, [value]]) => [variable, value]))];

  const [variable, values] = [...candidates].reduce((a, b) => (b[1].size < a[1].size ? b : a));
  const distinct: unknown[] = [];
  for (const value of values) {
    if (!isObject(value) || !distinct.some((other) => valueWalk.test(other, value, EXACT)))
      distinct.push(value);
    checkWork(valueWalk, workLimit);
  }
  return distinct.map((value) => new Map([[variable, value]]));
}

function refuseSecondSolution(first: Bindings, second: Bindings, valueWalk: VerdictWalk): void {
  for (const [variable, value] of second) {
    if (first.has(variable) && !valueWalk.test(first.get(variable), value, EXACT)) {
      throw new TypeError(
        `A capture cannot be decided: it is ambiguous, as both ${printValue(first.get(variable))} and ${printValue(value)} fit. ${ADVICE}`,
      );
    }
  }
}

function checkWork(valueWalk: VerdictWalk, workLimit: number): void {
  if (valueWalk.work > workLimit)
    throw new TypeError(`A capture cannot be decided: too many values could fit. ${ADVICE}`);
}
