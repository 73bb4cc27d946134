import { compile, selectAll } from 'css-select';
import { isTraversal, parse, SelectorType, type Selector } from 'css-what';
import type { AnyNode, Element, ParentNode } from 'domhandler';
import { refuseFactory } from '../compare/equality/factories.js';
import { isRegExp } from '../compare/equality/misuse.js';
import { checkKeys } from '../compare/options.js';
import { bodyOf } from '../compare/protocol.js';
import { printValue } from '../compare/text/print-value.js';
import { hasKind } from '../compare/values/kind.js';
import { isMatcher } from '../compare/values/matchers.js';
import { checkArgument, checkRange, checkWholeNumber } from '../rules/arguments.js';
import { BaseRule } from '../rules/base-rule.js';
import { absent } from '../rules/combinators.js';
import { forText } from '../rules/for-text.js';
import type { Pattern, Rule } from '../rules/pattern.js';
import { isTextShape, shapesOf } from '../rules/shapes.js';
import { string } from '../rules/strings.js';
import { collapse } from './parse.js';

type TextTest = Pattern<string> | RegExp;

/** `text` and `attributes` pick elements from those that the selector finds. The rest applies to those picked. */
export interface ElementTest {
  text?: TextTest;
  /** `true` means present and `false` absent. Other attributes are allowed. */
  attributes?: Record<string, TextTest | boolean | number>;
  count?: number;
  /** Without `count`, `min` or `max`, there must be at least one. */
  min?: number;
  max?: number;
  /** More tests, inside each element. */
  within?: HtmlTests;
}

/** By selector: `true` (some), `false` (none), a count, some element's text, all texts in order, or an `ElementTest`. */
export interface HtmlTests {
  [selector: string]: boolean | number | TextTest | readonly TextTest[] | Rule<string[]> | ElementTest;
}

/** One selector's test, checked and in one form. */
export interface Query {
  readonly selector: string;
  readonly select: Select;
  /** The test as the user wrote it. */
  readonly given: unknown;
  /** A pattern for the list of all texts. */
  readonly texts?: unknown;
  readonly text?: unknown;
  readonly attributes?: readonly [name: string, pattern: unknown][];
  readonly min?: number;
  readonly max?: number;
  readonly within?: readonly Query[];
}

export function readTests(tests: HtmlTests, isXml: boolean, isNested = false): Query[] {
  checkEntries(tests, isNested ? '"within"' : 'The argument of html()', 'selector');
  return Object.entries(tests).map(([selector, given]) => ({
    selector,
    given,
    select: compileSelector(selector, isXml, isNested),
    ...readTest(given, printValue(selector), isXml),
  }));
}

function hasEntries(value: unknown): boolean {
  return hasKind(value, 'plain') && !isMatcher(value) && Object.keys(value).length > 0;
}

function checkEntries(value: unknown, subject: string, key: 'selector' | 'name'): void {
  checkArgument(hasEntries(value), subject, `an object of tests by ${key}`, value);
}

function readTest(test: unknown, place: string, isXml: boolean): Partial<Query> {
  if (typeof test === 'boolean') return test ? {} : { min: 0, max: 0 };
  if (bodyOf(test)?.expects === 'absent') return readTest(false, place, isXml);
  if (isMatcher(test) && shapesOf(test).includes('list')) return { texts: textsPattern(test) };
  if (typeof test === 'number') return readTest({ count: test }, place, isXml);
  if (Array.isArray(test))
    return { texts: Array.from(test, (text) => textPattern(text, `Each text for ${place}`)) };
  if (!hasEntries(test))
    return {
      text: textPattern(test, `The test for ${place}`, 'a boolean, count, text, array or object of tests'),
    };

  checkKeys(test, ['text', 'count', 'min', 'max', 'attributes', 'within'], 'html() test key');
  for (const [key, value] of Object.entries(test as object))
    checkArgument(value !== undefined, `"${key}" for ${place}`, 'given a value', value);
  const { text, count, min, max, attributes, within } = test as ElementTest;
  for (const [key, value] of Object.entries({ count, min, max }))
    checkWholeNumber(`The ${key} for ${place}`, value);
  if (count !== undefined && (min !== undefined || max !== undefined))
    throw new TypeError(`The test for ${place} has a count beside a min or max.`);
  checkRange('html', min, max);
  if (attributes !== undefined) checkEntries(attributes, `"attributes" for ${place}`, 'name');
  return {
    text: text === undefined ? undefined : textPattern(text, `The text for ${place}`),
    attributes:
      attributes &&
      Object.entries(attributes).map(([name, value]) => [
        isXml ? name : name.toLowerCase(),
        attributePattern(value, name, place),
      ]),
    min: count ?? min ?? (max === undefined ? undefined : 0),
    max: count ?? max,
    within: within === undefined ? undefined : readTests(within, isXml, true),
  };
}

function attributePattern(test: unknown, name: string, place: string): unknown {
  if (typeof test === 'boolean') return test ? string() : absent();
  if (typeof test === 'number' || typeof test === 'string') return String(test);
  return textPattern(test, `The attribute ${printValue(name)} for ${place}`);
}

/** The pattern for one text or attribute. */
function textPattern(test: unknown, subject: string, wanted = 'a string, a RegExp or a rule'): unknown {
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
function textsPattern(test: unknown): unknown {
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

type Select = (scope: ParentNode) => Element[];

/** Throws a TypeError for a bad selector, which would otherwise find nothing and so pass a test for absence. */
function compileSelector(selector: string, xmlMode: boolean, isNested: boolean): Select {
  try {
    checkShape(parse(selector), isNested);
    const bare = selector.replace(/\\.|"[^"]*"|'[^']*'|\[[^\]"']*\]|:i?contains\([^)]*\)/g, 'x');
    if (/[.#](?![\w\u00a0-\uffff-])/.test(bare)) throw new Error('a class or id has no name');
    compile(selector, { xmlMode });
  } catch (error) {
    throw new TypeError(`${printValue(selector)} is not a valid CSS selector: ${(error as Error).message}.`, {
      cause: error,
    });
  }
  return (scope) => selectAll<AnyNode, Element>(selector, scope, { xmlMode });
}

/** Refuses what the library would repair or pass over in silence. */
function checkShape(alternatives: Selector[][], mayBeRelative: boolean): void {
  if (alternatives.length === 0) throw new Error('it is empty');
  for (const parts of alternatives) {
    if (isTraversal(parts.at(-1)!)) throw new Error('it ends in a combinator');
    if (!mayBeRelative && isTraversal(parts[0]!)) throw new Error('it starts with a combinator');
    for (const part of parts) {
      if (part.type === SelectorType.Pseudo && Array.isArray(part.data))
        checkShape(part.data, part.name === 'has');
    }
  }
}
