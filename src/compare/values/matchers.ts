import { isObject } from '../../shared/objects.js';
import { Object } from '../globals.js';
import type { Tester } from '../protocol.js';
import type { Fields } from './fields.js';
import { kindOf, type Kind } from './kind.js';
import { isMockObject } from './libraries/mocks.js';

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
  return isObject(value) && isMatcherOfKind(value, kindOf(value));
}

/** Asks before it reads, since a Proxy may make up any key. For plain data, `hasOwn` is enough and quicker than `in`. */
export function isMatcherOfKind(value: object, kind: Kind): value is ForeignMatcher {
  const has =
    kind === 'plain' || kind === 'array'
      ? Object.hasOwn(value, 'asymmetricMatch')
      : 'asymmetricMatch' in value;
  return has && typeof (value as Fields).asymmetricMatch === 'function' && !isMockObject(value);
}

/** Such as `ObjectContaining` or `ArrayNotContaining`, for a matcher of a runner that has a sample. */
export function runnerMatcherName(value: unknown): string | undefined {
  const hasSample = isObject(value) && Object.hasOwn(value, 'sample') && isMatcher(value);
  return hasSample && typeof value.toString === 'function' ? value.toString() : undefined;
}
