import { dontCare } from '../../rules/dont-care.js';
import { checkIso8601 } from '../../rules/iso8601.js';
import { childrenOf, type ListLiteral, type Literal, type RuleLiteral } from './literal.js';
import { below, unstable, unwritable, type Path } from './refusal.js';

/** From the start of the first run to the end of the last, in milliseconds. */
export interface Period {
  readonly start: number;
  readonly end: number;
}

const SECOND = 1000;
const MINUTE = 60 * SECOND;
const DAY = 24 * 60 * MINUTE;
const HTTP_DATE = /^[A-Z][a-z]{2},? [\w ]{11} \d\d:\d\d:\d\d GMT/;
const MIDNIGHT = /^.{11}00:00[:0.]*Z?$/;
const LOOSEST = { seconds: 'optional', zone: 'optional', space: true } as const;

/** New text for a value that is not seen to vary: a time from during the run becomes a rule, and the rest stays. */
export function withRulesForTimes(literal: Literal, period: Period, path: Path): Literal {
  const inner = (child: Literal, key: string | number): Literal =>
    withRulesForTimes(child, period, below(path, key));
  switch (literal.kind) {
    case 'object':
      return { ...literal, fields: literal.fields.map(([key, value]) => [key, inner(value, key)]) };
    case 'list':
      return withItems(literal, literal.items.map(inner), path);
    case 'scope':
      return { ...literal, inner: withRulesForTimes(literal.inner, period, path) };
    case 'foreign':
      throw unwritable(`a value of the type ${literal.type}`, path);
    default:
      return isTimeDuring(literal, period) ? ruleFor(literal)! : literal;
  }
}

/** Refuses two rules as the keys of a Set or a Map: both calls may give one object, which it would keep once. */
export function withItems(list: ListLiteral, items: readonly Literal[], path: Path): ListLiteral {
  const { type } = list;
  const keys = type === 'Set' ? items : type === 'Map' ? items.map((entry) => childrenOf(entry)[0]!) : [];
  if (keys.filter(({ kind }) => kind === 'rule').length <= 1) return { ...list, items };
  const what = type === 'Set' ? 'the members of a Set differ' : 'the keys of a Map differ';
  throw unstable(what, 'a rule for the whole of it', path);
}

/** The narrowest rule that takes both values, if they are of one kind. */
export function ruleFor(first: Literal, second = first): RuleLiteral | undefined {
  if (first.kind === 'string' && second.kind === 'string') return ruleForTexts([first.value, second.value]);
  if (first.kind === 'number' && second.kind === 'number')
    return first.text === 'NaN' || second.text === 'NaN' ? undefined : { kind: 'rule', name: 'number' };
  if (first.kind === 'date' && second.kind === 'date')
    return first.time === null || second.time === null ? undefined : { kind: 'rule', name: 'date' };
  if ((first.kind === 'constructed' || first.kind === 'foreign') && second.kind === first.kind)
    return first.type === second.type ? { kind: 'rule' } : undefined;
  return undefined;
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

/** Whether a value is a time in the period, as a Date, a text, or seconds or milliseconds since 1970, or is today's date. */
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
  if (checkIso8601(text, LOOSEST) !== true || MIDNIGHT.test(text))
    return text.match(/\d{4}-\d\d-\d\d/g)?.some(isToday) ?? false;
  const hasSeconds = text[16] === ':';
  return isInEitherZone(text.replace(' ', 'T').replace(/([+-]\d\d)$/, '$1:00'), hasSeconds ? SECOND : MINUTE);
}
