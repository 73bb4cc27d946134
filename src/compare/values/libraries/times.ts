import { hasMethods, isField, methodOf, type Fields } from '../fields.js';
import { baseOf, classNameOf, hasKind } from '../kind.js';
import { scalar, type Contents, type Library, type Method } from '../types.js';

/** The methods that Day.js and Moment share. */
interface FormattedTime {
  isValid(): boolean;
  valueOf(): number;
  utcOffset(): number;
}

/** An instant with its offset, and its zone if it has one. `format` would write the locale's digits. */
function readTime(type: string, time: FormattedTime, zone: string | undefined): Contents {
  if (!time.isValid()) return scalar(type, 'Invalid Date');
  const offset = time.utcOffset();
  const local = new Date(time.valueOf() + offset * 60_000).toJSON() ?? String(time.valueOf());
  const hours = new Date(Math.abs(offset) * 60_000).toISOString().slice(11, 16);
  const text = offset === 0 ? local : local.replace('Z', `${offset < 0 ? '-' : '+'}${hours}`);
  return scalar(type, zone && zone !== 'UTC' ? `${text}[${zone}]` : text);
}

export const dayjs: Library = (sample) => {
  if (hasMethods(sample, '$utils', '$locale', 'utcOffset'))
    return (time: FormattedTime & { $x?: { $timezone?: string } }) =>
      readTime('Dayjs', time, time.$x?.$timezone);
  if ('$ms' in sample && hasMethods(sample, 'asMilliseconds', 'toISOString'))
    return (duration: { $ms: number; toISOString(): string }) =>
      scalar('Dayjs.Duration', duration.toISOString(), {
        key: String(duration.$ms),
        detail: `${duration.$ms} ms`,
      });
  return undefined;
};

export const moment: Library = (sample) => {
  if (hasMethods(sample, 'creationData', 'parsingFlags', 'utcOffset'))
    return (time: FormattedTime & { _z?: { name: string } | null }) =>
      readTime('Moment', time, time._z?.name);
  if (hasMethods(sample, '_bubble', 'asMilliseconds', 'toISOString'))
    return (duration: { toISOString(): string; asMilliseconds(): number }) =>
      scalar('Moment.Duration', duration.toISOString(), {
        key: `${duration.toISOString()} ${duration.asMilliseconds()}`,
        detail: `${duration.asMilliseconds()} ms`,
      });
  return undefined;
};

/** A TZDate of @date-fns/tz, or the copy of one. */
export function isZonedDate(date: object): boolean {
  const { internal } = date as Fields;
  const hasZone = Symbol.for('constructDateFrom') in date || isField(date, 'timeZone');
  return hasZone && hasKind(internal, 'date');
}

export function isZoneField(key: string): boolean {
  return key === 'timeZone' || key === 'internal';
}

interface TemporalValue {
  readonly epochNanoseconds?: bigint;
  toString(): string;
}

export const temporal: Library = (sample) => {
  const type = baseOf(sample);
  if (!type.startsWith('Temporal.')) return undefined;
  return (value: TemporalValue) => {
    const equals = methodOf(value, 'equals');
    const text = value.toString();
    // One zone can have two names, so a zoned time's text is no key. A Duration has no `equals`.
    return scalar(type, text, {
      key: String(value.epochNanoseconds ?? text),
      equality: equals && { value, equals },
    });
  };
};

interface LuxonValue {
  readonly isValid: boolean;
  readonly invalidReason: string | null;
  readonly equals: Method;
  readonly locale?: string;
  readonly numberingSystem?: string | null;
  readonly outputCalendar?: string | null;
  toISO(): string;
}

interface DateTime extends LuxonValue {
  readonly zone: { readonly name: string; readonly type: string };
  toMillis(): number;
}

export const luxon: Library = (sample) => {
  if (!hasMethods(sample, 'toISO', 'equals')) return undefined;
  if ('isLuxonDateTime' in sample) return reader('DateTime', describeTime);
  if ('isLuxonDuration' in sample) return reader('Duration', describeDuration);
  return 'isLuxonInterval' in sample ? reader('Interval', describeInterval) : undefined;
};

type Description = { text: string; key: string; detail: string };

/** Luxon's `equals` counts the zone and the locale. It finds no invalid value equal, even to itself. */
function reader<V extends LuxonValue>(
  type: string,
  describe: (value: V) => Description,
): (value: V) => Contents {
  return (value) => {
    if (!value.isValid) return scalar(type, `invalid: ${value.invalidReason}`);
    const { text, ...rest } = describe(value);
    return scalar(type, text, { ...rest, equality: { value, equals: value.equals } });
  };
}

function localeOf({ locale, numberingSystem, outputCalendar }: LuxonValue): string {
  return `locale ${[locale, numberingSystem, outputCalendar].filter(Boolean).join(' ')}`;
}

function describeTime(time: DateTime): Description {
  const { name, type } = time.zone;
  return {
    text: time.toISO() + (type === 'iana' ? `[${name}]` : ''),
    key: String(time.toMillis()),
    detail: `${type} zone ${name} and ${localeOf(time)}`,
  };
}

function describeDuration(duration: LuxonValue & { toObject(): object }): Description {
  const text = duration.toISO();
  return { text, key: text, detail: `${JSON.stringify(duration.toObject())} and ${localeOf(duration)}` };
}

function describeInterval(interval: LuxonValue & { start: DateTime; end: DateTime }): Description {
  const [start, end] = [describeTime(interval.start), describeTime(interval.end)];
  return {
    text: `${start.text}/${end.text}`,
    key: `${start.key}/${end.key}`,
    detail: start.detail === end.detail ? start.detail : `${start.detail}, then ${end.detail}`,
  };
}

/** The intervals of pg. A unit that is zero has no field, so the zero interval has none, and yet hides nothing. */
export const postgresInterval: Library = (sample) =>
  hasMethods(sample, 'toPostgres', 'toISO')
    ? (interval: object) => ({ kind: 'record', fields: interval, name: classNameOf(interval), isWhole: true })
    : undefined;
