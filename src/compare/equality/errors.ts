import type { Mode } from '../mode.js';
import type { Walk } from '../protocol.js';
import { fieldsOf, readField, sameFields, writeField, type Fields } from './fields.js';

/** What counts of an error: name, message, cause, an AggregateError's list and own fields, but not the stack. */
export function errorFields(error: object): Fields {
  const fields: Fields = {};
  for (const key of ['name', 'message', 'cause', 'errors', ...fieldsOf(error)]) {
    const value = key === 'stack' ? undefined : (error as Fields)[key];
    if (value !== undefined || (key !== 'stack' && Object.hasOwn(error, key))) writeField(fields, key, value);
  }
  return fields;
}

export function sameErrors(expected: object, actual: object, mode: Mode, walk: Walk): boolean {
  const wanted = errorFields(expected);
  const found = errorFields(actual);
  for (const key of fieldsOf(wanted)) {
    if (!Object.hasOwn(found, key)) writeField(found, key, readField(actual, key));
  }
  return sameFields(wanted, found, mode, walk);
}
