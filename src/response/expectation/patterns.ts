import { refuseFactory } from '../../compare/equality/factories.js';
import { isRegExp } from '../../compare/equality/misuse.js';
import { printValue } from '../../compare/text/print-value.js';
import { kindOf } from '../../compare/values/kind.js';
import { isMatcher } from '../../compare/values/matchers.js';
import { leafRule, type RuleCheck } from '../../rules/define-rule.js';
import { shapesOf } from '../../rules/shapes.js';
import { string } from '../../rules/strings.js';
import { isObject, writeField } from '../../shared/objects.js';
import type { Received } from '../received.js';

/** A pattern and the value to hold it against, both in the form that the engine is to see. */
export type PartSides = readonly [expected: unknown, actual: unknown];

/** What an `expect…` function gives once it has found its pattern valid. It throws `Undecidable` where it cannot judge. */
export type SidesOf = (received: Received) => PartSides;

/** A rule that is printed as the pattern for which it stands. */
export function printedAs(pattern: unknown, check: RuleCheck): unknown {
  return leafRule('stand-in', [pattern, check], check, { label: () => printValue(pattern, 160) });
}

/** Inside a rule a RegExp is a value that no text equals, so `dontCare.not(/x/)` would pass everything. */
export function refuseWrappedRegExp(pattern: unknown, subject: string): void {
  if (isMatcher(pattern) && shapesOf(pattern).includes('regexp'))
    throw new TypeError(`${subject} has a RegExp inside a rule. There, write dontCare.string(regexp).`);
}

/** A rule costs more to make than to run, and a suite tests the same few RegExps. */
const rules = new Map<string, unknown>();

function ruleFor(regexp: RegExp): unknown {
  const key = `${regexp.flags}/${regexp.source}`;
  if (rules.size >= 100) rules.clear();
  if (!rules.has(key)) rules.set(key, string(regexp));
  return rules.get(key);
}

/** Checks a pattern for a piece of text, and makes a RegExp a test of it. Its error shows no object's fields. */
export function textPattern(
  pattern: unknown,
  subject: string,
  choices = 'a string, a RegExp or a rule',
): unknown {
  if (isRegExp(pattern)) return ruleFor(pattern);
  refuseFactory(pattern);
  refuseWrappedRegExp(pattern, subject);
  if (typeof pattern === 'string' || isMatcher(pattern)) return pattern;
  const given = Array.isArray(pattern) ? 'an array' : isObject(pattern) ? 'an object' : printValue(pattern);
  const advice =
    pattern === null || pattern === false ? ' For one that must not be there, use dontCare.absent().' : '';
  throw new TypeError(`${subject} must be ${choices}, not ${given}.${advice}`);
}

/** The entries of `headers` or `cookies`. */
export function namedPatterns(patterns: unknown, key: string): [string, unknown][] {
  refuseFactory(patterns);
  if (isObject(patterns) && kindOf(patterns) === 'plain' && !isMatcher(patterns))
    return Object.entries(patterns);
  const advice = isMatcher(patterns) ? ' It is a subset already, and takes rules as its values.' : '';
  throw new TypeError(`"${key}" must be a plain object of names and patterns.${advice}`);
}

/** Two objects with the given keys alone, so that nothing else can reach a report. */
export function sidesByName(entries: readonly (readonly [string, PartSides])[]): PartSides {
  const [patterns, values] = [{}, {}];
  for (const [name, [expected, actual]] of entries) {
    writeField(patterns, name, expected);
    writeField(values, name, actual);
  }
  return [patterns, values];
}
