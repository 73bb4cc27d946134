import { isObject } from '../../shared/objects.js';
import { VARIABLE } from '../../shared/symbols.js';
import { Set } from '../globals.js';
import { MAX_DEPTH } from '../limits.js';
import { bodyOf } from '../protocol.js';
import { contentsOf } from './contents.js';
import { fieldsOf, type Fields } from './fields.js';
import { isMatcher } from './matchers.js';

/**
 * Whether `test` holds for a value or anything in it, a rule's arguments too.
 * With `intoMatchers`, the arguments of the runners' matchers are searched as well.
 */
export function containsValue(
  root: unknown,
  test: (value: unknown) => boolean,
  intoMatchers = false,
): boolean {
  const seen = new Set<object>();
  let level: (readonly unknown[])[] = [[root]];
  // Getters can make a value endless.
  for (let depth = 0; level.length > 0 && depth <= MAX_DEPTH && seen.size < 1_000_000; depth++) {
    const below: (readonly unknown[])[] = [];
    for (const values of level) {
      for (const inner of values) {
        if (test(inner)) return true;
        if (!isObject(inner) || seen.has(inner)) continue;
        seen.add(inner);
        below.push(valuesIn(inner, intoMatchers));
      }
    }
    level = below;
  }
  return false;
}

export function containsCapture(pattern: unknown): boolean {
  return containsValue(pattern, (value) => isObject(value) && VARIABLE in value);
}

function valuesIn(value: object, intoMatchers: boolean): readonly unknown[] {
  try {
    if (isMatcher(value)) return bodyOf(value)?.madeOf ?? (intoMatchers ? [value.sample] : []);
    const contents = contentsOf(value);
    switch (contents.kind) {
      case 'rule':
        return bodyOf(value)!.madeOf;
      case 'array':
        return contents.items;
      case 'map':
      case 'set':
        return [...contents.items];
      case 'plain':
      case 'instance':
      case 'record':
      case 'error':
        return fieldsOf(contents.fields).map((key) => (contents.fields as Fields)[key]);
      default:
        return [];
    }
  } catch {
    // A getter that throws is the comparison's business, if it reads that field at all.
    return [];
  }
}
