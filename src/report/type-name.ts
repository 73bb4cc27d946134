import type { Difference } from '../compare/explain/difference.js';
import { escapeText } from '../compare/text/escape.js';
import { contentsOf } from '../compare/values/contents.js';
import { classNameOf } from '../compare/values/kind.js';
import { isMatcher } from '../compare/values/matchers.js';
import type { Contents } from '../compare/values/types.js';
import { isObject } from '../shared/objects.js';

const NAMES: Partial<Record<Contents['kind'], string>> = {
  plain: 'an object',
  instance: 'an object',
  record: 'an object',
  array: 'a list',
  binary: 'bytes',
  error: 'an error',
  map: 'a map',
  set: 'a set',
};

/** Such as "a string", "a list" or "null". */
export function typeNameOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (!isObject(value)) return `a ${typeof value}`;
  if (isMatcher(value)) return 'a rule';
  const contents = contentsOf(value);
  const name = contents.name ?? classNameOf(value);
  return NAMES[contents.kind] ?? `${/^[AEIO]/.test(name) ? 'an' : 'a'} ${escapeText(name)}`;
}

export function otherTypeOf({ expected, actual }: Difference): string {
  return `${typeNameOf(actual)} where ${typeNameOf(expected)} is expected`;
}
