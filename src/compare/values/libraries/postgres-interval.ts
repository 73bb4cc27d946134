import { hasMethods } from '../fields.js';
import { classNameOf } from '../kind.js';
import type { Library } from '../types.js';

/** The intervals of pg. A unit that is zero has no field, so the zero interval has none, and yet hides nothing. */
export const postgresInterval: Library = (sample) =>
  hasMethods(sample, 'toPostgres', 'toISO')
    ? (interval: object) => ({ kind: 'record', fields: interval, name: classNameOf(interval), isWhole: true })
    : undefined;
