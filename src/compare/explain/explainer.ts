import { isObject } from '../../shared/objects.js';
import { ANY_INDEX } from '../../shared/symbols.js';
import { isAnotherView, type Pair, type Requirement } from '../equality/inspect.js';
import { misuseIn } from '../equality/misuse.js';
import { checkDepth, MAX_DIFFERENCES } from '../limits.js';
import type { Mode } from '../mode.js';
import { PairTable } from '../pair-table.js';
import type { Bag, CaptureVariable, Outcome } from '../protocol.js';
import { count } from '../text/escape.js';
import { isMatcher } from '../values/matchers.js';
import { decide } from '../verdict/decide.js';
import { align, type Edit } from './align.js';
import type { Budget } from './budget.js';
import { differenceAt, placeBelow, type Detail, type Difference, type Place } from './difference.js';
import { nearestAlternative, pairNearest } from './nearest.js';
import { firstNotFound } from './not-found.js';
import { ReportWalk } from './report-walk.js';
import { run, type Task } from './trampoline.js';

/** How often a pair that is shared within the data is explained again. Sharing can multiply paths without bound. */
const MAX_REPEATS = 1000;
const NOT_AWAITED = 'a promise, not its value; await it first';
const TOO_MANY = 'the elements do not pair up, and are too many to say which';

type At = Place | undefined;

/** Lists the differences of a pair that does not match. It descends only into what fails. */
export class Explainer {
  readonly differences: Difference[] = [];
  /** The differences that are a capture meeting another value than the one that it is bound to. */
  readonly captureConflicts: [CaptureVariable, Difference][] = [];
  private readonly verdictWalk: ReportWalk;
  private readonly visits = new PairTable<'open' | 'done'>();
  private repeatsLeft = MAX_REPEATS;

  constructor(
    private readonly budget: Budget,
    root: Pair,
  ) {
    this.verdictWalk = budget.verdictWalk;
    run(this.explain(root, undefined));
    if (this.differences.length === 0) this.add({}, 'changed', root.expected, root.actual);
  }

  private add(...fields: Parameters<typeof differenceAt>): Difference {
    const difference = differenceAt(...fields);
    this.differences.push(difference);
    return difference;
  }

  private get isFull(): boolean {
    return this.differences.length > MAX_DIFFERENCES;
  }

  private compared(place: At, mode: Mode): Detail {
    return { place, mode, bindings: this.verdictWalk.bindings };
  }

  private *explain(pair: Pair, place: At): Task<void> {
    const { expected, actual, mode } = pair;
    checkDepth(place?.depth ?? 0);
    const { outcome, requirements } = this.verdictWalk.inspect(pair, MAX_DIFFERENCES);
    const isTracked = isObject(actual) && requirements.length > 0;
    const visit = isTracked ? this.visits.get(expected, actual, mode) : undefined;
    // In a graph with cycles every node is shared, and a second path to a difference is only noise.
    if (visit === 'open') this.repeatsLeft = 0;
    if (visit && this.repeatsLeft-- <= 0) return;
    if (isTracked) this.visits.set(expected, actual, mode, 'open');

    let isExplained = false;
    for (const requirement of requirements) {
      if (this.isFull) return;
      // The pair is known to fail, so a bag that is its only requirement need not be paired just to learn that.
      const mustFail = outcome === true && requirements.length === 1 && requirement.type === 'bag';
      if (isExplained && isAnotherView(requirement)) continue;
      if (!mustFail && this.isMet(requirement)) continue;
      isExplained = true;
      yield this.explainRequirement(requirement, pair, place);
      // Later requirements on the same value may rely on this one, as in allOf(string(), satisfying(...)).
      if (requirement.type === 'pair' && !requirement.step) break;
    }
    if (typeof outcome === 'string' || !isExplained)
      this.add(this.compared(place, mode), 'changed', expected, actual, reasonFor(pair, outcome));
    if (isTracked) this.visits.set(expected, actual, mode, 'done');
  }

  private isMet(requirement: Requirement): boolean {
    const { verdictWalk } = this;
    if (requirement.type === 'pair')
      return verdictWalk.same(requirement.expected, requirement.actual, requirement.mode);
    if (requirement.type === 'list')
      return verdictWalk.list(requirement.expected, requirement.actual, requirement.mode);
    return verdictWalk.answer(decide(requirement, verdictWalk));
  }

  private *explainRequirement(requirement: Requirement, pair: Pair, place: At): Task<void> {
    const { expected, actual } = pair;
    switch (requirement.type) {
      case 'pair':
        return yield* this.explainInner(requirement, pair, place);
      case 'only': {
        const below = { place: placeBelow(place, pair, requirement.step) };
        if (requirement.side === 'expected') this.add(below, 'missing', requirement.value, undefined);
        else this.add(below, 'unexpected', undefined, requirement.value);
        return;
      }
      case 'list': {
        const { expected: patterns, actual: items, mode } = requirement;
        return yield* this.explainList({ patterns, items, extras: false, via: 'index' }, mode, pair, place);
      }
      case 'bag':
        if (requirement.bag.inOrder)
          return yield* this.explainOrder(requirement.bag, requirement.mode, pair, place);
        return yield* this.explainBag(requirement.bag, requirement.mode, pair, place);
      case 'some': {
        const nearest = nearestAlternative(requirement.patterns, actual, requirement.mode, this.verdictWalk);
        if (nearest) return yield this.explain(nearest, place);
        this.add({ place }, 'changed', expected, actual, 'matches none of the alternatives');
        return;
      }
      case 'not':
        this.add({ place }, 'changed', expected, actual, 'matches what it must not');
        return;
      case 'capture': {
        const value = this.verdictWalk.bindings.get(requirement.variable);
        const conflict = this.add({ place }, 'changed', value, actual, 'differs from the captured value');
        this.captureConflicts.push([requirement.variable, conflict]);
      }
    }
  }

