import { limitError } from '../../shared/errors.js';
import { isObject, writeField } from '../../shared/objects.js';
import { MAX_YIELDED } from '../limits.js';
import { count } from '../text/escape.js';
import { fieldsOf, isField, methodOf } from './fields.js';
import { classNameOf, hasKind, kindOf } from './kind.js';
import { privateFieldsOf, privateFieldsReadBy } from './private-fields.js';

/** From this many values on, a sequence may be endless. */
const LONG = 10_000;
/** The instance, its fields, and theirs. A cursor or a queue is seldom deeper. */
const LEVELS = 3;

/** All that an iterable yields, or nothing if it is long and `isNeedless`. */
export function collect<Item>(
  iterable: Iterable<Item>,
  isNeedless?: () => boolean,
  items: Item[] = [],
): Item[] {
  for (const item of iterable) {
    items.push(item);
    if (items.length === LONG && isNeedless?.()) return [];
    if (items.length > MAX_YIELDED) {
      throw limitError(
        `An instance of ${classNameOf(iterable)} yields more than ${count(MAX_YIELDED)} values, which is the iteration limit. ` +
          'If it is endless, name its fields in a plain pattern.',
      );
    }
  }
  return items;
}

const TAKING = /\bthis\.(#?\w+\.)?(shift|pop|dequeue)\(/;
const MOVING = /\bthis\.(#?\w+)(?:\+\+|--| [+-]= | = this\.\1 [+-] )|(?:\+\+|--)this\.(#?\w+)/g;
const COMMENT = /\/\*[^]*?\*\/|(?<!:)\/\/.*/g;

function sourceOfIterator(value: object): string | undefined {
  const start = methodOf(value, Symbol.iterator);
  return start && Function.prototype.toString.call(start).replace(COMMENT, '');
}

/** Whether an instance has an iterator that, by its source, neither takes from its queue nor moves its cursor. */
export function canIterate(value: object): boolean {
  const source = sourceOfIterator(value);
  return source !== undefined && !TAKING.test(source) && source.search(MOVING) < 0;
}

/** Whether an iterator that cannot be run would yield from state that no field shows, nor `toJSON` if that counts. */
export function hasUnseenItems(value: object, isJsonCompared: boolean): boolean {
  const source = sourceOfIterator(value);
  if (source === undefined || canIterate(value)) return false;
  const cursors = Array.from(source.matchAll(MOVING), ([, after, before]) => after ?? before);
  const shown = isJsonCompared ? privateFieldsReadBy(value, ['toJSON']) : [];
  const notEnumerable = Object.getOwnPropertyNames(value).filter(
    (key) => !isField(value, key) && source.includes(`this.${key}`),
  );
  return [...privateFieldsReadBy(value, [Symbol.iterator]), ...notEnumerable].some(
    (name) => !cursors.includes(name) && !shown.includes(name),
  );
}

/**
 * What an instance yields. Where it holds or hands out one stored iterator, the only item is that iterator.
 * There are no items where its fields decide them, and reading them would change the instance or might never end.
 * With `isWhole`, a long sequence is read all the same.
 */
export function itemsOf(value: object, isWhole = false): readonly unknown[] {
  const held = Object.values(value).find((field) => hasKind(field, 'opaque') && 'next' in field) as unknown;
  if (held) return [held];
  const trial = tryIterating(value);
  if (trial === 'changes') return [];
  const start = methodOf(value, Symbol.iterator)!;
  const iterator = start.call(value);
  if (!isObject(iterator) || iterator === start.call(value)) return [iterator];
  const items = collectUntilThrow(value, isWhole);
  // The first iterator must agree with the last on whether there is anything.
  if (Boolean((iterator as Iterator<unknown>).next().done) === (items.length > 0 || trial !== undefined)) {
    throw new TypeError(
      `An instance of ${classNameOf(value)} can be iterated only once, so it cannot be compared. Spread it into an array first.`,
    );
  }
  (iterator as Iterator<unknown>).return?.();
  return items;
}

/** What an instance would yield if it had its fields and no other state, or `undefined` if it needs more. */
export function itemsFromFields(value: object, isWhole = false): readonly unknown[] | undefined {
  if (tryIterating(value) === 'changes') return [];
  try {
    const copy = Object.setPrototypeOf({ ...value }, Object.getPrototypeOf(value) as object) as object;
    return collectUntilThrow(copy, isWhole);
  } catch {
    return undefined;
  }
}

/** A result type yields itself for `yield*`, and throws if it is asked for more. With private state, that could hide items. */
function collectUntilThrow(value: object, isWhole: boolean): readonly unknown[] {
  const items: unknown[] = [];
  try {
    return collect(value as Iterable<unknown>, () => !isWhole && isDecidedByFields(value), items);
  } catch (error) {
    if (items.length !== 1 || privateFieldsOf(value).length > 0) throw error;
    return items;
  }
}

/** Whether instances of this class that have equal fields must yield the same. */
function isDecidedByFields(value: object): boolean {
  const reached = new Set([value]);
  for (const held of reached) {
    const kind = kindOf(held);
    if (kind === 'instance' && Reflect.ownKeys(held).length > fieldsOf(held).length) return false;
    if (kind === 'instance' && held !== value && privateFieldsOf(held).length > 0) return false;
    const parts = partsOf(held);
    // The sequence may be these, whose order no comparison of fields sees.
    if (kind !== 'array' && parts.length >= LONG) return false;
    for (const part of parts) if (isObject(part)) reached.add(part);
  }
  return tryIterating(value) !== undefined;
}

/**
 * Takes two steps of an instance's iterator on a copy, to see whether that changes the copy, as a cursor or a queue would.
 * Gives `undefined` if the copy yields nothing, as where the iterator needs private state.
 */
function tryIterating(value: object): 'changes' | 'yields' | undefined {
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
function partsOf(value: object): unknown[] {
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
