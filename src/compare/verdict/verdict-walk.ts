import { isObject } from '../../shared/objects.js';
import { tailIsIgnored } from '../equality/arrays.js';
import { check } from '../equality/check.js';
import { misuseIn, type Misuse } from '../equality/misuse.js';
import { Map, Math } from '../globals.js';
import { EXACT, type Mode } from '../mode.js';
import { PairTable } from '../pair-table.js';
import { pairFewPrimitives, pairsUp } from '../pairing/pairs-up.js';
import type { Bag, CaptureVariable, Tester } from '../protocol.js';
import type { Via } from '../step.js';
import { takeSince, type CaptureEntry } from './capture-log.js';
import { decide } from './decide.js';
import type { Decision } from './decision.js';
import { decideDeep, reuse, type DeepContext, type PairResult } from './deep.js';

/** Plain recursion is fast but blind to cycles. Past this many calls `decideDeep` takes over, and sees them. */
const RECURSION_LIMIT = 32;
/** A pair that took less work than this is cheaper to compare again than to remember. */
const WORTH_REMEMBERING = 256;
const UNBOUND: ReadonlyMap<CaptureVariable, unknown> = new Map();

/** The verdict pass: it decides each requirement at once, and builds nothing. It serves one set of capture bindings. */
export class VerdictWalk implements DeepContext {
  work = 0;
  misuse: Misuse | undefined;
  /** How many calls of `same` are on the stack. A scope adds one, though it leads no deeper into the data. */
  protected callDepth = 0;
  protected dataDepth = 0;

  constructor(
    readonly testers: readonly Tester[],
    readonly bindings: ReadonlyMap<CaptureVariable, unknown> = UNBOUND,
    readonly results = new PairTable<PairResult>(),
    readonly captureLog: CaptureEntry[] = [],
  ) {}

  readonly equals = (actual: unknown, expected: unknown, testers: readonly Tester[] = []): boolean =>
    new VerdictWalk(testers).test(expected, actual, EXACT);

  same(expected: unknown, actual: unknown, mode: Mode): boolean {
    if (expected === actual) return true;
    const start = this.work++;
    if (!isObject(expected))
      return check(expected, actual, mode, this) === true || this.fail(expected, actual);
    if (this.callDepth >= RECURSION_LIMIT)
      return decideDeep({ expected, actual, mode }, this.dataDepth, this);
    const earlier = isObject(actual) ? this.results.get(expected, actual, mode) : undefined;
    if (earlier) return reuse(earlier, this);

    const logLength = this.captureLog.length;
    this.callDepth++;
    const pass = check(expected, actual, mode, this) === true || this.fail(expected, actual);
    this.callDepth--;
    if (this.work - start < WORTH_REMEMBERING || !isObject(actual)) return pass;
    const result = { pass, captures: takeSince(this.captureLog, logLength), open: false, assumed: false };
    this.results.set(expected, actual, mode, result);
    return reuse(result, this);
  }

  at(key: unknown, expected: unknown, actual: unknown, outer: Mode, via: Via): boolean {
    const mode = outer.step(key, via);
    return !mode || this.below(expected, actual, mode);
  }

  only(_side: unknown, key: unknown, _value: unknown, mode: Mode, via: Via): boolean {
    return !mode.step(key, via);
  }

  /** `inOrder` in decide.ts is the same as a generator, for deep data. This loop is the fast one. */
  list(expected: readonly unknown[], actual: readonly unknown[], mode: Mode): boolean {
    if (!tailIsIgnored(expected, actual, mode)) return false;
    const length = Math.min(expected.length, actual.length);
    for (let index = 0; index < length; index++) {
      const wanted = expected[index];
      const found = actual[index];
      this.work++;
      if (wanted !== found && !this.at(index, wanted, found, mode, 'index')) return false;
    }
    return true;
  }

  bag(bag: Bag, mode: Mode): boolean {
    return pairFewPrimitives(bag, mode, this) ?? this.answer(pairsUp(bag, mode, this));
  }

  some(patterns: readonly unknown[], actual: unknown, mode: Mode): boolean {
    return this.answer(decide({ type: 'some', patterns, actual, mode }, this));
  }

  not(pattern: unknown, actual: unknown, mode: Mode): boolean {
    return this.answer(decide({ type: 'not', expected: pattern, actual, mode }, this));
  }

  capture(variable: CaptureVariable, actual: unknown): boolean {
    return this.answer(decide({ type: 'capture', variable, actual }, this));
  }

  test(expected: unknown, actual: unknown, mode: Mode): boolean {
    const logLength = this.captureLog.length;
    const pass = this.same(expected, actual, mode);
    if (this.captureLog.length > logLength) this.captureLog.length = logLength;
    return pass;
  }

  /** Runs a decision to its end. */
  answer<Answer>(decision: Decision<Answer>): Answer {
    let next = decision.next();
    while (!next.done) {
      const { expected, actual, mode, step } = next.value;
      next = decision.next(step ? this.below(expected, actual, mode) : this.same(expected, actual, mode));
    }
    return next.value;
  }

  private fail(expected: unknown, actual: unknown): false {
    this.misuse ??= misuseIn(expected, actual);
    return false;
  }

  private below(expected: unknown, actual: unknown, mode: Mode): boolean {
    this.dataDepth++;
    const pass = this.same(expected, actual, mode);
    this.dataDepth--;
    return pass;
  }
}
