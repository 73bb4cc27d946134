import type { Mode } from '../mode.js';
import { PairTable } from '../pair-table.js';
import type { Pairing } from '../pairing/pairing.js';
import { largestPairing, pairsUp } from '../pairing/pairs-up.js';
import type { Bag } from '../protocol.js';
import type { Decision } from '../verdict/decision.js';
import { ReportWalk } from './report-walk.js';

const SHARED = 4_000_000;
const PER_ELEMENT = 100;

/**
 * The work that may go into making one report sharper. Each list may spend in proportion to its length,
 * plus half of what is left of a shared reserve, so the total stays linear in the size of the data.
 */
export class Budget {
  private reserve = SHARED;
  private readonly pairings = new PairTable<{ pairing: Pairing | undefined }>();

  constructor(readonly verdictWalk: ReportWalk) {}

  spend<Result>(elements: number, job: (isSpent: () => boolean, limit: number) => Result): Result {
    const allowance = this.verdictWalk.work + elements * PER_ELEMENT;
    const limit = allowance + this.reserve / 2;
    const result = job(() => this.verdictWalk.work > limit, limit);
    this.reserve = Math.max(0, this.reserve - Math.max(0, this.verdictWalk.work - allowance));
    return result;
  }

  /** The largest pairing of a bag, or `undefined` if finding it is too much work. */
  pair(bag: Bag, mode: Mode): Pairing | undefined {
    // The two-sided result and the differences ask about the same lists.
    const known = this.pairings.get(bag.patterns, bag.items, mode) ?? {
      pairing: this.answer(largestPairing(bag, mode, this.verdictWalk), bag),
    };
    this.pairings.set(bag.patterns, bag.items, mode, known);
    return known.pairing;
  }

  /** Whether a bag pairs up, or `undefined` if finding out is too much work. */
  pairsUp(bag: Bag, mode: Mode): boolean | undefined {
    return this.answer(pairsUp(bag, mode, this.verdictWalk), bag);
  }

  private answer<Answer>(decision: Decision<Answer>, bag: Bag): Answer | undefined {
    const { verdictWalk } = this;
    return this.spend(bag.patterns.length + bag.items.length, (_, limit) => {
      // Only failed trials are charged: those that pass are at most the one walk that the data needs anyway.
      let refund = 0;
      let next = decision.next();
      for (let passes = 0; !next.done;) {
        if (verdictWalk.work - refund > limit) return undefined;
        const start = verdictWalk.work++;
        const pass = verdictWalk.same(next.value.expected, next.value.actual, next.value.mode);
        if (pass && passes++ < bag.patterns.length) refund += verdictWalk.work - start;
        next = decision.next(pass);
      }
      verdictWalk.work -= refund;
      return next.value;
    });
  }
}
