import { isSameInJson } from '../../shared/large-integers.js';
import { isObject } from '../../shared/objects.js';
import { Array, Math, Number, Object } from '../globals.js';
import { Mode } from '../mode.js';
import { bodyOf, type Outcome, type Walk } from '../protocol.js';
import { kindOf } from '../values/kind.js';
import { isMockObject } from '../values/libraries/mocks.js';
import { isMatcherOfKind } from '../values/matchers.js';
import { sameArrays } from './arrays.js';
import { refuseFactory } from './factories.js';
import { sameFields } from './fields.js';
import { askMatcher, askTesters } from './foreign.js';
import { BY_IDENTITY, sameContents } from './objects.js';
import { isAwaitable, namesKeyOf } from './thenables.js';

const REGEXP_IS_DATA = 'a RegExp matches only a RegExp; to test a string, write dontCare.string(regexp)';

/**
 * The one definition of equality, for one level of two values that are not identical.
 * Whatever lies deeper is left to `walk`, so every pass shares this code.
 */
export function check(expected: unknown, actual: unknown, mode: Mode, walk: Walk): Outcome {
  // Only a short cut to what `checkAny` would do. It is small, so that V8 always inlines it.
  return isObjectLiteral(expected) &&
    isObjectLiteral(actual) &&
    walk.testers.length === 0 &&
    !Object.hasOwn(expected, 'asymmetricMatch') &&
    !isMockObject(expected) &&
    !(mode.partial && 'then' in actual)
    ? sameFields(expected, actual, mode, walk)
    : checkAny(expected, actual, mode, walk);
}

function isObjectLiteral(value: unknown): value is object {
  return isObject(value) && !Array.isArray(value) && Object.getPrototypeOf(value) === Object.prototype;
}

function checkAny(expected: unknown, actual: unknown, mode: Mode, walk: Walk): Outcome {
  if (!isObject(expected)) return checkPrimitive(expected, actual, mode, walk);
  const kind = kindOf(expected);
  if (kind === 'rule') return bodyOf(expected)!.check(actual, walk, mode);
  if (isMatcherOfKind(expected, kind)) return askMatcher(expected, actual, walk);
  const opinion = walk.testers.length > 0 ? askTesters(expected, actual, walk) : undefined;
  if (opinion !== undefined) return opinion;
  if (!isObject(actual)) return kind === 'regexp' && typeof actual === 'string' && REGEXP_IS_DATA;
  // A pattern for the result would find every key absent.
  if (mode.partial && isAwaitable(actual) && !isAwaitable(expected) && !namesKeyOf(actual, expected))
    return false;

  // Plain objects and arrays hold just what they show, so the common case skips `contentsOf`.
  if (kind === 'plain' && kindOf(actual) === 'plain' && !isMockObject(expected))
    return sameFields(expected, actual, mode, walk);
  if (kind === 'array' && Array.isArray(actual)) return sameArrays(expected as unknown[], actual, mode, walk);
  return sameContents(expected, actual, mode, walk);
}

/** Whether `===` alone decides what a pattern matches. It must agree with `checkPrimitive`, testers aside. */
export function matchesOnlyItself(pattern: unknown): boolean {
  return (
    typeof pattern === 'string' ||
    (typeof pattern === 'number' && Math.abs(pattern) <= Number.MAX_SAFE_INTEGER)
  );
}

function checkPrimitive(expected: unknown, actual: unknown, mode: Mode, walk: Walk): Outcome {
  if (Object.is(expected, actual)) return true;
  const isSame = mode.json ? isSameInJson(expected, actual) : undefined;
  if (isSame !== undefined) return isSame;
  refuseFactory(expected);
  const opinion = walk.testers.length > 0 ? askTesters(expected, actual, walk) : undefined;
  return opinion ?? (typeof expected === 'function' && typeof actual === 'function' && BY_IDENTITY);
}
