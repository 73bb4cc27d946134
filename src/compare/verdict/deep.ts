import { inspect, type Pair } from '../equality/inspect.js';
import { misuseIn } from '../equality/misuse.js';
import { checkDepth } from '../limits.js';
import type { PairTable } from '../pair-table.js';
import { isObject, type Walk } from '../protocol.js';
import { ask, type Court, type Question } from './questions.js';
import { takeSince, type Group } from './trail.js';

/** What is known of a pair. One that is still `open` is taken to match, which is what makes cycles work. */
export interface Known {
  pass: boolean;
  marks: Group | undefined;
  open: boolean;
  assumed: boolean;
}

export interface Bench extends Court, Walk {
  readonly testers: Walk['testers'];
  readonly known: PairTable<Known>;
}

interface Frame {
  readonly pair: Pair;
  readonly question: Question;
  readonly known: Known;
  readonly depth: number;
  readonly trailLength: number;
  readonly passesLength: number;
}

/** The verdict on a pair that is known, with its captures' sightings put back on the trail. */
export function recall(known: Known, court: Court): boolean {
  known.assumed ||= known.open;
  if (known.marks) court.trail.push(known.marks);
  return known.pass;
}

/** Decides a pair on a stack of its own, so that neither depth nor cycles can overflow the call stack. */
export function decideDeep(root: Pair, rootDepth: number, bench: Bench): boolean {
  const frames: Frame[] = [];
  const passes: Pair[] = [];

  const enter = (pair: Pair, depth: number): boolean => {
    const { expected, actual, mode } = pair;
    if (expected === actual) return true;
    const earlier = bench.known.get(expected, actual, mode);
    if (earlier) return recall(earlier, bench);
    checkDepth(depth);
    const known = { pass: true, marks: undefined, open: true, assumed: false };
    if (isObject(actual)) bench.known.set(expected, actual, mode, known);
    const question = everyDemand(pair, bench);
    frames.push({
      pair,
      question,
      known,
      depth,
      trailLength: bench.trail.length,
      passesLength: passes.length,
    });
    // The first answer that a new question is given is never read.
    return true;
  };

  const leave = ({ pair, known, trailLength, passesLength }: Frame, pass: boolean): boolean => {
    known.open = false;
    known.pass = pass;
    if (!pass) bench.misuse ??= misuseIn(pair.expected, pair.actual);
    known.marks = takeSince(bench.trail, trailLength);
    if (pass && isObject(pair.actual)) passes.push(pair);
    // What passed while this pair was wrongly taken to match may have passed for that reason.
    if (!pass && known.assumed) {
      for (const { expected, actual, mode } of passes.splice(passesLength))
        bench.known.set(expected, actual, mode, undefined);
    }
    return recall(known, bench);
  };

  let answer = enter(root, rootDepth);
  for (let frame = frames.at(-1); frame; frame = frames.at(-1)) {
    const next = frame.question.next(answer);
    answer = next.done
      ? leave(frames.pop()!, next.value)
      : enter(next.value, frame.depth + (next.value.step ? 1 : 0));
  }
  return answer;
}

function* everyDemand(pair: Pair, bench: Bench): Question {
  const { outcome, demands } = inspect(pair, bench);
  if (outcome !== true) return false;
  for (const demand of demands) if (!(yield* ask(demand, bench))) return false;
  return true;
}
