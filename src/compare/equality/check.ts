import { Number, Object } from '../globals.js';
import { baseOf, isRecord, kindOf, type Kind } from '../kind.js';
import type { Mode } from '../mode.js';
import { bodyOf, isObject, type Outcome, type Walk } from '../protocol.js';
import { isIndex, sameArrays } from './arrays.js';
import { firstUnequalElement } from './binary.js';
import { sameErrors } from './errors.js';
import { refuseFactory } from './factories.js';
import { sameFields, sameFieldsBesides } from './fields.js';
import { askMatcher, askTesters, isMatcher } from './foreign.js';
import { sameInstances } from './instances.js';
import { sameEntries, sameMaps } from './maps.js';

const REGEXP_IS_DATA = 'a RegExp matches only a RegExp; to test a string, write dontCare.string(regexp)';
const BY_IDENTITY = 'it cannot be looked into, so it matches only itself';

/**
 * The one definition of equality, for one level of two values that are not identical.
 * Whatever lies deeper is demanded of `walk`, so every pass shares this code.
 */
export function check(expected: unknown, actual: unknown, mode: Mode, walk: Walk): Outcome {
  if (!isObject(expected)) return checkPrimitive(expected, actual, mode, walk);
  const kind = kindOf(expected);
  if (kind === 'rule') return bodyOf(expected)!.check(actual, walk, mode);
  if (isMatcher(expected)) return askMatcher(expected, actual, walk);
  const opinion = walk.testers.length > 0 ? askTesters(expected, actual, walk) : undefined;
  if (opinion !== undefined) return opinion;
  if (!isObject(actual)) return kind === 'regexp' && typeof actual === 'string' && REGEXP_IS_DATA;

  const actualKind = kindOf(actual);
  if (kind === 'plain' && actualKind === 'plain') return sameFields(expected, actual, mode, walk);
  if (isRecord(kind)) return isRecord(actualKind) && sameInstances(expected, actual, mode, walk);
  if (kind !== actualKind) return false;
  if (kind === 'array') return sameArrays(expected as unknown[], actual as unknown[], mode, walk);
  return baseOf(expected) === baseOf(actual) && checkBuiltIn(kind, expected, actual, mode, walk);
}

function checkPrimitive(expected: unknown, actual: unknown, mode: Mode, walk: Walk): Outcome {
  if (Object.is(expected, actual)) return true;
  if (mode.json && typeof expected === 'bigint' && isHugeInteger(actual)) return expected === BigInt(actual);
  refuseFactory(expected);
  const opinion = walk.testers.length > 0 ? askTesters(expected, actual, walk) : undefined;
  return opinion ?? (typeof expected === 'function' && typeof actual === 'function' && BY_IDENTITY);
}

function isHugeInteger(value: unknown): value is number {
  return Number.isInteger(value) && !Number.isSafeInteger(value);
}

function checkBuiltIn(kind: Kind, expected: object, actual: object, mode: Mode, walk: Walk): Outcome {
  switch (kind) {
    case 'date':
      return Object.is(expected.valueOf(), actual.valueOf()) && sameFields(expected, actual, mode, walk);
    case 'boxed': {
      const [wanted, found] = [expected.valueOf(), actual.valueOf()];
      return (
        (wanted === found || Object.is(wanted, found)) &&
        sameFieldsBesides(isIndex, expected, actual, mode, walk)
      );
    }
    case 'regexp': {
      const [wanted, found] = [expected as RegExp, actual as RegExp];
      return (
        wanted.source === found.source &&
        wanted.flags === found.flags &&
        sameFields(wanted, found, mode, walk)
      );
    }
    case 'error':
      return sameErrors(expected, actual, mode, walk);
    case 'map': {
      const [wanted, found] = [expected as Map<unknown, unknown>, actual as Map<unknown, unknown>];
      return sameMaps(wanted, found, mode, walk) && sameFields(wanted, found, mode, walk);
    }
    case 'set': {
      const [patterns, items] = [[...(expected as Set<unknown>)], [...(actual as Set<unknown>)]];
      return (
        walk.bag({ patterns, items, extras: false, via: 'member' }, mode) &&
        sameFields(expected, actual, mode, walk)
      );
    }
    case 'binary':
      walk.work += (expected as ArrayBuffer).byteLength >>> 4;
      return firstUnequalElement(expected, actual) < 0;
    case 'url':
      return (expected as URL).href === (actual as URL).href;
    case 'entries':
      return sameEntries(expected as URLSearchParams, actual as URLSearchParams, mode, walk);
    default:
      return BY_IDENTITY;
  }
}
