import { isObject } from '../shared/objects.js';
import { EXACT, type Mode } from './mode.js';
import { bodyOf } from './protocol.js';
import { contentsOf, isMatchedByFields } from './values/contents.js';
import { hasKind, kindOf } from './values/kind.js';
import { isMatcherOfKind, runnerMatcherName, type ForeignMatcher } from './values/matchers.js';
import type { Contents } from './values/types.js';

/** A pattern with the rules that only wrap it taken off. */
export interface Unwrapped {
  readonly value: unknown;
  readonly mode: Mode;
  /** Whether `value` lists only some elements of the list that it matches. */
  readonly subset: boolean;
}

export function unwrap(pattern: unknown, outer: Mode): Unwrapped {
  let value = pattern;
  let mode = outer;
  for (
    let innerPattern = bodyOf(value)?.innerPattern;
    innerPattern;
    innerPattern = bodyOf(value)?.innerPattern
  ) {
    value = innerPattern.pattern;
    mode = mode.within(innerPattern);
    if (innerPattern.role === 'subset') return { value, mode, subset: true };
  }
  // A runner's container requires its sample of the engine too, with none of the options around it.
  const name = runnerMatcherName(value);
  const sample = name && (value as ForeignMatcher).sample;
  // With an empty sample, some runners take any value at all.
  if (name === 'ArrayContaining' && Array.isArray(sample) && sample.length > 0)
    return { value: sample, mode: EXACT, subset: true };
  if (name === 'ObjectContaining' && hasKind(sample, 'plain') && Object.keys(sample).length > 0)
    return { value: sample, mode: EXACT.within({ partial: true }), subset: false };
  return { value, mode, subset: false };
}

/** What a pattern holds. A primitive has nothing, and neither has a pattern that decides by itself, such as a rule. */
export function patternContents(pattern: unknown): Contents | undefined {
  if (!isObject(pattern)) return undefined;
  const kind = kindOf(pattern);
  if (isMatcherOfKind(pattern, kind)) return undefined;
  const contents = contentsOf(pattern, kind);
  if (contents.kind === 'rule' || (contents.kind === 'instance' && !isMatchedByFields(contents)))
    return undefined;
  return contents;
}

export function decidesByItself(pattern: unknown): boolean {
  return isObject(pattern) && !patternContents(pattern);
}
