import type { Mode } from '../mode.js';
import type { Bag, Outcome, Slot, Step, Via, Walk } from '../protocol.js';
import { check } from './check.js';

/** Two values to compare. With a `step` they lie one level further in, and `mode` is the one that holds there. */
export interface Pair {
  readonly expected: unknown;
  readonly actual: unknown;
  readonly mode: Mode;
  readonly step?: Step;
}

/** One call that a check made of its `Walk`. */
export type Demand =
  | ({ type: 'pair' } & Pair)
  | { type: 'only'; side: 'expected' | 'actual'; value: unknown; step: Step }
  | { type: 'list'; expected: readonly unknown[]; actual: readonly unknown[]; mode: Mode }
  | { type: 'bag'; bag: Bag; mode: Mode }
  | { type: 'some'; patterns: readonly unknown[]; actual: unknown; mode: Mode }
  | { type: 'not'; pattern: unknown; actual: unknown; mode: Mode }
  | { type: 'hold'; slot: Slot; actual: unknown };

/** One level of a comparison. The pair matches when `outcome` is `true` and every demand is met. */
export interface Level {
  readonly outcome: Outcome;
  readonly demands: readonly Demand[];
}

/** Whether a demand compares another view of the same two values, which a report needs only if nothing else differs. */
export function isAnotherView(demand: Demand): boolean {
  return (
    demand.type === 'pair' && (!demand.step || demand.step.via === 'items' || demand.step.via === 'keys')
  );
}

/** Checks one level of a pair without going deeper. */
export function inspect({ expected, actual, mode }: Pair, judge: Walk): Level {
  const recorder = new Recorder(judge);
  const outcome = expected === actual || check(expected, actual, mode, recorder);
  judge.work += recorder.work + 1;
  return { outcome, demands: recorder.demands };
}

class Recorder implements Walk {
  readonly demands: Demand[] = [];
  readonly testers: Walk['testers'];
  readonly equals: Walk['equals'];
  work = 0;

  constructor(private readonly judge: Walk) {
    this.testers = judge.testers;
    this.equals = judge.equals;
  }

  at(key: unknown, expected: unknown, actual: unknown, outer: Mode, via: Via): boolean {
    const mode = outer.step(key, via);
    return !mode || this.note({ type: 'pair', expected, actual, mode, step: { key, via } });
  }

  only(side: 'expected' | 'actual', key: unknown, value: unknown, mode: Mode, via: Via): boolean {
    return !mode.step(key, via) || this.note({ type: 'only', side, value, step: { key, via } });
  }

  same(expected: unknown, actual: unknown, mode: Mode): boolean {
    return this.note({ type: 'pair', expected, actual, mode });
  }

  list(expected: readonly unknown[], actual: readonly unknown[], mode: Mode): boolean {
    return this.note({ type: 'list', expected, actual, mode });
  }

  bag(bag: Bag, mode: Mode): boolean {
    return this.note({ type: 'bag', bag, mode });
  }

  some(patterns: readonly unknown[], actual: unknown, mode: Mode): boolean {
    return this.note({ type: 'some', patterns, actual, mode });
  }

  not(pattern: unknown, actual: unknown, mode: Mode): boolean {
    return this.note({ type: 'not', pattern, actual, mode });
  }

  hold(slot: Slot, actual: unknown): boolean {
    return this.note({ type: 'hold', slot, actual });
  }

  test(expected: unknown, actual: unknown, mode: Mode): boolean {
    return this.judge.test(expected, actual, mode);
  }

  private note(demand: Demand): true {
    this.demands.push(demand);
    return true;
  }
}
