import { writeField } from '../../shared/objects.js';
import { Object } from '../globals.js';
import { prototypesOf } from './kind.js';
import { isMockObject } from './libraries/mocks.js';
import type { Method } from './types.js';

export type Fields = Record<PropertyKey, unknown>;

const INSPECT = Symbol.for('nodejs.util.inspect.custom');

/** A field is an own enumerable property, other than the method that prints the object, which Prisma makes for each row. */
export function isField(object: object, key: PropertyKey): boolean {
  return (
    Object.prototype.propertyIsEnumerable.call(object, key) &&
    (key !== INSPECT || typeof (object as Fields)[key] !== 'function')
  );
}

/** The keys of the fields, symbols too. */
export function fieldsOf(object: object): PropertyKey[] {
  const symbols = Object.getOwnPropertySymbols(object);
  const keys: PropertyKey[] = Object.keys(object);
  return symbols.length === 0 ? keys : keys.concat(symbols.filter((key) => isField(object, key)));
}

/** A plain object with those fields of another that `keep` accepts. */
export function pickFields(object: object, keep: (key: PropertyKey) => boolean): Fields {
  const picked: Fields = {};
  for (const key of fieldsOf(object)) if (keep(key)) writeField(picked, key, (object as Fields)[key]);
  return picked;
}

/** `object[key]`, own or inherited, enumerable or not. A class's methods and `Object.prototype` serve no key. */
export function readKey(object: object, key: PropertyKey): unknown {
  if (Object.hasOwn(object, key)) return (object as Fields)[key];
  if (key in object) return inheritsData(object, key) ? (object as Fields)[key] : undefined;
  // A Proxy can serve a key that it does not admit to having. A mock would make one up, and keep it.
  try {
    return isMockObject(object) ? undefined : (object as Fields)[key];
  } catch {
    return undefined;
  }
}

export function hasKey(object: object, key: PropertyKey): boolean {
  if (Object.hasOwn(object, key)) return true;
  return key in object ? inheritsData(object, key) : readKey(object, key) !== undefined;
}

function inheritsData(object: object, key: PropertyKey): boolean {
  const owner = prototypesOf(object).find((link) => Object.hasOwn(link, key));
  // With no owner, the key is of `Object.prototype` or of a Proxy.
  if (!owner) return !(key in Object.prototype);
  const isFunction = typeof Object.getOwnPropertyDescriptor(owner, key)!.value === 'function';
  return !isFunction || !Object.hasOwn(owner, 'constructor');
}

/** Asks with `in` first, since a Proxy may throw at an unknown key or make one up. */
export function methodOf(value: object, name: PropertyKey): Method | undefined {
  const method = name in value ? (value as Fields)[name] : undefined;
  return typeof method === 'function' ? (method as Method) : undefined;
}

export function hasMethods(value: object, ...names: PropertyKey[]): boolean {
  return names.every((name) => methodOf(value, name));
}

export function isIndex(key: string): boolean {
  return String(Number(key) >>> 0) === key && key !== '4294967295';
}

/** What counts of an error: name, message, cause, an AggregateError's list and own fields, but not the stack. */
export function errorFields(error: object, leftOut: readonly PropertyKey[] = []): Fields {
  const fields: Fields = {};
  for (const key of ['name', 'message', 'cause', 'errors', ...fieldsOf(error)]) {
    if (key === 'stack' || leftOut.includes(key)) continue;
    const value = (error as Fields)[key];
    if (value !== undefined || Object.hasOwn(error, key)) writeField(fields, key, value);
  }
  return fields;
}
