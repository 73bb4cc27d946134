import { detailOf, type Difference, type Place } from '../compare/explain/difference.js';
import type { Cause } from './causes.js';
import { HintFinder, type Hint } from './hints/hint-finder.js';
import { listKeys } from './hints/spelling.js';

/** One block of a report: a difference, or a whole cause with that difference as its example. */
export interface Entry {
  readonly example: Difference;
  readonly members: readonly Difference[];
  hint?: Hint | undefined;
  /** The entries that the hint accounts for, which are left out. */
  covers?: readonly Entry[];
}

/** Up to this many differences of one cause are listed one by one. Where only their values differ, each says more. */
const MAX_LISTED = { oneFault: 3, values: 8 };
/** More blocks than any report has room for. */
const MAX_ENTRIES = 100;
const MAX_SEARCHES = 2000;

/** What a report shows, in order: one entry for every cause, and only then the repeats of the small ones. */
export function entriesOf(causes: readonly Cause[]): Entry[] {
  const single = (example: Difference): Entry => ({ example, members: [example] });
  const isListed = ({ members, isOneFault }: Cause): boolean =>
    members.length <= (isOneFault ? MAX_LISTED.oneFault : MAX_LISTED.values);
  const shown = variedFirst(causes).slice(0, MAX_ENTRIES);
  const firsts = shown.map((cause) =>
    isListed(cause) ? single(cause.members[0]!) : { example: cause.members[0]!, members: cause.members },
  );
  const repeats = shown.filter(isListed).flatMap(({ members }) => members.slice(1).map(single));
  return withoutExplained(withHints([...firsts, ...repeats].slice(0, MAX_ENTRIES)));
}

/** In an object keyed by id, each key is a cause of its own. Too many of those must not hide the other faults. */
function variedFirst(causes: readonly Cause[]): readonly Cause[] {
  if (causes.length <= 30) return causes;
  const seen = new Map<string, number>();
  const isAmongFirst = (most: number, ...family: unknown[]): boolean => {
    const name = family.map(String).join();
    const rank = (seen.get(name) ?? 0) + 1;
    seen.set(name, rank);
    return rank <= most;
  };
  const [early, late]: [Cause[], Cause[]] = [[], []];
  for (const cause of causes) {
    const { path, kind, actual } = cause.members[0]!;
    const fault = [kind, typeof actual, path.length];
    // The id is the last key, or one further out.
    const isEarly = [
      isAmongFirst(3, 'key', ...fault, path.at(-1)),
      isAmongFirst(10, 'object', ...fault, ...path.slice(-8, -1)),
    ];
    (isEarly.every(Boolean) ? early : late).push(cause);
  }
  return early.concat(late);
}

/** So that a hint on its example does not vouch for the others, a missing key is split by whether it is found. */
export function splitByHint(causes: readonly Cause[]): Cause[] {
  const finder = new HintFinder();
  let searchesLeft = MAX_SEARCHES;
  return causes.flatMap((cause) => {
    const [first, second] = cause.members as [Difference, ...Difference[]];
    if (!second || first.kind !== 'missing' || !cause.isOneFault || searchesLeft <= 0) return [cause];
    const isFirstFound = Boolean(finder.hintFor(first)?.isMatch);
    const [alike, others]: [Difference[], Difference[]] = [[], []];
    for (const member of cause.members) {
      const hint = searchesLeft-- > 0 ? finder.hintFor(member) : undefined;
      (!hint || Boolean(hint.isMatch) === isFirstFound ? alike : others).push(member);
    }
    return [alike, others].filter((members) => members.length > 0).map((members) => ({ ...cause, members }));
  });
}

export function withHints(entries: Entry[]): Entry[] {
  const finder = new HintFinder();
  for (const entry of entries.slice(0, MAX_ENTRIES)) entry.hint = finder.hintFor(entry.example);
  return entries;
}

/** A renamed key is also an unexpected one, and a new wrapper makes many keys miss. Each is one cause, shown once. */
function withoutExplained(entries: readonly Entry[]): Entry[] {
  const placeOf = ({ example }: Entry): Place | undefined => detailOf(example).place;
  const kept = new Set(entries);
  for (const entry of kept) {
    const { hint } = entry;
    if (!hint?.explains && !hint?.wrapper) continue;
    const size = entry.members.length;
    const others = [...kept].filter(
      (other) =>
        other !== entry &&
        other.members.length === size &&
        placeOf(other)?.container === placeOf(entry)?.container,
    );
    const moved = others.filter((other) => hint.wrapper && other.hint?.wrapper === hint.wrapper);
    const extra = others.filter(
      (other) => other.example.kind === 'unexpected' && hint.explains?.includes(placeOf(other)!.key),
    );
    if (moved.length > 0) {
      const names = listKeys(moved.map((other) => placeOf(other)!.key));
      entry.hint = { text: `${hint.text}; ${names} moved into ${hint.wrapper} too` };
    }
    entry.covers = [...moved, ...extra];
    for (const other of entry.covers) kept.delete(other);
  }
  return [...kept];
}
