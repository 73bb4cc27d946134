import { equalityTesters } from '../../runner/matcher-context.js';
import { isObject } from '../../shared/objects.js';
import { EXACT } from '../mode.js';
import type { Outcome, Tester, Walk } from '../protocol.js';
import { containsValue } from '../values/contains-value.js';
import { contentsOf, isLibraryValue, isMatchedByFields } from '../values/contents.js';
import { fieldsOf, type Fields } from '../values/fields.js';
import { isMatcher, type ForeignMatcher } from '../values/matchers.js';

export const registeredTesters = equalityTesters as () => readonly Tester[];

export function askTesters(expected: unknown, actual: unknown, walk: Walk): boolean | undefined {
  const testers = [...walk.testers];
  for (const tester of testers) {
    const opinion = tester.call({ equals: walk.equals }, actual, expected, testers);
    if (opinion !== undefined) return Boolean(opinion);
  }
  return undefined;
}

export function askMatcher(matcher: ForeignMatcher, actual: unknown, walk: Walk): Outcome {
  // Without a tester for them, Vitest's containers take any two Sets or Maps for equal.
  const byContent: Tester = (pattern, value) =>
    needsEngine(pattern) ? walk.equals(value, pattern) : undefined;
  const ask = (): boolean => {
    const answer = matcher.asymmetricMatch(actual, [...walk.testers, byContent]);
    if (isObject(answer) && 'then' in answer) {
      throw new TypeError(
        `The asymmetric matcher ${matcher.toString()} is async. A pattern must answer at once.`,
      );
    }
    return Boolean(answer);
  };
  const contains = containerCheck(matcher, actual);
  if (!contains) return ask();

  // Jest's containers take no testers. They find any two Sets or Maps equal, and read a library's internals.
  const isRunnerRight = !containsValue(matcher.sample, isLibraryValue, true);
  const runnerFinds = isRunnerRight ? ask() !== Boolean(matcher.inverse) : true;
  if (!matcher.inverse) return contains((...pair) => walk.at(...pair), walk) && runnerFinds;
  return !runnerFinds || !contains((_, pattern, value) => walk.test(pattern, value, EXACT), walk);
}

function needsEngine(pattern: unknown): boolean {
  if (!isObject(pattern) || isMatcher(pattern) || Array.isArray(pattern)) return false;
  const contents = contentsOf(pattern);
  if (contents.kind !== 'instance') return contents.kind !== 'plain';
  return !isMatchedByFields(contents) || Boolean(contents.items ?? contents.json);
}

type Contains = (matchesAt: Walk['at'], walk: Walk) => boolean;

/** What `objectContaining`, `arrayContaining` or `arrayOf` requires of a value that is of its type, without any `not`. */
function containerCheck(matcher: ForeignMatcher, actual: unknown): Contains | undefined {
  if (!('sample' in matcher) || !isObject(actual)) return undefined;
  const { sample } = matcher;
  const name = typeof matcher.toString === 'function' ? matcher.toString().replace('Not', '') : '';
  if (!Array.isArray(actual)) {
    if (name !== 'ObjectContaining' || !isObject(sample)) return undefined;
    return (matchesAt) =>
      fieldsOf(sample).every(
        (key) =>
          matchesAt(key, (sample as Fields)[key], (actual as Fields)[key], EXACT, 'key') &&
          (key in actual || (sample as Fields)[key] !== undefined),
      );
  }
  if (name === 'ArrayOf')
    return (matchesAt) => actual.every((item, index) => matchesAt(index, sample, item, EXACT, 'index'));
  if (name !== 'ArrayContaining' || !Array.isArray(sample)) return undefined;
  return (_, walk) => sample.every((pattern) => actual.some((item) => walk.test(pattern, item, EXACT)));
}
