import { registeredTesters } from '../../compare/equality/foreign.js';
import { detailOf, stepsOf, type Place } from '../../compare/explain/difference.js';
import { ReportWalk } from '../../compare/explain/report-walk.js';
import { largestPairing } from '../../compare/pairing/pairs-up.js';
import { ANY_INDEX } from '../../shared/symbols.js';
import { spreadOf } from '../causes.js';
import type { Entry } from '../entries.js';
import { formatPath } from '../format-path.js';

const MAX_WORK = 500_000;
const MAX_ELEMENTS = 5000;

/** For a cause in many elements of an ordered list: a note if most of them are only in other places. */
export function orderNote({ members }: Entry): string | undefined {
  if (members.length < 2) return undefined;
  const steps = stepsOf(members[0]!) as readonly Place[];
  const list = spreadOf(members).steps.findIndex(({ key }) => key === ANY_INDEX);
  const { expected: patterns, actual: items, mode } = steps[list]?.container ?? {};
  if (!mode || mode.unordered || !Array.isArray(patterns) || !Array.isArray(items)) return undefined;
  if (items.length > MAX_ELEMENTS) return undefined;
  const walk = new ReportWalk(registeredTesters(), detailOf(members[0]!).bindings);
  walk.maxWork = MAX_WORK;
  try {
    const pairing = walk.answer(largestPairing({ patterns, items, extras: false, via: 'index' }, mode, walk));
    const { items: left } = pairing.leftovers();
    // Elements that were added or removed shift the others, but leave them in order.
    const isReordered = members.some(
      (member) => member.kind === 'changed' && !left.includes(stepsOf(member)[list]!.key as number),
    );
    if (!isReordered || left.length > items.length / 2) return undefined;
    const indexes = left.slice(0, 5).map((index) => `[${index}]`);
    const but = left.length > 0 ? ` but for ${indexes.join(', ')}${left.length > 5 ? ', …' : ''}` : '';
    return `The elements of ${formatPath(steps.slice(0, list))} are expected ones${but}, in another order. If order does not matter, use unordered().`;
  } catch {
    // The work is spent.
    return undefined;
  }
}
