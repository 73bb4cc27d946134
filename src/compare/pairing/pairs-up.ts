import { matchesOnlyItself } from '../equality/check.js';
import { isRegExp } from '../equality/misuse.js';
import { isAwaitable } from '../equality/thenables.js';
import type { Mode } from '../mode.js';
import type { Bag } from '../protocol.js';
import { containsValue } from '../values/contains-value.js';
import { captureGroup, type CaptureEntry } from '../verdict/capture-log.js';
import type { Decision, MatchContext } from '../verdict/decision.js';
import { augment } from './augment.js';
import { candidateGroupFinder, type CandidateGroup } from './candidate-groups.js';
import { firstFitInOrder, valuesSeenInOrder } from './in-order.js';
import { Pairing } from './pairing.js';

/** Whether a one-to-one pairing gives every pattern of the bag an item. */
export function* pairsUp(bag: Bag, mode: Mode, context: MatchContext): Decision {
  const pairing = new Pairing(bag, mode, context);
  const spare = pairing.all.items.length - pairing.all.patterns.length;
  if (spare < 0 || (spare > 0 && !bag.extras)) return false;
  const { misuse } = context;
  const isComplete = yield* bag.inOrder ? firstFitInOrder(pairing) : grow(pairing, true);
  // If both sides hold RegExps, or promises, the mismatch came from trying a wrong partner, and is no misuse.
  const isByTrial = (): boolean =>
    context.misuse === 'regexp'
      ? containsValue(bag.items, isRegExp)
      : [bag.patterns, bag.items].every((side) => containsValue(side, isAwaitable));
  if (context.misuse !== misuse && (isComplete || isByTrial())) context.misuse = misuse;
  if (!isComplete) return false;
  if (pairing.captures.size > 0) {
    const chosen = captureGroup([...pairing.captures.values()], 'possible');
    const allSeen = bag.inOrder ? valuesSeenInOrder : allSeenValues;
    context.captureLog.push(chosen.isUnbound ? captureGroup(yield* allSeen(pairing), 'required') : chosen);
  }
  return true;
}

/** A pairing that leaves as little over as any can. */
export function* largestPairing(bag: Bag, mode: Mode, context: MatchContext): Decision<Pairing> {
  const pairing = new Pairing(bag, mode, context);
  yield* grow(pairing, false);
  return pairing;
}

/** Answers whether every pattern has an item. With `mustBeComplete` it stops as soon as one cannot. */
function* grow(pairing: Pairing, mustBeComplete: boolean): Decision {
  const hasTesters = pairing.context.testers.length > 0;
  const mayStop = mustBeComplete && !hasTesters;
  const isComplete = (yield* pairing.firstFit(mayStop)) ?? (yield* augment(pairing, mayStop));
  if (!hasTesters) return isComplete;
  // A custom tester may equate values that the index keeps apart, so what it found is only a head start.
  pairing.dropIndex();
  return isComplete || (yield* augment(pairing, mustBeComplete));
}

/** What unbound captures see in every pair that fits: the pairing that was found is only one of those possible. */
function* allSeenValues(pairing: Pairing): Decision<CaptureEntry[]> {
  const groupOf = candidateGroupFinder(pairing);
  const done = new Set<CandidateGroup>();
  const entries: CaptureEntry[] = [];
  for (const pattern of pairing.all.patterns) {
    const candidateGroup = groupOf(pattern);
    if (done.has(candidateGroup)) continue;
    done.add(candidateGroup);
    const met: CaptureEntry[] = [];
    let fits = 0;
    for (const item of candidateGroup.items) {
      const pass = yield pairing.trial(pattern, item);
      const captures = pairing.takeCaptures();
      if (pass) fits++;
      if (pass && captures) met.push(captures);
    }
    if (met.length > 0) entries.push(captureGroup(met, fits === 1 ? 'required' : 'possible'));
  }
  return entries;
}

/**
 * The verdict on a short list of strings and numbers, or `undefined` for any other.
 * Rows are full of tag lists, and setting up a pairing costs more than comparing one.
 * Identical primitives are interchangeable, so here the first fit is as good as any.
 */
export function pairFewPrimitives(
  { patterns, items, extras, inOrder }: Bag,
  mode: Mode,
  context: MatchContext,
): boolean | undefined {
  if (inOrder || items.length > 30 || mode.ignores || context.testers.length > 0) return undefined;
  if (!extras && patterns.length !== items.length) return false;
  let taken = 0;
  for (const pattern of patterns) {
    if (!matchesOnlyItself(pattern)) return undefined;
    let index = 0;
    while (index < items.length && (items[index] !== pattern || taken & (1 << index))) index++;
    // A promise must reach the check, which notes that it was not awaited.
    if (index === items.length) return items.some(isAwaitable) ? undefined : false;
    taken |= 1 << index;
  }
  context.work += items.length;
  return true;
}
