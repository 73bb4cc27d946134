import type { Fields } from '../../compare/values/fields.js';
import { kindOf } from '../../compare/values/kind.js';
import { isMockObject } from '../../compare/values/libraries/mocks.js';
import { isObject } from '../../shared/objects.js';

/** Values in one row. It bounds the work on cycles and on shared parts, which a `Snapshot` copies only once. */
const MAX_VALUES = 300;

let valuesLeft = 0;
let refused = new Set<object>();

/** A copy of each small tree of plain objects, arrays and primitives, such as a row. Anything else gives `undefined`. */
export function plainCopies(rows: readonly unknown[]): (object | undefined)[] {
  try {
    return rows.map((row) => {
      valuesLeft = MAX_VALUES;
      return isObject(row) ? copyTree(row) : undefined;
    });
  } finally {
    refused = new Set();
  }
}

const { getOwnPropertySymbols, hasOwn, values } = Object;

function copyTree(source: object): object | undefined {
  const kind = kindOf(source);
  if (getOwnPropertySymbols(source).length > 0) return undefined;
  if (kind === 'date') return values(source).length === 0 ? new Date(source.valueOf() as number) : undefined;
  if (kind === 'array') {
    const list = values(source) as unknown[];
    // A hole or a named field.
    if (list.length !== (source as unknown[]).length || (source as unknown[]).includes(undefined))
      return undefined;
    for (let index = 0; index < list.length; index++)
      if (!copyInner(list as object as Fields, index)) return undefined;
    return list;
  }
  if (kind !== 'plain' || isMockObject(source)) return undefined;
  const copy: Fields = { ...source };
  for (const key in copy) if (hasOwn(copy, key) && !copyInner(copy, key)) return undefined;
  return copy;
}

function copyInner(copy: Fields, key: PropertyKey): boolean {
  const inner = copy[key];
  if (valuesLeft-- <= 0) return false;
  if (!isObject(inner)) return typeof inner !== 'function';
  // A large part that all rows share, such as their parent, is looked at once.
  if (refused.size > 0 && refused.has(inner)) return false;
  copy[key] = copyTree(inner);
  if (copy[key]) return true;
  refused.add(inner);
  return false;
}
