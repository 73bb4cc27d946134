import type { Mode } from '../mode.js';
import type { Bag } from '../protocol.js';
import type { Court, Question } from '../verdict/questions.js';
import { group, type Mark } from '../verdict/trail.js';
import { augment } from './augment.js';
import type { Bucket } from './buckets.js';
import { Pairing } from './pairing.js';
import { teamFinder, type Team } from './teams.js';

/** Whether a one-to-one pairing gives every pattern of the bag an item. */
export function* pairsUp(bag: Bag, mode: Mode, court: Court): Question {
  let pairing = new Pairing(bag, mode, court, true);
  const spare = pairing.all.items.length - pairing.all.patterns.length;
  if (spare < 0 || (spare > 0 && !bag.extras)) return false;

  let buckets = pairing.divide(pairing.all);
  let complete = (yield* pairing.firstFit(buckets, true)) || (yield* augment(pairing, buckets, true));
  // A custom tester may equate values that the index keeps apart. Then only a pass without captures stands.
  const wasDivided = buckets[0] !== pairing.all;
  if (court.testers.length > 0 && wasDivided && (!complete || pairing.marks.size > 0)) {
    pairing = new Pairing(bag, mode, court, false);
    buckets = [pairing.all];
    complete = yield* augment(pairing, buckets, true);
  }
  if (complete && pairing.marks.size > 0) {
    const chosen = group([...pairing.marks.values()], 'possible');
    court.trail.push(chosen.free ? group(yield* everySighting(pairing, buckets), 'forced') : chosen);
  }
  return complete;
}

/** A pairing that leaves as little over as any can. */
export function* largestPairing(bag: Bag, mode: Mode, court: Court): Question<Pairing> {
  const pairing = new Pairing(bag, mode, court, true);
  const buckets = pairing.divide(pairing.all);
  if ((yield* pairing.firstFit(buckets, false)) || (yield* augment(pairing, buckets, false))) return pairing;
  if (court.testers.length === 0) return pairing;

  const unindexed = new Pairing(bag, mode, court, false);
  pairing.itemOf.forEach((item, pattern) => item < 0 || unindexed.join(pattern, item, undefined));
  yield* augment(unindexed, [unindexed.all], false);
  return unindexed;
}

/** What free captures meet in any pair that fits: the pairing that was found is only one of those possible. */
function* everySighting(pairing: Pairing, buckets: readonly Bucket[]): Question<Mark[]> {
  const teamOf = teamFinder(pairing, buckets);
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
