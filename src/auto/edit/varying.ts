import { dontCare } from '../../rules/dont-care.js';
import { checkIso8601 } from '../../rules/iso8601.js';
import type { Literal, RuleLiteral } from './literal.js';

/** From the start of the first run to the end of the last, in milliseconds. */
export interface Period {
  readonly start: number;
  readonly end: number;
}

const SECOND = 1000;
const MINUTE = 60 * SECOND;
const DAY = 24 * 60 * MINUTE;
const HTTP_DATE = /^[A-Z][a-z]{2},? [\w ]{11} \d\d:\d\d:\d\d GMT/;
const LOOSEST = { seconds: 'optional', zone: 'optional', space: true } as const;

/** The narrowest rule that takes all these values, if they are of one kind. */
export function ruleFor(values: readonly Literal[]): RuleLiteral | undefined {
  const [first] = values;
  if (!first || values.some(({ kind }) => kind !== first.kind)) return undefined;
  switch (first.kind) {
    case 'string':
      return ruleForTexts(values.map((one) => (one as typeof first).value));
    case 'number':
      return values.some((one) => (one as typeof first).text === 'NaN')
        ? undefined
        : { kind: 'rule', name: 'number' };
    case 'date':
      return values.some((one) => (one as typeof first).time === null)
        ? undefined
        : { kind: 'rule', name: 'date' };
    case 'constructed':
    case 'foreign':
      return values.every((one) => (one as typeof first).type === first.type) ? { kind: 'rule' } : undefined;
    default:
      return undefined;
  }
}

function ruleForTexts(texts: readonly string[]): RuleLiteral {
  const allFit = (rule: { asymmetricMatch(text: string): boolean }): boolean =>
    texts.every((text) => rule.asymmetricMatch(text));
  if (allFit(dontCare.uuid())) return { kind: 'rule', name: 'uuid' };
  if (allFit(dontCare.uuid({ anyVersion: true })))
    return { kind: 'rule', name: 'uuid', options: { anyVersion: true } };
  if (allFit(dontCare.isoDate())) return { kind: 'rule', name: 'isoDate' };
  if (!allFit(dontCare.iso8601(LOOSEST))) return { kind: 'rule', name: 'string' };
  const needed = Object.entries(LOOSEST).filter(([option]) =>
    texts.some((text) => checkIso8601(text, { ...LOOSEST, [option]: undefined }) !== true),
  );
  return { kind: 'rule', name: 'iso8601', ...(needed.length > 0 && { options: Object.fromEntries(needed) }) };
}

/** Whether a value is a time in the period, as a Date, a text, or seconds or milliseconds since 1970. So is its day. */
export function isTimeDuring(value: Literal, { start, end }: Period): boolean {
  // A clock that leaves out the smaller units may show a time just before the start, or round one up.
  const isIn = (time: number, unit = SECOND): boolean => time > start - unit && time < end + SECOND;
  // Without a zone it may be UTC or local.
  const isInEitherZone = (local: string, unit: number): boolean =>
    isIn(Date.parse(local), unit) || isIn(Date.parse(`${local}Z`), unit);
  const isToday = (date: string): boolean => isInEitherZone(`${date}T00:00`, DAY);
  if (value.kind === 'date')
    return value.time !== null && isIn(value.time, value.time % DAY === 0 ? DAY : SECOND);
  if (value.kind === 'number') {
    const number = parseFloat(value.text);
    return isIn(number) || isIn(number * SECOND);
  }
  if (value.kind !== 'string' || value.value.length > 80) return false;
  const text = value.value;
  if (HTTP_DATE.test(text)) return isIn(Date.parse(text));
  if (checkIso8601(text, LOOSEST) !== true || /^.{11}00:00[:0.]*Z?$/.test(text))
    return text.match(/\d{4}-\d\d-\d\d/g)?.some(isToday) ?? false;
  return isInEitherZone(
    text.replace(' ', 'T').replace(/([+-]\d\d)$/, '$1:00'),
    text[16] === ':' ? SECOND : MINUTE,
  );
}
