import type { Fields } from '../../compare/values/fields.js';
import { kindOf } from '../../compare/values/kind.js';
import { isMockObject } from '../../compare/values/libraries/mocks.js';
import { isObject } from '../../shared/objects.js';

/** Objects in one value. It bounds the work on cycles and on shared parts, which a `Snapshot` copies only once. */
const MAX_OBJECTS = 100;

let objectsLeft = 0;

/** A copy of a small tree of plain objects, arrays and primitives, such as a row, or `undefined` for anything else. */
export function plainCopy(value: object): object | undefined {
  objectsLeft = MAX_OBJECTS;
  return copyTree(value);
}

const { getOwnPropertySymbols, hasOwn, values } = Object;

function copyTree(source: object): object | undefined {
  const kind = kindOf(source);
  if (objectsLeft-- <= 0 || getOwnPropertySymbols(source).length > 0) return undefined;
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
  if (!isObject(inner)) return typeof inner !== 'function';
  return (copy[key] = copyTree(inner)) !== undefined;
}
