import { isObject } from '../../shared/objects.js';
import { bodyOf } from '../protocol.js';
import { addTo, numbering } from '../../shared/tables.js';
import { contentsOf } from '../values/contents.js';
import { fieldsOf, type Fields } from '../values/fields.js';
import { kindOf } from '../values/kind.js';

const MAX_VALUES = 500;
const MAX_DEPTH = 20;

/**
 * Groups patterns that are written alike, and so match the same items: one of a group can be tried for all.
 * Whatever is too large to serialize, or of another kind, goes by identity, which only makes more groups.
 */
export function groupIdenticalPatterns(patterns: readonly unknown[], among: readonly number[]): number[][] {
  const idOf = numbering();
  let left = 0;

  const serialize = (value: unknown, depth: number): string => {
    if (!isObject(value) || left-- <= 0 || depth > MAX_DEPTH) return String(idOf(value));
    const all = (values: readonly unknown[]): string =>
      values.map((inner) => serialize(inner, depth + 1)).join();
    const kind = kindOf(value);
    if (kind === 'rule') return `<${all(bodyOf(value)!.madeOf)}>`;
    const head = headOf(value);
    if (head === undefined) return String(idOf(value));
    const keys = fieldsOf(value);
    const fields = all(keys.map((key) => (value as Fields)[key]));
    return `${kind}{${idOf(head)}:${keys.map(idOf).join()}:${fields}}`;
  };

  const groups = new Map<string, number[]>();
  for (const index of among) {
    left = MAX_VALUES;
    addTo(groups, serialize(patterns[index], 0), index);
  }
  return [...groups.values()];
}

/** What, beside its fields, decides how an object matches; `undefined` where that cannot be serialized. */
function headOf(value: object): unknown {
  if (Array.isArray(value)) return value.length;
  switch (contentsOf(value).kind) {
    case 'plain':
      return '';
    case 'date':
      return value.valueOf();
    case 'regexp':
      return (value as RegExp).toString();
    default:
      return undefined;
  }
}
