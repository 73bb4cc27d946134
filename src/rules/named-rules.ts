import { checkKeys } from '../compare/options.js';
import type { RuleBody } from '../compare/protocol.js';
import { count } from '../compare/text/escape.js';
import { printValue } from '../compare/text/print-value.js';
import { elementsOfList } from '../compare/values/contents.js';
import { checkNesting, parseJson } from '../shared/parse-json.js';
import { checkRange, checkRuleOptions, checkWholeNumber } from './arguments.js';
import { BaseRule, labelOf } from './base-rule.js';
import { constant } from './define-rule.js';
import { ANY_ISO_8601, checkIso8601 } from './iso8601.js';
import type { PatternFor, Rule } from './pattern.js';

/** Which of the five named rules a `DontCare` is. */
export type DontCareOptions =
  | { rule?: 'not_nil_or_missing' | 'json' | 'iso8601_datetime' | 'no_rules' | undefined }
  | { rule: 'array'; length?: number | undefined };

export interface ArrayOptions<T> {
  length?: number | undefined;
  min?: number | undefined;
  max?: number | undefined;
  /** A pattern for each element. */
  of?: PatternFor<T>;
}

function named(name: string, check: RuleBody['check']): RuleBody {
  return { check, label: labelOf(name), madeOf: [name] };
}

export const NOT_NIL = named(
  'not_nil_or_missing',
  (actual) => (actual !== null && actual !== undefined) || `is ${String(actual)}`,
);
const NO_RULES = named('no_rules', () => true);
export const ISO_8601: RuleBody = {
  ...named('iso8601_datetime', (actual) =>
    typeof actual === 'string' ? checkIso8601(actual, {}) : 'not a string',
  ),
  expects: 'text',
  spelling: ANY_ISO_8601,
};
const JSON_TEXT = /^\s*(\{.*\}|\[.*\]|".*"|-?\d[\d.eE+-]*|true|false|null)\s*$/s;

function arrayBody<T>(options: ArrayOptions<T>): RuleBody {
  checkRuleOptions('dontCare.array', options, ['length', 'min', 'max', 'of']);
  const shown = { ...options };
  const { length, min, max, of } = shown;
  for (const [name, value] of Object.entries({ length, min, max }))
    checkWholeNumber(`The ${name} of an array rule`, value);
  checkRange('dontCare.array', min, max);
  return {
    expects: 'list',
    madeOf: ['array', length, min, max, of],
    label: labelOf('array', Object.keys(shown).length > 0 ? shown : undefined),
    check(value, walk, mode) {
      const actual = elementsOfList(value);
      if (!actual) return 'not an array';
      const has = (): string => `has ${count(actual.length, 'element')}`;
      if (length !== undefined && actual.length !== length) return `${has()}, not ${count(length)}`;
      if (min !== undefined && actual.length < min) return `${has()}, fewer than ${count(min)}`;
      if (max !== undefined && actual.length > max) return `${has()}, more than ${count(max)}`;
      for (let index = 0; of !== undefined && index < actual.length; index++) {
        if (!walk.at(index, of, actual[index], mode, 'index')) return false;
      }
      return true;
    },
  };
}

/** It makes no bigint, so the limit on an integer's digits does not apply. */
function checkSyntax(text: string): void {
  checkNesting(text);
  JSON.parse(text);
}

function jsonBody(pattern?: unknown): RuleBody {
  return {
    expects: 'text',
    parsed: pattern,
    spelling: JSON_TEXT,
    isSlow: true,
    madeOf: ['json', pattern],
    label: labelOf('json', pattern),
    check(actual, walk, mode) {
      if (typeof actual !== 'string') return 'not a string';
      let value: unknown;
      try {
        if (pattern === undefined) checkSyntax(actual);
        else value = parseJson(actual);
      } catch (error) {
        if (error instanceof RangeError) throw error;
        return `not JSON: ${(error as Error).message}`;
      }
      walk.work += actual.length >>> 3;
      return pattern === undefined || walk.at(undefined, pattern, value, mode.within({ json: true }), 'json');
    },
  };
}

const BODIES: Record<string, (length?: number) => RuleBody> = {
  not_nil_or_missing: () => NOT_NIL,
  array: (length) => arrayBody(length === undefined ? {} : { length }),
  json: () => jsonBody(),
  iso8601_datetime: () => ISO_8601,
  no_rules: () => NO_RULES,
};

function bodyFor(options: DontCareOptions): RuleBody {
  checkKeys(options, ['rule', 'length'], 'DontCare option');
  const { rule = 'not_nil_or_missing', length } = options as { rule?: string; length?: number };
  if (typeof rule !== 'string' || !Object.hasOwn(BODIES, rule)) {
    throw new TypeError(`Unknown DontCare rule ${printValue(rule)}. Use: ${Object.keys(BODIES).join(', ')}.`);
  }
  if (length !== undefined && rule !== 'array')
    throw new TypeError(`"length" belongs to the rule 'array', not to '${rule}'.`);
  return BODIES[rule]!(length);
}

/**
 * One of the five named rules. `dontCare` has a short form of each, and more.
 *
 * @example
 * expect(post).toDeepMatch({ id: new DontCare(), at: new DontCare({ rule: 'iso8601_datetime' }) });
 */
export class DontCare extends BaseRule {
  constructor(options: DontCareOptions = {}) {
    super(bodyFor(options));
  }
}

/** A `DontCare` with any body, which its public constructor does not allow. */
export function dontCareWith<T>(body: RuleBody, members?: PropertyDescriptorMap): Rule<T> {
  return Reflect.construct(BaseRule, [body, members], DontCare);
}

export function array<T = unknown>(options: ArrayOptions<T> = {}): Rule<T[]> {
  return dontCareWith(arrayBody(options));
}

export function json(pattern?: unknown): Rule<string> {
  return dontCareWith(jsonBody(pattern));
}

export const noRules = constant<unknown>('noRules', () => dontCareWith(NO_RULES));
