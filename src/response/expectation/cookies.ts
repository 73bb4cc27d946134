import { isRegExp } from '../../compare/equality/misuse.js';
import { evaluate } from '../../compare/evaluate.js';
import { checkKeys } from '../../compare/options.js';
import { printValue } from '../../compare/text/print-value.js';
import { isMatcher } from '../../compare/values/matchers.js';
import { checkArgument } from '../../rules/arguments.js';
import { shapesOf } from '../../rules/shapes.js';
import { isObject, tagOf } from '../../shared/objects.js';
import { COOKIE_FIELDS, setCookiesOf, type CookieField, type SetCookie } from '../cookies.js';
import {
  namedPatterns,
  printedAs,
  sidesByName,
  textPattern,
  type PartSides,
  type SidesOf,
} from './patterns.js';

/** If a response sets one name twice, the last counts. */
export function expectCookies(patterns: unknown): SidesOf {
  const checks = namedPatterns(patterns, 'cookies').map(
    ([name, given]) => [name, expectCookie(name, given)] as const,
  );
  return ({ headers }) => {
    const cookies = new Map(setCookiesOf(headers).map((found) => [found.name, found]));
    return sidesByName(checks.map(([name, compare]) => [name, compare(cookies.get(name))]));
  };
}

function expectCookie(name: string, given: unknown): (found: SetCookie | undefined) => PartSides {
  const subject = `The cookie ${printValue(name)}`;
  if (!isObject(given) || isMatcher(given) || isRegExp(given) || Array.isArray(given)) {
    if (isMatcher(given) && shapesOf(given).includes('object'))
      throw new TypeError(
        `${subject} has its attributes inside a rule. Give them as a plain object: it is a subset.`,
      );
    const choices = 'a string, a RegExp, a rule or an object of attributes';
    const pattern = given === undefined ? undefined : textPattern(given, subject, choices);
    return (found) => [pattern, found && valueFor(pattern, found)];
  }

  checkKeys(given, COOKIE_FIELDS, 'cookie attribute');
  const fields = (Object.entries(given) as [CookieField, unknown][]).map(([field, pattern]) => {
    return [field, fieldPattern(field, pattern, `"${field}" of the cookie ${printValue(name)}`)] as const;
  });
  return (found) =>
    found
      ? sidesByName(fields.map(([field, pattern]) => [field, attributeSides(field, pattern, found)]))
      : [Object.fromEntries(fields), undefined];
}

function attributeSides(field: CookieField, pattern: unknown, found: SetCookie): PartSides {
  if (field === 'value') return [pattern, valueFor(pattern, found)];
  const written = found.ignored[field];
  if (written === undefined || evaluate(pattern, undefined).pass) return [pattern, found.cookie[field]];
  return [printedAs(pattern, () => 'this attribute is not valid, so browsers ignore it'), written];
}

/** A literal may spell the value as it was sent, or decoded. */
function valueFor(pattern: unknown, { raw, cookie }: SetCookie): string {
  return pattern === raw ? raw : cookie.value;
}

function fieldPattern(field: CookieField, pattern: unknown, subject: string): unknown {
  if (pattern === undefined) return undefined;
  if (field === 'value' || field === 'path') return textPattern(pattern, subject);
  if (field === 'sameSite' || field === 'domain') {
    if (typeof pattern !== 'string') return textPattern(pattern, subject);
    const plain = (text: string): string => text.toLowerCase().replace(/^\./, '');
    return printedAs(pattern, (actual) => typeof actual === 'string' && plain(actual) === plain(pattern));
  }
  const type = field === 'expires' ? 'Date' : field === 'maxAge' ? 'Number' : 'Boolean';
  const isValid = isMatcher(pattern) || tagOf(pattern) === type;
  checkArgument(isValid, subject, `a ${type === 'Date' ? type : type.toLowerCase()} or a rule`, pattern);
  return pattern;
}
