import { isObject, writeField } from '../../shared/objects.js';
import { Object } from '../globals.js';
import { fieldsOf, methodOf, type Fields } from './fields.js';
import { canIterate, itemsOf } from './iterables.js';
import { classNameOf, kindOf, prototypesOf } from './kind.js';
import { privateFieldsOf } from './private-fields.js';
import type { InstanceContents, Method } from './types.js';

/** What an instance of an unknown class holds: its fields, and whatever else shows state that they may not. */
export function instanceContents(value: object): InstanceContents {
  const isNode = methodOf(value, 'isEqualNode');
  const equals = isNode ?? methodOf(value, 'equals');
  const toJSON = methodOf(value, 'toJSON');
  const isIterable = !isNode && canIterate(value);
  const hidesState = showsNoState(value);
  const isEntity = equals && !isNode && ('id' in value || '_id' in value);
  const hasPrivateFields = privateFieldsOf(value).length > 0;
  return {
    kind: 'instance',
    fields: value,
    name: classNameOf(value),
    hidesState,
    equals,
    isEntity,
    json:
      toJSON && (hidesState || equals || hasPrivateFields)
        ? () => jsonOf(value, toJSON, hidesState)
        : undefined,
    properties: hidesState || (isEntity && hasPrivateFields) ? () => propertiesOf(value) : undefined,
    items: isIterable ? (isWhole) => itemsOf(value, isWhole) : undefined,
  };
}

/** Behind a Proxy, such as Vue's, a method cannot reach private fields. Fields, if there are any, must then do. */
function jsonOf(value: object, toJSON: Method, isAllThereIs: boolean): unknown {
  try {
    return toJSON.call(value);
  } catch (error) {
    if (isAllThereIs) throw error;
    return undefined;
  }
}

/** Whether an instance has state and no field that shows it, as far as that can be told from outside. */
function showsNoState(value: object): boolean {
  if (Object.keys(value).length > 0) return false;
  if (Symbol.toStringTag in value) return true;
  if (fieldsOf(value).length > 0) return false;
  return (
    Reflect.ownKeys(value).length > 0 ||
    privateFieldsOf(value).length > 0 ||
    prototypesOf(value).some((link) => Reflect.ownKeys(link).some((key) => key !== 'constructor'))
  );
}

/** The state that getters and non-enumerable properties show. */
export function propertiesOf(value: object): Fields {
  const properties: Fields = {};
  for (const owner of [value, ...prototypesOf(value)]) {
    for (const [key, member] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      if (owner === value ? member.enumerable : !('get' in member)) continue;
      try {
        const result = (value as Fields)[key];
        if (isState(result, (value as Fields)[key])) writeField(properties, key, result);
      } catch {
        // A getter that throws in this state shows nothing of it.
      }
    }
  }
  return properties;
}

/** Takes two readings of one property. An object that is made anew each time may lead on without end. */
function isState(first: unknown, second: unknown): boolean {
  if (!isObject(first)) return typeof first !== 'function' && Object.is(first, second);
  if (kindOf(first) === 'opaque') return false;
  if (first === second || ['date', 'binary', 'url'].includes(kindOf(first))) return true;
  if (!isObject(second) || !['plain', 'array', 'set', 'map'].includes(kindOf(first))) return false;
  // A defensive copy holds the same things both times.
  const [left, right] = [first, second].map((copy): unknown[] =>
    Symbol.iterator in copy ? [...(copy as Iterable<unknown>)].flat() : Object.values(copy),
  );
  return left!.every((inner, index) => Object.is(inner, right![index]));
}
