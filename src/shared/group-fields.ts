import { writeField } from './objects.js';
import { addTo } from './tables.js';

/** Name and value pairs as an object, with an array for a repeated name. */
export function groupFields<Value>(
  pairs: Iterable<readonly [string, Value]>,
): Record<string, Value | Value[]> {
  const fields = new Map<string, Value[]>();
  for (const [name, value] of pairs) addTo(fields, name, value);
  const record = recordMaker<Value | Value[]>(fields.keys())();
  for (const [name, values] of fields) writeField(record, name, values.length === 1 ? values[0] : values);
  return record;
}

/**
 * Gives a function that makes an object which is to get these keys. Assigning a key such as "404" to `{}` makes V8 keep a slot
 * for each lower number too, and `JSON.parse` does not.
 */
export function recordMaker<Value>(keys: Iterable<string>): () => Record<string, Value> {
  const numbered = [...keys].filter((key) => /^\d+$/.test(key));
  if (numbered.length === 0) return () => ({});
  const text = `{${numbered.map((key) => `"${key}":null`).join()}}`;
  return () => JSON.parse(text) as Record<string, Value>;
}