  private *explainInner(pair: Pair, container: Pair, place: At): Task<void> {
    const { expected, actual, step } = pair;
    if (!step) return yield this.explain(pair, place);
    const below = placeBelow(place, container, step);
    const isKey = step.via === 'key' || (step.via === 'map' && isMatcher(expected));
    if (isKey && actual === undefined)
      this.add(this.compared(below, pair.mode), 'missing', expected, undefined);
    else if (isKey && expected === undefined) this.add({ place: below }, 'unexpected', undefined, actual);
    else yield this.explain(pair, below);
  }

  private *explainList(list: Bag, mode: Mode, container: Pair, place: At): Task<void> {
    const { patterns, items } = list;
    const lengths = lengthsFarApart(list);
    const misplaced = firstMisplaced(patterns, items, mode, this.budget);
    if (lengths) this.add({ place }, 'changed', container.expected, container.actual, lengths);
    else if (misplaced) {
      const { from, to } = misplaced;
      const reason = `only the order differs: what is expected at [${from}] is at [${to}]; if order does not matter, use unordered()`;
      this.add({ place, from }, 'changed', patterns, items, reason);
    } else {
      const edits = align(patterns, items, mode, this.budget);
      yield* this.explainEdits(edits, list, mode, container, place, false);
    }
  }

  private *explainBag(bag: Bag, mode: Mode, container: Pair, place: At): Task<void> {
    const lengths = lengthsFarApart(bag);
    const pairing = lengths ? undefined : this.budget.pair(bag, mode);
    if (pairing)
      yield* this.explainEdits(pairNearest(pairing, this.budget), bag, mode, container, place, true);
    else this.add({ place }, 'changed', container.expected, container.actual, lengths ?? TOO_MANY);
  }

  private *explainOrder(bag: Bag, mode: Mode, container: Pair, place: At): Task<void> {
    const { pattern, index, reason, nearest } = firstNotFound(bag, mode, this.budget);
    const below = placeBelow(place, container, { key: index, via: 'unplaced' });
    this.add({ place: below }, 'missing', bag.patterns[pattern], undefined, reason);
    if (nearest !== undefined)
      yield* this.explainEdits([{ pattern, item: nearest }], bag, mode, container, place, false);
  }

  private *explainEdits(
    edits: readonly Edit[],
    bag: Bag,
    outer: Mode,
    container: Pair,
    place: At,
    isUnordered: boolean,
  ): Task<void> {
    // Where extras are allowed no element is listed, and an empty list would look like any other.
    const reason =
      bag.extras && bag.via === 'index' ? `the list has ${count(bag.items.length, 'element')}` : undefined;
    for (const { pattern, item, missing } of edits) {
      if (this.isFull) return;
      const mode = outer.step(missing ? pattern : item);
      if (!mode) continue;
      const below = placeBelow(place, container, {
        key: bag.positions?.[item] ?? item,
        via: missing && isUnordered ? 'unplaced' : bag.via,
      });
      if (pattern === undefined) this.add({ place: below }, 'unexpected', undefined, bag.items[item]);
      else if (missing) this.add({ place: below }, 'missing', bag.patterns[pattern], undefined, reason);
      else yield this.explain({ expected: bag.patterns[pattern], actual: bag.items[item], mode }, below);
    }
  }
}

function reasonFor({ expected, actual }: Pair, outcome: Outcome): string | undefined {
  if (typeof outcome === 'string') return outcome;
  return misuseIn(expected, actual) === 'promise' ? NOT_AWAITED : undefined;
}

/** The reason, for two lists whose lengths alone differ by more than a report would list. */
function lengthsFarApart({ patterns, items, extras }: Bag): string | undefined {
  if (extras || Math.abs(patterns.length - items.length) <= MAX_DIFFERENCES) return undefined;
  return `has ${count(items.length, 'element')}, not ${count(patterns.length)}`;
}

/** If two ordered lists differ only in their order, the first index at which they do, and where its element is. */
function firstMisplaced(
  expected: readonly unknown[],
  actual: readonly unknown[],
  mode: Mode,
  budget: Budget,
): { from: number; to: number } | undefined {
  if (expected.length !== actual.length || expected.length < 2) return undefined;
  // An ignored path that names an index makes the position of an element part of how it compares.
  if (mode.step(ANY_INDEX) !== mode.step(-1)) return undefined;
  const misplaced = [...expected.keys()].filter((index) => {
    const inner = mode.step(index);
    return inner && !budget.verdictWalk.test(expected[index], actual[index], inner);
  });
  if (misplaced.length < 2) return undefined;
  const pick = (list: readonly unknown[]): unknown[] => misplaced.map((index) => list[index]);
  const bag = { patterns: pick(expected), items: pick(actual), extras: false, via: 'index' } as const;
  if (!budget.pairsUp(bag, mode)) return undefined;
  const from = misplaced[0]!;
  return {
    from,
    to: misplaced.find((index) => budget.verdictWalk.test(expected[from], actual[index], mode.step(index)!))!,
  };
}
