import type { Mode } from '../mode.js';
import { firstFitInOrder } from '../pairing/in-order.js';
import { Pairing, UNPAIRED } from '../pairing/pairing.js';
import type { Bag } from '../protocol.js';
import { count } from '../text/escape.js';
import type { Budget } from './budget.js';
import { distanceOfElement, NEAR_AMONG_EXTRAS } from './nearest.js';

/** The first pattern that a list does not have in its turn. */
export interface NotFound {
  readonly pattern: number;
  /** The first index at which it could stand. */
  readonly index: number;
  readonly reason: string;
  /** The element that was probably meant. */
  readonly nearest?: number | undefined;
}

/** Why the patterns of a bag with `inOrder` do not all have an item. It takes a bag that fails. */
export function firstNotFound(bag: Bag, mode: Mode, budget: Budget): NotFound {
  const { verdictWalk } = budget;
  const pairing = new Pairing(bag, mode, verdictWalk);
  verdictWalk.answer(firstFitInOrder(pairing));
  const { patterns, items: free } = pairing.leftovers();
  const pattern = patterns[0] ?? 0;
  const taken = pairing.all.items.filter((item) => pairing.patternOf[item] !== UNPAIRED);
  const last = taken.at(-1) ?? -1;
  const found = { pattern, index: last + 1 };
  const fits = (item: number): boolean => pairing.fits(pattern, item, verdictWalk);

  const which = `pattern ${count(pattern + 1)} of ${count(bag.patterns.length)}`;
  const early = free.findLast((item) => item < last && fits(item));
  if (early !== undefined) {
    const reason = `${which} comes too early: it is at [${early}], but must come after [${last}], where the pattern before it is`;
    return { ...found, reason };
  }

  const nearest = budget.spend(free.length, (isSpent) => {
    let best: { item: number; far: number } | undefined;
    // Of two that are equally near, one in the right place is the likelier.
    for (const item of [...free.filter((item) => item > last), ...free.filter((item) => item < last)]) {
      if (isSpent()) break;
      const far = distanceOfElement(pairing.trial(pattern, item), budget);
      if (far <= NEAR_AMONG_EXTRAS && far < (best?.far ?? 1)) best = { item, far };
    }
    return best?.item;
  });
  const shared = taken.findLast(fits);
  const reason = [
    last < 0 ? `${which} matches no element` : `${which} matches no element after [${last}]`,
    shared !== undefined && `it matches [${shared}], which an earlier pattern takes`,
    nearest === undefined
      ? `the list has ${count(bag.items.length, 'element')}`
      : `the nearest is [${nearest}]`,
  ];
  return { ...found, reason: reason.filter(Boolean).join('; '), nearest };
}
