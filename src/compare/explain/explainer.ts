import { inspect, isAnotherView, type Demand, type Pair } from '../equality/inspect.js';
import { misuseIn } from '../equality/misuse.js';
import { checkDepth } from '../limits.js';
import type { Mode } from '../mode.js';
import { PairTable } from '../pair-table.js';
import { isObject, type Bag, type Slot } from '../protocol.js';
import { count } from '../text/escape.js';
import { isMatcher } from '../values/matchers.js';
import type { Judge } from '../verdict/judge.js';
import { ask } from '../verdict/questions.js';
import { align, type Edit } from './align.js';
import type { Budget } from './budget.js';
import { addDetail, differenceAt, placeBelow, type Difference, type Place } from './difference.js';
import { distance } from './distance.js';
import { firstMisplaced } from './misplaced.js';
import { pairNearest } from './nearest.js';
import { run, type Task } from './trampoline.js';

/** How often a pair that is shared within the data is explained again. Sharing can multiply paths without bound. */
const MAX_REPEATS = 1000;
const ORDER_ONLY = 'only the order differs; pass { ordered: false } or wrap the list in unordered()';

const NOT_AWAITED = 'a promise, not its value; await it first';

type At = Place | undefined;

/** Lists the differences of a pair that the judge has failed. It descends only into what fails. */
export class Explainer {
  readonly differences: Difference[] = [];
  /** The differences that are a capture meeting another value than the one that it is bound to. */
  readonly clashes: [Slot, Difference][] = [];
  private readonly judge: Judge;
  private readonly visits = new PairTable<'open' | 'done'>();
  private repeatsLeft = MAX_REPEATS;

  constructor(
    private readonly budget: Budget,
    root: Pair,
  ) {
    this.judge = budget.judge;
    run(this.explain(root, undefined));
    if (this.differences.length === 0) this.add(undefined, 'changed', root.expected, root.actual);
  }

  private add(...fields: Parameters<typeof differenceAt>): Difference {
    const difference = differenceAt(...fields);
    this.differences.push(difference);
    return difference;
  }

  private *explain(pair: Pair, place: At): Task<void> {
    const { expected, actual, mode } = pair;
    checkDepth(place?.depth ?? 0);
    const { outcome, demands } = inspect(pair, this.judge);
    const isTracked = isObject(actual) && demands.length > 0;
    const visit = isTracked ? this.visits.get(expected, actual, mode) : undefined;
    // In a graph with cycles every node is shared, and a second path to a difference is only noise.
    if (visit === 'open') this.repeatsLeft = 0;
    if (visit && this.repeatsLeft-- <= 0) return;
    if (isTracked) this.visits.set(expected, actual, mode, 'open');

    let isExplained = false;
    for (const demand of demands) {
      // The pair is known to fail, so a bag that is its only demand need not be paired just to learn that.
      const mustFail = outcome === true && demands.length === 1 && demand.type === 'bag';
      if (isExplained && isAnotherView(demand)) continue;
      if (!mustFail && this.isMet(demand)) continue;
      isExplained = true;
      yield this.explainDemand(demand, pair, place);
      // Later demands on the same value may rely on this one, as in allOf(string(), satisfying(...)).
      if (demand.type === 'pair' && !demand.step) break;
    }
    if (typeof outcome === 'string') this.add(place, 'changed', expected, actual, outcome);
    else if (!isExplained)
      this.add(
        place,
        'changed',
        expected,
        actual,
        misuseIn(expected, actual) === 'promise' ? NOT_AWAITED : undefined,
      );
    if (isTracked) this.visits.set(expected, actual, mode, 'done');
  }

  private isMet(demand: Demand): boolean {
    const { judge } = this;
    if (demand.type === 'pair') return judge.same(demand.expected, demand.actual, demand.mode);
    if (demand.type === 'list') return judge.list(demand.expected, demand.actual, demand.mode);
    return judge.answer(ask(demand, judge));
  }

