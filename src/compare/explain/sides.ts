import { inspect, isAnotherView, type Demand, type Pair } from '../equality/inspect.js';
import type { MapEntry } from '../equality/maps.js';
import { checkDepth } from '../limits.js';
import { patternContents } from '../outline.js';
import { PairTable } from '../pair-table.js';
import { bodyOf, isObject, type Step } from '../protocol.js';
import { isRecord } from '../values/contents.js';
import { writeField } from '../values/fields.js';
import { ask } from '../verdict/questions.js';
import type { Budget } from './budget.js';
import { run, type Task } from './trampoline.js';

export type Sides = [expected: unknown, actual: unknown];
/** `undefined` where a pair fails only because a cycle leads back to a difference that is shown already. */
type Found = Sides | undefined;

/** Stands in a list for an element that matches. */
const MATCHED = '_';
const ABSENT = Symbol('absent');

/** The two-sided result of a pair that the judge has failed: both values, cut down to what differs. */
export function sidesOf(root: Pair, budget: Budget): Sides {
  const { judge } = budget;
  const built = new PairTable<{ found: Found }>();

  function* cut(pair: Pair, depth: number): Task<Found> {
    const { expected, actual, mode } = pair;
    checkDepth(depth);
    const outline = bodyOf(expected)?.outline;
    if (outline?.role === 'scope')
      return yield cut({ expected: outline.pattern, actual, mode: mode.within(outline) }, depth);
    const make = isObject(actual) ? containerFor(expected) : undefined;
    if (!make) return [expected, actual];
    const earlier = built.get(expected, actual, mode);
    if (earlier) return earlier.found;
    const { outcome, demands } = inspect(pair, judge);
    if (outcome !== true) return [expected, actual];

    const entry: { found: Found } = { found: undefined };
    built.set(expected, actual, mode, entry);
    const sides: [object, object] = [make(), make()];
    let differs = false;
    for (const demand of demands) {
      if (!isAnotherView(demand)) differs = (yield* fill(sides, demand, depth + 1)) || differs;
      else if (!differs && !judge.answer(ask(demand, judge))) return (entry.found = [expected, actual]);
    }
    return (entry.found = differs ? sides : undefined);
  }

  /** Adds what fails of a demand to both containers, and says whether anything did. */
  function* fill(
    sides: [object, object],
    demand: Demand,
    depth: number,
  ): Generator<Task<Found>, boolean, Found> {
    if (demand.type === 'pair' || demand.type === 'only') {
      let found: Found;
      if (demand.type === 'only')
        found = demand.side === 'expected' ? [demand.value, ABSENT] : [ABSENT, demand.value];
      else if (!judge.test(demand.expected, demand.actual, demand.mode)) found = yield cut(demand, depth);
      found?.forEach((value, side) => put(sides[side]!, demand.step!, value));
      return found !== undefined;
    }
    let differs = false;
    if (demand.type === 'list') {
      const { expected, actual } = demand;
      for (let index = 0; index < Math.max(expected.length, actual.length); index++) {
        const mode = demand.mode.step(index);
        let found: Found = mode && [expected[index], actual[index]];
        if (mode && found && index < expected.length && index < actual.length) {
          const pair = { expected: found[0], actual: found[1], mode };
          found = judge.test(pair.expected, pair.actual, mode) ? undefined : yield cut(pair, depth);
        }
        if (index < expected.length) (sides[0] as unknown[]).push(found ? found[0] : MATCHED);
        if (index < actual.length) (sides[1] as unknown[]).push(found ? found[1] : MATCHED);
        differs ||= found !== undefined;
      }
    } else if (demand.type === 'bag') {
      const { patterns, items, extras } = demand.bag;
      const left = budget.pair(demand.bag, demand.mode)?.leftovers();
      addLeftovers(sides[0], patterns, left?.patterns);
      addLeftovers(sides[1], items, extras ? [] : left?.items);
      differs = !left || left.patterns.length > 0 || (!extras && left.items.length > 0);
    }
    return differs;
  }

  return run(cut(root, 0)) ?? [root.expected, root.actual];
}

/** How to make the empty container for a pattern that is cut down. Any other pattern is shown whole. */
function containerFor(pattern: unknown): (() => object) | undefined {
  const contents = patternContents(pattern);
  const kind = contents?.kind;
  if (kind === 'array') return () => [];
  if (kind === 'map') return () => new Map();
  if (kind === 'set') return () => new Set();
  return contents && isRecord(contents) ? () => ({}) : undefined;
}

function put(container: object, { key, via }: Step, value: unknown): void {
  if (via !== 'map') writeField(container, key as PropertyKey, value === ABSENT ? undefined : value);
  else if (value !== ABSENT) (container as Map<unknown, unknown>).set(key, value);
}

/** Without `indexes`, which of the elements are left over is not known, and all are kept. */
function addLeftovers(
  container: object,
  elements: readonly unknown[],
  indexes: readonly number[] | undefined,
): void {
  if (Array.isArray(container)) for (let n = elements.length; n > 0; n--) container.push(MATCHED);
  for (const index of indexes ?? elements.keys()) {
    const element = elements[index];
    if (Array.isArray(container)) container[index] = element;
    else if (container instanceof Set) container.add(element);
    else
      (container as Map<unknown, unknown>).set((element as MapEntry).mapKey, (element as MapEntry).mapValue);
  }
}
