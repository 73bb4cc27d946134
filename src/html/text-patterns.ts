import { refuseFactory } from '../compare/equality/factories.js';
import { isRegExp } from '../compare/equality/misuse.js';
import { bodyOf } from '../compare/protocol.js';
import { printValue } from '../compare/text/print-value.js';
import { isMatcher } from '../compare/values/matchers.js';
import { checkArgument } from '../rules/arguments.js';
import { BaseRule } from '../rules/base-rule.js';
import { forText } from '../rules/for-text.js';
import { isTextShape, shapesOf } from '../rules/shapes.js';
import { string } from '../rules/strings.js';
import { collapse } from './parse.js';

/** The pattern for one text or attribute. */
export function textPattern(
  test: unknown,
  subject: string,
  wanted = 'a string, a RegExp or a rule',
): unknown {
  if (typeof test === 'string') return collapse(test);
  refuseFactory(test);
  checkArgument(isRegExp(test) || isMatcher(test), subject, wanted, test);
  // It would fit no text, so its negation or a count of 0 would pass on every page.
  checkArgument(!isOnlyForLists(test), subject, 'a test of one text', test);
  return isRegExp(test) ? string(test) : forText(test);
}

function isOnlyForLists(pattern: unknown): boolean {
  const rule = bodyOf(pattern);
  if (rule?.innerPattern) return isOnlyForLists(rule.innerPattern.pattern);
  if (rule?.combines) return rule.combines.every(isOnlyForLists);
  // A defined rule or a schema may split a text by itself.
  return !rule?.checkAlone && !rule?.isSlow && shapesOf(pattern).includes('list');
}

/** The pattern for all of a selector's texts. In `oneOf('None', ['a', 'b'])`, the part for a text needs one that fits. */
export function textsPattern(test: unknown): unknown {
  const shapes = shapesOf(test);
  if (!shapes.some((shape) => isTextShape(shape) || shape === 'number')) return test;
  if (shapes.includes('list')) return bodyOf(test)?.recombine?.(textsPattern) ?? test;
  const patterns = [forText(test)];
  return new BaseRule({
    madeOf: ['some text', test],
    label: () => printValue(test, 160),
    check: (texts, walk, mode) =>
      walk.bag({ patterns, items: texts as string[], extras: true, via: 'index' }, mode),
  });
}
