import { tagOf } from '../shared/objects.js';
import { assertKeyed, hasKey } from './objects.js';

/**
 * A new object with only the given keys. A key that the object lacks stays absent.
 *
 * @example
 * projectKeys({ id: 1, name: 'Ada', role: 'admin' }, ['id', 'name']); // { id: 1, name: 'Ada' }
 */
export function projectKeys<T extends object, K extends keyof T>(object: T, keys: readonly K[]): Pick<T, K>;
/**
 * A new object with those of the given keys that `keep` accepts.
 *
 * @example
 * projectKeys({ id: 1, name: null }, ['id', 'name'], (key, value) => value !== null); // { id: 1 }
 */
export function projectKeys<T extends object, K extends keyof T>(
  object: T,
  keys: readonly K[],
  keep: ((key: K, value: T[K]) => unknown) | undefined,
): Partial<Pick<T, K>>;
export function projectKeys(
  object: object,
  keys: readonly PropertyKey[],
  keep: (key: PropertyKey, value: unknown) => unknown = () => true,
): object {
  assertKeyed(object, 'projectKeys: the first argument');
  if (tagOf(keys) !== 'Array') throw new TypeError(`projectKeys: keys must be an array, got ${tagOf(keys)}`);
  if (typeof keep !== 'function') {
    throw new TypeError(`projectKeys: keep must be a function, got ${tagOf(keep)}`);
  }
  const kept: [PropertyKey, unknown][] = [];
  for (const key of keys) {
    if (!['string', 'number', 'symbol'].includes(typeof key)) {
      throw new TypeError(`projectKeys: a key must be a string, a number or a symbol, got ${tagOf(key)}`);
    }
    if (!hasKey(object, key)) continue;
    const value: unknown = Reflect.get(object, key);
    const verdict = keep(key, value);
    if (tagOf(verdict) === 'Promise') throw new TypeError('projectKeys: keep must not be async');
    if (verdict) kept.push([key, value]);
  }
  return Object.fromEntries(kept);
}
