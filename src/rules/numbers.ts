import { measureNumber, rangeAround } from '../compare/range.js';
import { count } from '../compare/text/escape.js';
import { hasKind } from '../compare/values/kind.js';
import { checkArgument, checkBoolean, checkRange, checkRuleOptions, isNumeric } from './arguments.js';
import { constant, leafRule } from './define-rule.js';
import { ANY_ISO_8601, parseIso8601 } from './iso8601.js';
import type { Rule } from './pattern.js';
import { NUMBER_TEXT } from './shapes.js';

export interface NumberOptions {
  min?: number | bigint | undefined;
  max?: number | bigint | undefined;
  /** `true` allows whole numbers only. */
  integer?: boolean | undefined;
}

export function number<T extends number | bigint = number>(options: NumberOptions = {}): Rule<T> {
  checkRuleOptions('dontCare.number', options, ['min', 'max', 'integer']);
  const { min, max, integer = false } = options;
  checkArgument(min === undefined || isNumeric(min), 'The min of dontCare.number()', 'a number', min);
  checkArgument(max === undefined || isNumeric(max), 'The max of dontCare.number()', 'a number', max);
  checkBoolean('The integer option of dontCare.number()', integer);
  checkRange('dontCare.number', min, max);
  return leafRule(
    'number',
    Object.keys(options).length > 0 ? [{ ...options }] : [],
    (actual) => {
      if (!isNumeric(actual)) return 'not a number';
      if (integer && typeof actual === 'number' && !Number.isInteger(actual)) return 'not an integer';
      if (min !== undefined && actual < min) return `below the minimum ${min}`;
      return max === undefined || actual <= max || `above the maximum ${max}`;
    },
    {
      expects: 'number',
      spelling: NUMBER_TEXT,
      range:
        min === undefined && max === undefined
          ? undefined
          : { low: Number(min ?? -Infinity), high: Number(max ?? Infinity), measure: measureNumber },
    },
  );
}

export function isDate(value: unknown): value is Date {
  return hasKind(value, 'date');
}

/** The time of a Date or an ISO string in milliseconds, or why it has none. */
function timeOf(value: unknown): number | string {
  if (typeof value === 'string') return parseIso8601(value);
  if (!isDate(value)) return 'not a Date or an ISO 8601 string';
  return Number.isNaN(value.getTime()) ? 'an invalid Date' : value.getTime();
}

function measureTime(token: unknown): number {
  const time = typeof token === 'string' ? parseIso8601(token) : token;
  return typeof time === 'number' ? time : NaN;
}

function checkTime(
  actual: unknown,
  target: number,
  tolerance: number,
  [before, after]: [string, string],
): true | string {
  const time = timeOf(actual);
  if (typeof time === 'string') return time;
  const off = Math.abs(time - target);
  return off <= tolerance || `${count(off)} ms ${time < target ? before : after}, more than ${tolerance} ms`;
}

function checkTolerance(subject: string, value: unknown): void {
  checkArgument(typeof value === 'number' && value >= 0, subject, 'a number from 0 up', value);
}

export function near<T extends number | bigint = number>(target: number | bigint, tolerance: number): Rule<T>;
export function near<T extends Date | string = Date | string>(target: Date, tolerance: number): Rule<T>;
export function near(target: number | bigint | Date, tolerance: number): Rule {
  checkTolerance('The tolerance of dontCare.near()', tolerance);
  const centre = isDate(target) ? target.getTime() : target;
  checkArgument(
    typeof centre === 'bigint' || Number.isFinite(centre),
    'The target of dontCare.near()',
    'a finite number or a valid Date',
    target,
  );
  if (isDate(target)) {
    const time = target.getTime();
    return leafRule(
      'near',
      [new Date(time), tolerance],
      (actual) => checkTime(actual, time, tolerance, ['too early', 'too late']),
      { expects: 'text', spelling: ANY_ISO_8601, range: rangeAround(time, tolerance, measureTime) },
    );
  }
  return leafRule(
    'near',
    [target, tolerance],
    (actual) => {
      if (!isNumeric(actual)) return 'not a number';
      const isExact = isWhole(actual) && isWhole(target);
      const off = Math.abs(
        isExact ? Number(BigInt(actual) - BigInt(target)) : Number(actual) - Number(target),
      );
      // 1.1 - 1 is a little over 0.1 in binary, while 1 + 0.1 is 1.1. Either way of asking may say yes.
      const isInBounds =
        !isExact && actual >= Number(target) - tolerance && actual <= Number(target) + tolerance;
      return (
        off <= tolerance || isInBounds || `off by ${Number(off.toPrecision(12))}, more than ${tolerance}`
      );
    },
    {
      expects: 'number',
      spelling: NUMBER_TEXT,
      range: rangeAround(Number(target), tolerance, measureNumber),
    },
  );
}

export function isWhole(value: number | bigint): boolean {
  return typeof value === 'bigint' || Number.isInteger(value);
}

export function recent<T extends Date | string = Date | string>(ms: number): Rule<T> {
  checkTolerance('The argument of dontCare.recent()', ms);
  return leafRule('recent', [ms], (actual) => checkTime(actual, Date.now(), ms, ['ago', 'in the future']), {
    expects: 'text',
    spelling: ANY_ISO_8601,
  });
}

export const date = constant('date', () =>
  leafRule<Date>('date', [], (actual) =>
    isDate(actual) ? !Number.isNaN(actual.getTime()) || 'an invalid Date' : 'not a Date',
  ),
);
