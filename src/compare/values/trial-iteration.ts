import { isObject, writeField } from '../../shared/objects.js';
import { kindOf } from './kind.js';
import { privateFieldsReadBy } from './private-fields.js';

/** The instance, its fields, and theirs. A cursor or a queue is seldom deeper. */
const LEVELS = 3;

/**
 * Takes two steps of an instance's iterator on a copy, to see whether that changes the copy, as a cursor or a queue would.
 * Gives `undefined` if the copy yields nothing, as where the iterator needs private state.
 */
export function tryIterating(value: object): 'changes' | 'yields' | undefined {
  if (privateFieldsReadBy(value, [Symbol.iterator]).length > 0) return undefined;
  const copies: [copy: object, parts: unknown[]][] = [];
  try {
    const iterator = (copyOf(value, LEVELS, copies) as Iterable<unknown>)[Symbol.iterator]();
    if (iterator.next().done) return undefined;
    if (!iterator.next().done) iterator.return?.();
  } catch {
    return undefined;
  }
  const isChanged = copies.some(([copy, parts]) => {
    const now = partsOf(copy);
    return now.length !== parts.length || now.some((part, index) => !Object.is(part, parts[index]));
  });
  return isChanged ? 'changes' : 'yields';
}

/** The values in an object, and the keys of a Map. */
export function partsOf(value: object): unknown[] {
  if (Array.isArray(value)) return [...(value as unknown[])];
  const kind = kindOf(value);
  if (kind === 'map') return [...(value as Map<unknown, unknown>)].flat();
  return kind === 'set' ? [...(value as Set<unknown>)] : Object.values(value);
}

function copyOf(value: unknown, levels: number, copies: [object, unknown[]][]): unknown {
  if (!isObject(value) || levels === 0) return value;
  const kind = kindOf(value);
  let copy: object;
  if (kind === 'array') copy = partsOf(value);
  else if (kind === 'map') copy = new Map(value as Map<unknown, unknown>);
  else if (kind === 'set') copy = new Set(value as Set<unknown>);
  else if (kind === 'plain' || kind === 'instance') {
    copy = { ...value };
    for (const [key, field] of Object.entries(copy)) writeField(copy, key, copyOf(field, levels - 1, copies));
    // Such a copy has no private fields, so an iterator that reads them throws.
    Object.setPrototypeOf(copy, Object.getPrototypeOf(value) as object | null);
  } else return value;
  copies.push([copy, partsOf(copy)]);
  return copy;
}
