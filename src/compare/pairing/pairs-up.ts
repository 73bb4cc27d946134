import { isAwaitable, isRegExp } from '../equality/misuse.js';
import type { Mode } from '../mode.js';
import type { Bag } from '../protocol.js';
import { holds } from '../values/holds.js';
import type { Court, Question } from '../verdict/questions.js';
import { group, type Mark } from '../verdict/trail.js';
import { augment } from './augment.js';
import { Pairing } from './pairing.js';
import { teamFinder, type Team } from './teams.js';

/** Whether a one-to-one pairing gives every pattern of the bag an item. */
export function* pairsUp(bag: Bag, mode: Mode, court: Court): Question {
  const pairing = new Pairing(bag, mode, court);
  const spare = pairing.all.items.length - pairing.all.patterns.length;
  if (spare < 0 || (spare > 0 && !bag.extras)) return false;
  const { misuse } = court;
  const isComplete = yield* grow(pairing, true);
  // In a list that holds both, a RegExp meets a string, or data a promise, only by way of trial.
  const isByTrial = (): boolean =>
    court.misuse === 'regexp' ? holds(bag.items, isRegExp) : holds(bag.patterns, isAwaitable);
  if (court.misuse !== misuse && (isComplete || isByTrial())) court.misuse = misuse;
  if (!isComplete) return false;
  if (pairing.marks.size > 0) {
    const chosen = group([...pairing.marks.values()], 'possible');
    court.trail.push(chosen.free ? group(yield* everySighting(pairing), 'forced') : chosen);
  }
  return true;
}

/** A pairing that leaves as little over as any can. */
export function* largestPairing(bag: Bag, mode: Mode, court: Court): Question<Pairing> {
  const pairing = new Pairing(bag, mode, court);
  yield* grow(pairing, false);
  return pairing;
}

/** Answers whether every pattern has an item. With `mustBeComplete` it stops as soon as one cannot. */
function* grow(pairing: Pairing, mustBeComplete: boolean): Question {
  const hasTesters = pairing.court.testers.length > 0;
  const mayStop = mustBeComplete && !hasTesters;
  const isComplete = (yield* pairing.firstFit(mayStop)) ?? (yield* augment(pairing, mayStop));
  if (!hasTesters) return isComplete;
  // A custom tester may equate values that the index keeps apart, so what it found is only a head start.
  pairing.dropIndex();
  return isComplete || (yield* augment(pairing, mustBeComplete));
}

/** What free captures meet in any pair that fits: the pairing that was found is only one of those possible. */
function* everySighting(pairing: Pairing): Question<Mark[]> {
  const teamOf = teamFinder(pairing);
  const done = new Set<Team>();
  const sightings: Mark[] = [];
  for (const pattern of pairing.all.patterns) {
    const team = teamOf(pattern);
    if (done.has(team)) continue;
    done.add(team);
    const met: Mark[] = [];
    let fits = 0;
    for (const item of team.items) {
      const pass = yield pairing.trial(pattern, item);
      const marks = pairing.takeMarks();
      if (pass) fits++;
      if (pass && marks) met.push(marks);
    }
    if (met.length > 0) sightings.push(group(met, fits === 1 ? 'forced' : 'possible'));
  }
  return sightings;
}
