import { evaluate } from '../../compare/evaluate.js';
import type { Mode } from '../../compare/mode.js';
import type { Outcome, Walk } from '../../compare/protocol.js';
import { rangeOfEnds } from '../../compare/range.js';
import { printValue } from '../../compare/text/print-value.js';
import { containsCapture } from '../../compare/values/contains-value.js';
import { isMatcher } from '../../compare/values/matchers.js';
import { checkArgument } from '../arguments.js';
import { BaseRule } from '../base-rule.js';
import { refuseFactory } from '../../compare/equality/factories.js';
import { forText, mixesTextAndNumbers } from '../for-text.js';
import type { Rule } from '../pattern.js';
import type { Template } from './cuts.js';
import { fillingsOf, firstCut } from './fillings.js';

/** A capture needs every way in which a string can fill the holes. Past this many, it is refused. */
const MAX_FILLINGS = 1000;

export function template(
  strings: TemplateStringsArray,
  ...values: (string | number | bigint | boolean | { asymmetricMatch(actual: unknown): boolean })[]
): Rule<string> {
  const given: unknown = strings;
  checkArgument(
    Array.isArray(given) &&
      given.length === values.length + 1 &&
      given.every((one) => typeof one === 'string'),
    'The argument of dontCare.template',
    'a template literal, as in dontCare.template`/a/${id}`',
    strings,
  );
  const literals = [strings[0]!];
  const holes: unknown[] = [];
  values.forEach((value, index) => {
    refuseFactory(value);
    if (['string', 'number', 'bigint', 'boolean'].includes(typeof value)) {
      literals[holes.length] += `${value as string}${strings[index + 1]}`;
      return;
    }
    checkArgument(isMatcher(value), 'A hole of dontCare.template', 'a rule, a string or a number', value);
    holes.push(mixesTextAndNumbers(value) ? forText(value) : value);
    literals.push(strings[index + 1]!);
  });
  const binds = containsCapture(holes);
  const form = (): string =>
    literals
      .map(
        (text, index) =>
          (index > 0 ? `\${${printValue(holes[index - 1])}}` : '') + printValue(text).slice(1, -1),
      )
      .join('');
  return new BaseRule({
    expects: 'text',
    madeOf: ['template', ...literals, ...holes],
    label: () => `DontCare<template \`${form()}\`>`,
    range: rangeOfEnds(literals[0]!, holes.length > 0 ? literals.at(-1)! : ''),
    spelling: { inTurn: literals.flatMap((text, index) => (index > 0 ? [holes[index - 1], text] : [text])) },
    check: (actual, walk, mode) =>
      typeof actual === 'string' ? check({ literals, holes }, binds, actual, walk, mode) : 'not a string',
  });
}

/** `binds` is whether a hole holds a capture. */
function check(template: Template, binds: boolean, text: string, walk: Walk, mode: Mode): Outcome {
  const { literals, holes } = template;
  if (!text.startsWith(literals[0]!)) return `does not start with ${printValue(literals[0])}`;
  if (holes.length === 0) return text === literals[0] || 'goes on after the end of the template';
  if (!text.endsWith(literals.at(-1)!)) return `does not end with ${printValue(literals.at(-1))}`;
  const fillings: Rule[] = [];
  for (const values of fillingsOf(template, text, walk, mode)) {
    if (!binds) return true;
    fillings.push(filling(holes, values));
    if (fillings.length > MAX_FILLINGS)
      throw new TypeError(
        'A string fills the holes of dontCare.template in too many ways. Give them narrower rules.',
      );
  }
  if (fillings.length === 1) return walk.same(fillings[0], text, mode);
  if (fillings.length > 1) return walk.some(fillings, text, mode);
  const values = firstCut(template, text);
  if (!values) return 'lacks the literal parts of the template';
  // If each fits by itself, a capture has another value elsewhere, which the engine can explain.
  if (binds && holes.every((hole, at) => evaluate(hole, values[at], mode).pass))
    return walk.same(filling(holes, values), text, mode);
  const index = holes.findIndex((hole, at) => !walk.test(hole, values[at], mode));
  return `the part ${printValue(values[index])} does not fit ${printValue(holes[index])}`;
}

/** A rule that requires each hole to match its value, and so binds the captures. */
function filling(holes: readonly unknown[], values: readonly unknown[]): Rule {
  return new BaseRule({
    madeOf: ['filling', ...holes, ...values],
    label: () => `DontCare<holes ${printValue(values)}>`,
    check: (_, walk, mode) => holes.every((hole, index) => walk.same(hole, values[index], mode)),
  });
}
