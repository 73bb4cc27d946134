import type { Mode } from '../mode.js';
import type { Bag, CaptureVariable, Outcome, Walk } from '../protocol.js';
import type { Step, Via } from '../step.js';
import { check } from './check.js';

/** Two values to compare. With a `step` they lie one level further in, and `mode` is the one that holds there. */
export interface Pair {
  readonly expected: unknown;
  readonly actual: unknown;
  readonly mode: Mode;
  readonly step?: Step;
}

/** One call that a check made of its `Walk`. */
export type Requirement =
  | ({ type: 'pair' } & Pair)
  | { type: 'only'; side: 'expected' | 'actual'; value: unknown; step: Step }
  | { type: 'list'; expected: readonly unknown[]; actual: readonly unknown[]; mode: Mode }
  | { type: 'bag'; bag: Bag; mode: Mode }
  | { type: 'some'; patterns: readonly unknown[]; actual: unknown; mode: Mode }
  | ({ type: 'not' } & Pair)
  | { type: 'capture'; variable: CaptureVariable; actual: unknown };

/** One level of a comparison. The pair matches when `outcome` is `true` and every requirement is met. */
export interface Inspection {
  readonly outcome: Outcome;
  readonly requirements: readonly Requirement[];
}

/** Whether a requirement compares another view of the same two values, which a report needs only if nothing else differs. */
export function isAnotherView(requirement: Requirement): boolean {
  return (
    requirement.type === 'pair' &&
    (!requirement.step || requirement.step.via === 'items' || requirement.step.via === 'keys')
  );
}

/**
 * Checks one level of a pair without going deeper.
 * Past `room` requirements, only those that fail are kept, and past as many of those the check is stopped.
 */
export function inspect({ expected, actual, mode }: Pair, verdictWalk: Walk, room = Infinity): Inspection {
  const recorder = new RecordingWalk(verdictWalk, room);
  const outcome = expected === actual || check(expected, actual, mode, recorder);
  verdictWalk.work += recorder.work + 1;
  return { outcome, requirements: recorder.requirements };
}

class RecordingWalk implements Walk {
  readonly requirements: Requirement[] = [];
  readonly testers: Walk['testers'];
  readonly equals: Walk['equals'];
  work = 0;

  constructor(
    private readonly verdictWalk: Walk,
    private readonly room: number,
  ) {
    this.testers = verdictWalk.testers;
    this.equals = verdictWalk.equals;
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
    return this.note({ type: 'not', expected: pattern, actual, mode });
  }

  capture(variable: CaptureVariable, actual: unknown): boolean {
    return this.note({ type: 'capture', variable, actual });
  }

  test(expected: unknown, actual: unknown, mode: Mode): boolean {
    return this.verdictWalk.test(expected, actual, mode);
  }

  private note(requirement: Requirement): boolean {
    const { requirements, room } = this;
    if (requirements.length >= room && requirement.type === 'pair') {
      if (this.verdictWalk.same(requirement.expected, requirement.actual, requirement.mode)) return true;
    }
    requirements.push(requirement);
    return requirements.length <= 2 * room;
  }
}
