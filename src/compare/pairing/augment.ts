import type { Question } from '../verdict/questions.js';
import type { Group } from '../verdict/trail.js';
import { NOBODY, type Pairing } from './pairing.js';
import { Candidates, teamFinder, type Team } from './teams.js';

interface Move {
  readonly pattern: number;
  readonly item: number;
  readonly marks: Group | undefined;
}

/** A walk over each team's items that never goes back: what one twin rejected, all of them would. */
class Scan {
  private readonly positions = new Map<Team, number>();
  private readonly candidates = new Map<readonly number[], Candidates>();

  constructor(
    private readonly pairing: Pairing,
    private readonly isOut: (item: number) => boolean,
  ) {}

  /** The next item that is still in and fits the pattern. The caller must put it out. */
  *next(pattern: number, team: Team): Question<Move | undefined> {
    const { items } = team;
    let candidates = this.candidates.get(items);
    if (!candidates) this.candidates.set(items, (candidates = new Candidates(items, this.isOut)));
    for (
      let at = candidates.next(this.positions.get(team) ?? 0);
      at < items.length;
      at = candidates.next(at + 1)
    ) {
      const item = items[at]!;
      const pass = yield this.pairing.trial(pattern, item);
      const marks = this.pairing.takeMarks();
      if (!pass) continue;
      this.positions.set(team, at + 1);
      return { pattern, item, marks };
    }
    this.positions.set(team, items.length);
    return undefined;
  }
}

/**
 * Grows a pairing until none is larger, by moving patterns along augmenting paths (Pothen and Fan's method).
 * Answers whether every pattern has an item. With `mustBeComplete` it stops at the first that cannot.
 */
export function* augment(pairing: Pairing, mustBeComplete: boolean): Question {
  const teamOf = teamFinder(pairing);
  const free = new Scan(pairing, (item) => pairing.patternOf[item] !== NOBODY);

  for (let waiting = pairing.leftovers().patterns; waiting.length > 0;) {
    // The searches of one round share what they visited, so a round costs one pass over the graph.
    const visited = new Set<number>();
    const taken = new Scan(pairing, (item) => visited.has(item) || pairing.patternOf[item] === NOBODY);
    const unlucky: number[] = [];
    let grew = false;

    for (const root of waiting) {
      const path: Move[] = [];
      for (let pattern: number | undefined = root; pattern !== undefined;) {
        const last: Move | undefined = yield* free.next(pattern, teamOf(pattern));
        if (last) {
          for (const move of [...path, last]) pairing.join(move.pattern, move.item, move.marks);
          break;
        }
        const move: Move | undefined = yield* taken.next(pattern, teamOf(pattern));
        if (move) {
          visited.add(move.item);
          path.push(move);
        }
        pattern = move ? pairing.patternOf[move.item] : path.pop()?.pattern;
      }
      if (pairing.itemOf[root] !== NOBODY) grew = true;
      // Until a round has moved something, what it visited is a dead end, so this failure is final.
      else if (mustBeComplete && !grew) return false;
      else unlucky.push(root);
    }
    if (!grew) return false;
    waiting = unlucky;
  }
  return true;
}
