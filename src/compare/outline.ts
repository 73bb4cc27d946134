import { isMatcher } from './equality/foreign.js';
import { isMatchedByFields } from './equality/instances.js';
import { kindOf, type Kind } from './kind.js';
import type { Mode } from './mode.js';
import { bodyOf, isObject } from './protocol.js';

/** A pattern with the rules that only wrap it taken off. */
export interface Bare {
  readonly value: unknown;
  readonly mode: Mode;
  /** Whether `value` lists only some elements of the list that it matches. */
  readonly subset: boolean;
}

export function unwrap(pattern: unknown, outer: Mode): Bare {
  let value = pattern;
  let mode = outer;
  for (let outline = bodyOf(value)?.outline; outline; outline = bodyOf(value)?.outline) {
    value = outline.pattern;
    mode = mode.within(outline);
    if (outline.role === 'subset') return { value, mode, subset: true };
  }
  return { value, mode, subset: false };
}

/** The kind of a pattern; `rule` for anything that decides by itself, and `undefined` for a primitive. */
export function patternKind(pattern: unknown): Kind | undefined {
  if (!isObject(pattern)) return undefined;
  const kind = kindOf(pattern);
  return isMatcher(pattern) || (kind === 'instance' && !isMatchedByFields(pattern)) ? 'rule' : kind;
}
