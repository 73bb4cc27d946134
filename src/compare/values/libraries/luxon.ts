import { hasMethods } from '../fields.js';
import { scalar, type Contents, type Library, type Method } from '../types.js';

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
