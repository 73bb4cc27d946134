import { isField, type Fields } from '../fields.js';
import { hasKind } from '../kind.js';

/** A TZDate of @date-fns/tz, or the copy of one. */
export function isZonedDate(date: object): boolean {
  const { internal } = date as Fields;
  const hasZone = Symbol.for('constructDateFrom') in date || isField(date, 'timeZone');
  return hasZone && hasKind(internal, 'date');
}

export function isZoneField(key: string): boolean {
  return key === 'timeZone' || key === 'internal';
}
