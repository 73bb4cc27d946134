import { collections } from './collections.js';
import { errors } from './errors.js';
import { records } from './records.js';
import { scalars } from './scalars.js';

/**
 * One row for each kind of value. `n` tells rows apart, and `value` is one of `values`.
 *
 * - `make(n, value)` and `again(n, value)` give equal instances.
 * - `plain(n, value)` is an exact pattern of built-ins, and `some(value)` one for `partial`.
 * - `set(instance, value)` changes an instance in place.
 * - `place` is the end of the path at which the two values differ, and `shown` how they are printed.
 */
export const samples = [...records, ...collections, ...scalars, ...errors].map((sample) => {
  const values = sample.values ?? ['Oslo', 'Rome'];
  return { values, shown: values.map((value) => JSON.stringify(value)), again: sample.make, ...sample };
});
