import { fieldsOf, type Fields } from './fields.js';
import { writeField } from '../../shared/objects.js';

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