  private *explainDemand(demand: Demand, { expected, actual }: Pair, place: At): Task<void> {
    switch (demand.type) {
      case 'pair':
        return yield* this.explainInner(demand, place);
      case 'only':
        if (demand.side === 'expected')
          this.add(placeBelow(place, demand.step), 'missing', demand.value, undefined);
        else this.add(placeBelow(place, demand.step), 'unexpected', undefined, demand.value);
        return;
      case 'list':
        return yield* this.explainList(demand.expected, demand.actual, demand.mode, place);
      case 'bag': {
        const pairing = this.budget.pair(demand.bag, demand.mode);
        if (pairing)
          return yield* this.explainEdits(
            pairNearest(pairing, this.budget),
            demand.bag,
            demand.mode,
            place,
            true,
          );
        this.add(
          place,
          'changed',
          expected,
          actual,
          'the elements do not pair up, and are too many to say which',
        );
        return;
      }
      case 'some': {
        const nearest = this.nearestAlternative(demand.patterns, actual, demand.mode);
        if (nearest) return yield this.explain(nearest, place);
        this.add(place, 'changed', expected, actual, 'matches none of the alternatives');
        return;
      }
      case 'not':
        this.add(place, 'changed', expected, actual, 'matches what it must not');
        return;
      case 'hold': {
        const value = this.judge.bindings.get(demand.slot);
        this.clashes.push([
          demand.slot,
          this.add(place, 'changed', value, actual, 'differs from the captured value'),
        ]);
      }
    }
  }

  private *explainInner(pair: Pair, place: At): Task<void> {
    const { expected, actual, step } = pair;
    if (!step) return yield this.explain(pair, place);
    const below = placeBelow(place, step);
    const isKey = step.via === 'key' || (step.via === 'map' && isMatcher(expected));
    if (isKey && actual === undefined) this.add(below, 'missing', expected, undefined);
    else if (isKey && expected === undefined) this.add(below, 'unexpected', undefined, actual);
    else yield this.explain(pair, below);
  }

  private *explainList(
    patterns: readonly unknown[],
    items: readonly unknown[],
    mode: Mode,
    place: At,
  ): Task<void> {
    const from = firstMisplaced(patterns, items, mode, this.budget);
    if (from !== undefined) addDetail(this.add(place, 'changed', patterns, items, ORDER_ONLY), { from });
    else {
      const edits = align(patterns, items, mode, this.budget);
      yield* this.explainEdits(edits, { patterns, items, extras: false, via: 'index' }, mode, place, false);
    }
  }

  private *explainEdits(
    edits: readonly Edit[],
    bag: Bag,
    outer: Mode,
    place: At,
    isUnordered: boolean,
  ): Task<void> {
    // Where extras are allowed no element is listed, and an empty list would look like any other.
    const reason =
      bag.extras && bag.via === 'index' ? `the list has ${count(bag.items.length, 'element')}` : undefined;
    for (const { pattern, item, missing } of edits) {
      const mode = outer.step(missing ? pattern : item);
      if (!mode) continue;
      const below = placeBelow(place, {
        key: bag.positions?.[item] ?? item,
        via: missing && isUnordered ? 'unplaced' : bag.via,
      });
      if (pattern === undefined) this.add(below, 'unexpected', undefined, bag.items[item]);
      else if (missing) this.add(below, 'missing', bag.patterns[pattern], undefined, reason);
      else yield this.explain({ expected: bag.patterns[pattern], actual: bag.items[item], mode }, below);
    }
  }

  /** The one alternative that an object was plainly meant to match, if there is one. */
  private nearestAlternative(patterns: readonly unknown[], actual: unknown, mode: Mode): Pair | undefined {
    if (!isObject(actual)) return undefined;
    const [first, second] = patterns
      .map((expected) => ({ expected, actual, mode, far: distance(expected, actual, mode, this.judge) }))
      .sort((a, b) => a.far - b.far);
    return first && first.far < (second?.far ?? 1) && (first.far <= 0.5 || (second?.far ?? 1) === 1)
      ? first
      : undefined;
  }
}
