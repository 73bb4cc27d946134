import { writeField } from './objects.js';
import { recordMaker } from './record-maker.js';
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
