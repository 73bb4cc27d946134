import { tailIsIgnored } from '../equality/arrays.js';
import type { Demand, Pair } from '../equality/inspect.js';
import { refuseNegation, type Misuse } from '../equality/misuse.js';
import { EXACT, type Mode } from '../mode.js';
import { pairsUp } from '../pairing/pairs-up.js';
import type { Slot, Walk } from '../protocol.js';
import { group, takeSince, type Mark } from './trail.js';

/**
 * A decision that needs other pairs compared. It yields each pair and is told the verdict,
 * so that one piece of code runs by recursion near the root and on an explicit stack further down.
 */
export type Question<Answer = boolean> = Generator<Pair, Answer, boolean>;

/** What a question may know of the comparison that it is part of. */
export interface Court extends Pick<Walk, 'testers' | 'work'> {
  readonly bindings: ReadonlyMap<Slot, unknown>;
  /** What captures met on the way to the verdict so far. Whoever goes on after a `false` takes its marks off. */
  readonly trail: Mark[];
  /** Set if a failure on the way to the verdict was a misuse. Whoever passes in spite of that failure resets it. */
  misuse: Misuse | undefined;
}

export function* ask(demand: Demand, court: Court): Question {
  switch (demand.type) {
    case 'pair':
      return yield demand;
    case 'only':
      return false;
    case 'list':
      return yield* inOrder(demand.expected, demand.actual, demand.mode);
    case 'bag':
      return yield* pairsUp(demand.bag, demand.mode, court);
    case 'some':
      return yield* some(demand.patterns, demand.actual, demand.mode, court);
    case 'not':
      return yield* not({ expected: demand.pattern, actual: demand.actual, mode: demand.mode }, court);
    case 'hold':
      return yield* hold(demand.slot, demand.actual, court);
  }
}

function* inOrder(expected: readonly unknown[], actual: readonly unknown[], outer: Mode): Question {
  if (!tailIsIgnored(expected, actual, outer)) return false;
  for (let key = 0; key < Math.min(expected.length, actual.length); key++) {
    const mode = outer.step(key);
    if (mode && !(yield { expected: expected[key], actual: actual[key], mode, step: { key, via: 'index' } }))
      return false;
  }
  return true;
}

/** An alternative that passes on a free capture's trust settles nothing, so the others are tried too. */
function* some(patterns: readonly unknown[], actual: unknown, mode: Mode, court: Court): Question {
  const { trail, misuse } = court;
  const start = trail.length;
  const open: Mark[] = [];
  for (const expected of patterns) {
    const pass = yield { expected, actual, mode };
    const marks = takeSince(trail, start);
    if (!pass) continue;
    court.misuse = misuse;
    if (marks) open.push(marks);
    if (marks?.free) continue;
    if (open.length > 0) trail.push(group(open, 'possible'));
    return true;
  }
  if (open.length > 0) trail.push(group(open, open.length === 1 ? 'forced' : 'possible'));
  return open.length > 0;
}

/** A match on a free capture's trust may yet turn out false, so its negation is trusted as well. */
function* not(pair: Pair, court: Court): Question {
  const { trail, misuse } = court;
  const start = trail.length;
  court.misuse = undefined;
  const pass = yield pair;
  if (!pass) refuseNegation(court.misuse, 'dontCare.not()');
  court.misuse = misuse;
  const marks = takeSince(trail, start);
  if (!pass) return true;
  if (marks?.free) trail.push(group([marks], 'negated'));
  return marks?.free ?? false;
}

function* hold(slot: Slot, actual: unknown, { bindings, trail }: Court): Question {
  const free = !bindings.has(slot);
  if (!free && !(yield { expected: bindings.get(slot), actual, mode: EXACT })) return false;
  trail.push({ slot, value: actual, free });
  return true;
}
