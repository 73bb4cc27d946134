import type { CaptureGroup } from '../verdict/capture-log.js';
import type { Decision } from '../verdict/decision.js';
import { candidateGroupFinder, Candidates, type CandidateGroup } from './candidate-groups.js';
import { UNPAIRED, type Pairing } from './pairing.js';

interface Move {
  readonly pattern: number;
  readonly item: number;
  readonly captures: CaptureGroup | undefined;
}

/** A pass over each group's items that never goes back: what one pattern rejects, an identical one rejects too. */
class Scan {
  private readonly positions = new Map<CandidateGroup, number>();
  private readonly candidates = new Map<readonly number[], Candidates>();

  constructor(
    private readonly pairing: Pairing,
    private readonly isOut: (item: number) => boolean,
  ) {}

  /** The next item that is still in and fits the pattern. The caller must put it out. */
  *next(pattern: number, candidateGroup: CandidateGroup): Decision<Move | undefined> {
    const { items } = candidateGroup;
    let candidates = this.candidates.get(items);
    if (!candidates) this.candidates.set(items, (candidates = new Candidates(items, this.isOut)));
    for (
      let at = candidates.next(this.positions.get(candidateGroup) ?? 0);
      at < items.length;
      at = candidates.next(at + 1)
    ) {
      const item = items[at]!;
      const pass = yield this.pairing.trial(pattern, item);
      const captures = this.pairing.takeCaptures();
      if (!pass) continue;
      this.positions.set(candidateGroup, at + 1);
      return { pattern, item, captures };
    }
    this.positions.set(candidateGroup, items.length);
    return undefined;
  }
}

/**
 * Grows a pairing until none is larger, by moving patterns along augmenting paths (Pothen and Fan's method).
 * Answers whether every pattern has an item. With `mustBeComplete` it stops at the first that cannot.
 */
export function* augment(pairing: Pairing, mustBeComplete: boolean): Decision {
  const groupOf = candidateGroupFinder(pairing);
  const unpaired = new Scan(pairing, (item) => pairing.patternOf[item] !== UNPAIRED);

  for (let waiting = pairing.leftovers().patterns; waiting.length > 0;) {
    // The searches of one round share what they visited, so a round costs one pass over the graph.
    const visited = new Set<number>();
    const taken = new Scan(pairing, (item) => visited.has(item) || pairing.patternOf[item] === UNPAIRED);
    const stillWaiting: number[] = [];
    let grew = false;

    for (const root of waiting) {
      const path: Move[] = [];
      for (let pattern: number | undefined = root; pattern !== undefined;) {
        const last: Move | undefined = yield* unpaired.next(pattern, groupOf(pattern));
        if (last) {
          for (const move of [...path, last]) pairing.join(move.pattern, move.item, move.captures);
          break;
        }
        const move: Move | undefined = yield* taken.next(pattern, groupOf(pattern));
        if (move) {
          visited.add(move.item);
          path.push(move);
        }
        pattern = move ? pairing.patternOf[move.item] : path.pop()?.pattern;
      }
      if (pairing.itemOf[root] !== UNPAIRED) grew = true;
      // Until a round has moved something, what it visited is a dead end, so this failure is final.
      else if (mustBeComplete && !grew) return false;
      else stillWaiting.push(root);
    }
    if (!grew) return false;
    waiting = stillWaiting;
  }
  return true;
}
