import { isRegExp } from '../../compare/equality/misuse.js';
import { bodyOf, type RuleBody } from '../../compare/protocol.js';
import { measureNumber } from '../../compare/range.js';
import { runnerMatcherName, type ForeignMatcher } from '../../compare/values/matchers.js';
import { isObject } from '../../shared/objects.js';
import { NUMBER_TEXT } from '../shapes.js';
import { formOfRegExp } from './regexp-form.js';
import { ANY_TEXT, char, join, type TextForm } from './text-form.js';

/** The form of the texts that can fit a pattern, as they are or read as a number or boolean. */
export function formOf(pattern: unknown, hasTesters: boolean): TextForm {
  const rule = bodyOf(pattern);
  if (rule) return formOfRule(rule, (inner) => formOf(inner, hasTesters));
  if (isObject(pattern)) return formOfMatcher(pattern);
  // A custom tester may equate a literal with anything.
  if (hasTesters || typeof pattern === 'function') return ANY_TEXT;
  if (typeof pattern === 'number' || typeof pattern === 'bigint')
    return formOfNumbers(Number(pattern), Number(pattern));
  return typeof pattern === 'string' || typeof pattern === 'boolean'
    ? literal(String(pattern))
    : join('oneOf', []);
}

function formOfRule(rule: RuleBody, formOfInner: (pattern: unknown) => TextForm): TextForm {
  const { innerPattern, alternatives, spelling, range } = rule;
  if (innerPattern) return formOfInner(innerPattern.pattern);
  if (alternatives) return join('oneOf', alternatives.map(formOfInner));
  if (range?.measure === measureNumber) return formOfNumbers(range.low, range.high);
  if (!spelling) return ANY_TEXT;
  if ('all' in spelling) return join('all', spelling.all.map(formOfInner));
  return 'inTurn' in spelling ? join('inTurn', spelling.inTurn.map(formOfInner)) : formOfRegExp(spelling);
}

/** A number between two bounds has no more digits before its point than they have. */
function formOfNumbers(low: number, high: number): TextForm {
  const upTo = (bound: number): string => {
    if (bound < 1) return '0';
    return bound < 1e15 ? `0|[1-9]\\d{0,${String(Math.ceil(bound)).length - 1}}` : '0|[1-9]\\d*';
  };
  const signs = [...(low > 0 ? [] : [`-(${upTo(-low)})`]), ...(high < 0 ? [] : [upTo(high)])];
  return formOfRegExp(new RegExp(`^(${signs.join('|')})(\\.\\d+)?$`));
}

function formOfMatcher(matcher: object): TextForm {
  const name = runnerMatcherName(matcher);
  if (name === undefined || (matcher as ForeignMatcher).inverse) return ANY_TEXT;
  const { sample } = matcher as ForeignMatcher;
  if (name === 'StringMatching' && isRegExp(sample)) return formOfRegExp(sample);
  if (name === 'StringContaining' && typeof sample === 'string')
    return join('inTurn', [ANY_TEXT, literal(sample), ANY_TEXT]);
  return name === 'NumberCloseTo' || (name === 'Any' && sample === Number)
    ? formOfRegExp(NUMBER_TEXT)
    : ANY_TEXT;
}

function literal(text: string): TextForm {
  return join(
    'inTurn',
    text.split('').map((one) => char((unit) => unit === one.charCodeAt(0))),
  );
}
