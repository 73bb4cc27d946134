const SHAPE = /^(\d{4})-(\d\d)-(\d\d)[Tt](\d\d):(\d\d):(\d\d)(\.\d+)?(?:([Zz])|([+-])(\d\d)(?::?(\d\d))?)?$/;
const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);
const DAY = 86_400_000;

function daysIn(year: number, month: number): number {
  if (month !== 2) return [4, 6, 9, 11].includes(month) ? 30 : 31;
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

/** The time in milliseconds that an RFC 3339 text names, or why it names none. The zone may be `+02` or `+0200` too. */
export function parseIso8601(text: string): number | string {
  const parts = SHAPE.exec(text);
  if (!parts) return 'not a date and time of the form 2026-01-31T09:30:00Z';
  if (!parts[8] && !parts[9]) return 'has no time zone';
  const at = (index: number): number => Number(parts[index] ?? 0);
  const [year, month, day, hour, minute, second] = [at(1), at(2), at(3), at(4), at(5), at(6)];
  if (month < 1 || month > 12) return `there is no month ${month}`;
  if (day < 1 || day > daysIn(year, month)) {
    return `${MONTHS[month - 1]}${month === 2 && day === 29 ? ` ${parts[1]}` : ''} has no day ${day}`;
  }
  if (hour > 23) return `there is no hour ${hour}`;
  if (minute > 59) return `there is no minute ${minute}`;
  if (second > 60) return `there is no second ${second}`;
  if (at(10) > 23 || at(11) > 59) return `there is no time zone ${parts[9]}${parts[10]}:${parts[11] ?? '00'}`;

  const offset = (parts[9] === '-' ? -1 : 1) * (at(10) * 60 + at(11));
  // Date.UTC would read the years 0 to 99 as 1900 to 1999.
  const time =
    new Date(0).setUTCFullYear(year, month - 1, day) + ((hour * 60 + minute - offset) * 60 + second) * 1000;
  if (second === 60 && (time % DAY !== 0 || new Date(time).getUTCDate() !== 1)) {
    return 'a leap second comes only at 23:59:60 UTC on the last day of a month';
  }
  return time + Number(`${(parts[7] ?? '.').slice(1, 4).padEnd(3, '0')}`);
}

export interface Iso8601Options {
  /** Also takes `2026-03-01T10:00Z`. */
  seconds?: 'optional' | undefined;
  /** Also takes a local time. */
  zone?: 'optional' | undefined;
  /** Also takes a space for the `T`. */
  space?: boolean | undefined;
}

/** Every form of a date and time that some option takes. */
export const ANY_ISO_8601 =
  /^(\d{4}-\d\d-\d\d)([Tt ])(\d\d:\d\d)(:\d\d(?:\.\d+)?)?([Zz]|[+-]\d\d(?::?\d\d)?)?$/;

/** `true`, or the reason. For a real time in a looser form, that names the options which would take it. */
export function checkIso8601(text: string, allowed: Iso8601Options): true | string {
  const [, date, separator, time, seconds, zone] = ANY_ISO_8601.exec(text) ?? [];
  // A local time can have a leap second in any hour, but nothing shows that this one is real.
  const parsed = parseIso8601(date ? `${date}T${time}${seconds ?? ':00'}${zone ?? 'Z'}` : text);
  if (typeof parsed === 'string') return parsed;
  const lacks = [
    !seconds && !allowed.seconds && ['no seconds', "seconds: 'optional'"],
    !zone && !allowed.zone && ['no time zone', "zone: 'optional'"],
    separator === ' ' && !allowed.space && ['a space for the T', 'space: true'],
  ].filter((lack) => lack !== false);
  if (lacks.length === 0) return true;
  const options = lacks.map(([, option]) => option).join(', ');
  return `has ${lacks.map(([fault]) => fault).join(' and ')}; dontCare.iso8601({ ${options} }) allows that`;
}
