import { isRecord, kindOf } from '../kind.js';
import { EXACT } from '../mode.js';
import { isObject, type Outcome, type Tester, type Walk } from '../protocol.js';
import { fieldsOf, type Fields } from './fields.js';
import { isMatchedByFields } from './instances.js';

/** An asymmetric matcher of Jest, Vitest or a plugin. */
export interface ForeignMatcher {
  asymmetricMatch(actual: unknown, testers: Tester[]): unknown;
  toAsymmetricMatcher?(): string;
  toString(): string;
  readonly sample?: unknown;
  readonly inverse?: boolean;
}

/** Whether the value is an asymmetric matcher, which rules are too. */
export function isMatcher(value: unknown): value is ForeignMatcher {
  return isObject(value) && typeof (value as Fields).asymmetricMatch === 'function';
}

/** The testers given to `expect.addEqualityTesters`. Jest and Vitest keep them under the same symbol. */
export function registeredTesters(): readonly Tester[] {
  const state = (globalThis as Fields)[Symbol.for('$$jest-matchers-object')];
  return (state as { customEqualityTesters?: Tester[] } | undefined)?.customEqualityTesters ?? [];
}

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
  const answer = matcher.asymmetricMatch(actual, [...walk.testers, byContent]);
  if (isObject(answer) && 'then' in answer) {
    throw new TypeError(
      `The asymmetric matcher ${matcher.toString()} is async. A pattern must answer at once.`,
    );
  }
  return matcher.inverse ? Boolean(answer) : checkContainer(matcher, actual, Boolean(answer), walk);
}

function needsEngine(pattern: unknown): boolean {
  if (!isObject(pattern) || isMatcher(pattern) || Array.isArray(pattern)) return false;
  const kind = kindOf(pattern);
  return !isRecord(kind) || (kind === 'instance' && !isMatchedByFields(pattern));
}

/**
 * Looks inside `objectContaining` and `arrayContaining`: to name the field that differs, and because
 * Jest's own take no testers, and so take any two Sets or Maps for equal.
 */
function checkContainer(matcher: ForeignMatcher, actual: unknown, answer: boolean, walk: Walk): boolean {
  const { sample } = matcher;
  if (!isObject(sample) || !isObject(actual)) return answer;
  const name = matcher.toString();
  if (name === 'ObjectContaining') {
    const matches = (key: PropertyKey): boolean =>
      walk.at(key, (sample as Fields)[key], (actual as Fields)[key], EXACT, 'key');
    return fieldsOf(sample).every(matches) && answer;
  }
  if (name === 'ArrayContaining' && answer && Array.isArray(sample) && Array.isArray(actual)) {
    return sample.every((pattern) => actual.some((item) => walk.test(pattern, item, EXACT)));
  }
  return answer;
}
