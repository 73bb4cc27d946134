import { tagOf } from '../shared/objects.js';

export type OwnField = [key: string | symbol, value: unknown];

/** Throws unless `value` keeps its data in properties, which a Map or an array does not. */
export function assertKeyed(value: unknown, name: string): asserts value is object {
  const tag = tagOf(value);
  if (tag !== 'Object' && tag !== 'Module' && tag !== 'Error') {
    throw new TypeError(`${name} must be an object with keys, got ${tag}`);
  }
}

/** Own enumerable properties, symbols included. */
export function entriesOf(object: object): OwnField[] {
  return Reflect.ownKeys(object)
    .filter((key) => Object.prototype.propertyIsEnumerable.call(object, key))
    .map((key) => [key, Reflect.get(object, key)]);
}

/** Whether the object or its class has the key. What `Object.prototype` gives does not count. */
export function hasKey(object: object, key: PropertyKey): boolean {
  return Object.hasOwn(object, key) || (key in object && !(key in Object.prototype));
}
