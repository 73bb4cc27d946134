import { isObject, writeField } from '../../shared/objects.js';
import { isAnotherView, type Pair, type Requirement } from '../equality/inspect.js';
import type { MapEntry } from '../equality/maps.js';
import { checkDepth } from '../limits.js';
import { PairTable } from '../pair-table.js';
import { bodyOf } from '../protocol.js';
import type { Step } from '../step.js';
import { patternContents } from '../unwrap.js';
import { isComparedByFields } from '../values/contents.js';
import { decide } from '../verdict/decide.js';
import type { Budget } from './budget.js';
import { run, type Task } from './trampoline.js';

export type Sides = [expected: unknown, actual: unknown];
/** The two sides of a pair, or `undefined` if it fails only because a cycle leads back to a difference that is shown already. */
type Found = Sides | undefined;

/** Stands in a list for an element that matches. */
const MATCHED = '_';
const ABSENT = Symbol('absent');

/** The two-sided result of a pair that does not match: both values, cut down to what differs. */
export function sidesOf(root: Pair, budget: Budget): Sides {
  const { verdictWalk } = budget;
  const built = new PairTable<{ found: Found }>();

  function* cut(pair: Pair, depth: number): Task<Found> {
    const { expected, actual, mode } = pair;
    checkDepth(depth);
    const innerPattern = bodyOf(expected)?.innerPattern;
    if (innerPattern?.role === 'scope')
      return yield cut({ expected: innerPattern.pattern, actual, mode: mode.within(innerPattern) }, depth);
    const make = isObject(actual) ? containerFor(expected) : undefined;
    if (!make) return [expected, actual];
    const earlier = built.get(expected, actual, mode);
    if (earlier) return earlier.found;
    const { outcome, requirements } = verdictWalk.inspect(pair);
    if (outcome !== true) return [expected, actual];

    const entry: { found: Found } = { found: undefined };
    built.set(expected, actual, mode, entry);
    const sides: [object, object] = [make(), make()];
    let differs = false;
    for (const requirement of requirements) {
      if (!isAnotherView(requirement)) differs = (yield* fill(sides, requirement, depth + 1)) || differs;
      else if (!differs && !verdictWalk.answer(decide(requirement, verdictWalk)))
        return (entry.found = [expected, actual]);
    }
    return (entry.found = differs ? sides : undefined);
  }

  /** Adds what fails of a requirement to both containers, and says whether anything did. */
  function* fill(
    sides: [object, object],
    requirement: Requirement,
    depth: number,
  ): Generator<Task<Found>, boolean, Found> {
    if (requirement.type === 'pair' || requirement.type === 'only') {
      let found: Found;
      if (requirement.type === 'only')
        found = requirement.side === 'expected' ? [requirement.value, ABSENT] : [ABSENT, requirement.value];
      else if (!verdictWalk.test(requirement.expected, requirement.actual, requirement.mode))
        found = yield cut(requirement, depth);
      found?.forEach((value, side) => put(sides[side]!, requirement.step!, value));
      return found !== undefined;
    }
    let differs = false;
    if (requirement.type === 'list') {
      const { expected, actual } = requirement;
      for (let index = 0; index < Math.max(expected.length, actual.length); index++) {
        const mode = requirement.mode.step(index);
        let found: Found = mode && [expected[index], actual[index]];
        if (mode && found && index < expected.length && index < actual.length) {
          const pair = { expected: found[0], actual: found[1], mode };
          found = verdictWalk.test(pair.expected, pair.actual, mode) ? undefined : yield cut(pair, depth);
        }
        if (index < expected.length) (sides[0] as unknown[]).push(found ? found[0] : MATCHED);
        if (index < actual.length) (sides[1] as unknown[]).push(found ? found[1] : MATCHED);
        differs ||= found !== undefined;
      }
    } else if (requirement.type === 'bag') {
      const { patterns, items, extras } = requirement.bag;
      const left = budget.pair(requirement.bag, requirement.mode)?.leftovers();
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
  return contents && isComparedByFields(contents) ? () => ({}) : undefined;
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
