import { registeredTesters } from '../../compare/equality/foreign.js';
import type { Part } from '../../compare/evaluate.js';
import { EXACT, type Mode } from '../../compare/mode.js';
import { FEW } from '../../compare/pairing/buckets.js';
import { bodyOf } from '../../compare/protocol.js';
import type { Step, Via } from '../../compare/step.js';
import { printValue } from '../../compare/text/print-value.js';
import { containsValue } from '../../compare/values/contains-value.js';
import type { Decision } from '../../compare/verdict/decision.js';
import { VerdictWalk } from '../../compare/verdict/verdict-walk.js';
import { BaseRule } from '../../rules/base-rule.js';
import type { Memory } from '../body/memory.js';
import { printedAs } from './patterns.js';

/** Bytes for each element of a list that is paired: with few patterns, and with so many that the index sorts it. */
const [PAIRED, INDEXED] = [32, 200];
/** Bytes for each element among which a report looks for the nearest. */
const MEASURED = 450;
/** The longest list of differences takes this much, and a shorter one at most so many times what the body takes. */
const [MOST_FOR_REPORT, REPORT_RATIO] = [160_000_000, 70];
const REASON = 'it differs here; a full report would take more than maxBodyMemory';

/**
 * The part, made safe to compare and to report on. Throws `TooHeavy` if there is no room to pair the body's lists.
 * With room for the verdict but not for a report, a mismatch is cut down to its first place.
 */
export function withinMemory(part: Part, memory: Memory): Part {
  const report = Math.min(MOST_FOR_REPORT, memory.used * REPORT_RATIO);
  if (report + memory.longestList * (INDEXED + MEASURED) <= memory.left) return part;
  const { expected, actual, mode = EXACT } = part;
  const pairing = bytesPerElement(expected, mode);
  memory.check(memory.longestList * pairing);
  if (report + memory.longestList * (pairing && pairing + MEASURED) <= memory.left) return part;

  // A capture takes any value in this run, so a part that fails it fails the whole assertion too.
  const walk = new FirstMismatch(registeredTesters());
  if (walk.same(expected, actual, mode) || walk.misuse) return part;
  return { ...part, expected: failingAt(walk.path, expected) };
}

function bytesPerElement(pattern: unknown, mode: Mode): number {
  let bytes = mode.unordered ? PAIRED : 0;
  containsValue(pattern, (value) => {
    const inner = bodyOf(value)?.innerPattern;
    if (inner?.role === 'subset' && !inner.inOrder && (inner.pattern as unknown[]).length > FEW)
      bytes = INDEXED;
    else if (inner?.role === 'subset' || inner?.unordered) bytes = PAIRED;
    return bytes === INDEXED;
  });
  return bytes;
}

interface FailedStep extends Step {
  readonly expected: unknown;
  readonly actual: unknown;
}

/** A verdict that keeps the way to the place where it failed. */
class FirstMismatch extends VerdictWalk {
  path: FailedStep[] = [];

  override at(key: unknown, expected: unknown, actual: unknown, mode: Mode, via: Via): boolean {
    this.path = [];
    const pass = super.at(key, expected, actual, mode, via);
    if (!pass) this.path.unshift({ key, via, expected, actual });
    return pass;
  }

  override test(expected: unknown, actual: unknown, mode: Mode): boolean {
    return this.asTrial(super.test(expected, actual, mode));
  }

  override answer<Answer>(decision: Decision<Answer>): Answer {
    return this.asTrial(super.answer(decision));
  }

  /** What failed while an element or an alternative was being tried is not the place. */
  private asTrial<Answer>(answer: Answer): Answer {
    this.path = [];
    return answer;
  }
}

function failingAt([step, ...rest]: readonly FailedStep[], pattern: unknown): unknown {
  // A key that is missing would be reported without the reason.
  if (step?.actual === undefined) return printedAs(pattern, () => REASON);
  const inner = failingAt(rest, step.expected);
  return new BaseRule({
    madeOf: ['first mismatch', inner],
    label: () => printValue(pattern, 160),
    check: (_, walk) => walk.at(step.key, inner, step.actual, EXACT, step.via),
  });
}
