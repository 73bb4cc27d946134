import { assertKeyed, entriesOf } from './objects.js';

/**
 * A new object with each string key replaced by `Symbol.for(key)`, one level deep. Symbol keys stay.
 *
 * @example
 * symbolizeKeys({ id: 1 })[Symbol.for('id')]; // 1
 */
export function symbolizeKeys<T extends object>(object: T): Record<symbol, T[keyof T]> {
  assertKeyed(object, 'symbolizeKeys: the argument');
  const result: Record<symbol, unknown> = {};
  for (const [key, value] of entriesOf(object)) {
    const symbol = typeof key === 'string' ? Symbol.for(key) : key;
    if (Object.hasOwn(result, symbol)) {
      const name = JSON.stringify(symbol.description);
      throw new TypeError(`symbolizeKeys: the object has both ${name} and Symbol.for(${name})`);
    }
    result[symbol] = value;
  }
  return result as Record<symbol, T[keyof T]>;
}
