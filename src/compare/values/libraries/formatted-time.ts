import { scalar, type Contents } from '../types.js';

/** The methods that Day.js and Moment share. */
export interface FormattedTime {
  isValid(): boolean;
  valueOf(): number;
  utcOffset(): number;
}

/** An instant with its offset, and its zone if it has one. `format` would write the locale's digits. */
export function readTime(type: string, time: FormattedTime, zone: string | undefined): Contents {
  if (!time.isValid()) return scalar(type, 'Invalid Date');
  const offset = time.utcOffset();
  const local = new Date(time.valueOf() + offset * 60_000).toJSON() ?? String(time.valueOf());
  const hours = new Date(Math.abs(offset) * 60_000).toISOString().slice(11, 16);
  const text = offset === 0 ? local : local.replace('Z', `${offset < 0 ? '-' : '+'}${hours}`);
  return scalar(type, zone && zone !== 'UTC' ? `${text}[${zone}]` : text);
}
