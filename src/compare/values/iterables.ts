import { isObject } from '../../shared/objects.js';
import { MAX_YIELDED } from '../limits.js';
import { count } from '../text/escape.js';
import { methodOf } from './fields.js';
import { classNameOf, kindOf } from './kind.js';

/** All that an iterable yields. */
export function collect<Item>(iterable: Iterable<Item>): Item[] {
  const items: Item[] = [];
  for (const item of iterable) {
    if (items.push(item) > MAX_YIELDED) {
      throw new RangeError(
        `An instance of ${classNameOf(iterable)} yields more than ${count(MAX_YIELDED)} values, which is the iteration limit. ` +
          'If it is endless, name its fields in a plain pattern.',
      );
    }
  }
  return items;
}

/** An iterator that takes from its object's queue, or moves its object's cursor. */
const CONSUMING = /\bthis\.(#?\w+\.)?(shift|pop|dequeue)\(|\bthis\.#?\w+(\+\+|--| [+-]= )|(\+\+|--)this\./;

/** Whether an instance has an iterator that, by its source, leaves it as it is. */
export function canIterate(value: object): boolean {
  const start = methodOf(value, Symbol.iterator);
  return start !== undefined && !CONSUMING.test(Function.prototype.toString.call(start));
}

/** What an instance yields. If it holds or hands out one stored iterator, which reading would use up, that iterator itself. */
export function itemsOf(value: object): readonly unknown[] {
  const held = Object.values(value).find(
    (field) => isObject(field) && kindOf(field) === 'opaque' && 'next' in field,
  ) as unknown;
  if (held) return [held];
  const start = methodOf(value, Symbol.iterator)!;
  const iterator = start.call(value);
  if (!isObject(iterator) || iterator === start.call(value)) return [iterator];
  const items = collect(value as Iterable<unknown>);
  if (items.length > 0 && (iterator as Iterator<unknown>).next().done) {
    throw new TypeError(
      `An instance of ${classNameOf(value)} can be iterated only once, so it cannot be compared. Spread it into an array first.`,
    );
  }
  (iterator as Iterator<unknown>).return?.();
  return items;
}

/** What an instance would yield if it had its fields and no other state, or `undefined` if it needs more. */
export function itemsFromFields(value: object): readonly unknown[] | undefined {
  try {
    const copy = Object.setPrototypeOf({ ...value }, Object.getPrototypeOf(value) as object) as object;
    return collect(copy as Iterable<unknown>);
  } catch {
    return undefined;
  }
}
