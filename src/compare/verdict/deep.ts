import { isObject } from '../../shared/objects.js';
import { inspect, type Pair } from '../equality/inspect.js';
import { misuseIn } from '../equality/misuse.js';
import { checkDepth } from '../limits.js';
import type { PairTable } from '../pair-table.js';
import type { Walk } from '../protocol.js';
import { takeSince, type CaptureGroup } from './capture-log.js';
import { decide } from './decide.js';
import type { Decision, MatchContext } from './decision.js';

/** The result for a pair. While it is `open` (still being compared) it is `assumed` to match, so that cycles end. */
export interface PairResult {
  pass: boolean;
  captures: CaptureGroup | undefined;
  open: boolean;
  assumed: boolean;
}

export interface DeepContext extends MatchContext, Walk {
  readonly testers: Walk['testers'];
  readonly results: PairTable<PairResult>;
}

interface Frame {
  readonly pair: Pair;
  readonly decision: Decision;
  readonly result: PairResult;
  readonly depth: number;
  readonly logLength: number;
  readonly passesLength: number;
}

/** Gives the remembered verdict on a pair, and logs again the values that its captures saw. */
export function reuse(result: PairResult, context: MatchContext): boolean {
  result.assumed ||= result.open;
  if (result.captures) context.captureLog.push(result.captures);
  return result.pass;
}

/** Decides a pair on a stack of its own, so that neither depth nor cycles can overflow the call stack. */
export function decideDeep(root: Pair, rootDepth: number, context: DeepContext): boolean {
  const frames: Frame[] = [];
  const passes: Pair[] = [];

  const enter = (pair: Pair, depth: number): boolean => {
    const { expected, actual, mode } = pair;
    if (expected === actual) return true;
    const earlier = context.results.get(expected, actual, mode);
    if (earlier) return reuse(earlier, context);
    checkDepth(depth);
    const result = { pass: true, captures: undefined, open: true, assumed: false };
    if (isObject(actual)) context.results.set(expected, actual, mode, result);
    const decision = allRequirements(pair, context);
    frames.push({
      pair,
      decision,
      result,
      depth,
      logLength: context.captureLog.length,
      passesLength: passes.length,
    });
    // The first answer that a new decision is given is never read.
    return true;
  };

  const leave = ({ pair, result, logLength, passesLength }: Frame, pass: boolean): boolean => {
    result.open = false;
    result.pass = pass;
    if (!pass) context.misuse ??= misuseIn(pair.expected, pair.actual);
    result.captures = takeSince(context.captureLog, logLength);
    if (pass && isObject(pair.actual)) passes.push(pair);
    // What passed while this pair was wrongly taken to match may have passed for that reason.
    if (!pass && result.assumed) {
      for (const { expected, actual, mode } of passes.splice(passesLength))
        context.results.set(expected, actual, mode, undefined);
    }
    return reuse(result, context);
  };

  let answer = enter(root, rootDepth);
  for (let frame = frames.at(-1); frame; frame = frames.at(-1)) {
    const next = frame.decision.next(answer);
    answer = next.done
      ? leave(frames.pop()!, next.value)
      : enter(next.value, frame.depth + (next.value.step ? 1 : 0));
  }
  return answer;
}

function* allRequirements(pair: Pair, context: DeepContext): Decision {
  const { outcome, requirements } = inspect(pair, context);
  if (outcome !== true) return false;
  for (const requirement of requirements) if (!(yield* decide(requirement, context))) return false;
  return true;
}
