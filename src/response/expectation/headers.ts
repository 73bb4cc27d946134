import { isRegExp } from '../../compare/equality/misuse.js';
import { numberIfAsked, shapesOf } from '../../rules/shapes.js';
import { checkHeaderName, splitList } from '../headers.js';
import { parseMediaType } from '../media-type.js';
import {
  namedPatterns,
  printedAs,
  sidesByName,
  textPattern,
  type PartSides,
  type SidesOf,
} from './patterns.js';

type CompareLines = (lines: readonly string[] | undefined) => PartSides;

const CHOICES = 'a string, a number, a RegExp, a rule or an array of those';

export function expectHeaders(patterns: unknown): SidesOf {
  const checks = new Map<string, CompareLines>();
  for (const [key, pattern] of namedPatterns(patterns, 'headers')) {
    checkHeaderName(key);
    const name = key.toLowerCase();
    if (checks.has(name))
      throw new TypeError(`The header "${name}" is expected twice. For a repeated one give an array.`);
    checks.set(name, expectHeader(name, pattern));
  }
  return ({ headers }) =>
    sidesByName([...checks].map(([name, compare]) => [name, compare(headers.get(name))]));
}

/** Clients differ in whether they join repeated lines, so all are joined first. Only cookies never are. */
function expectHeader(name: string, given: unknown): CompareLines {
  const one = (pattern: unknown): unknown =>
    typeof pattern === 'number' || typeof pattern === 'bigint'
      ? String(pattern)
      : textPattern(pattern, `The header "${name}"`, CHOICES);
  const pattern = Array.isArray(given) ? given.map(one) : given === undefined ? undefined : one(given);
  const isList = shapesOf(pattern).includes('list');
  return (lines) => {
    if (!lines) return [pattern, Array.isArray(pattern) && pattern.length === 0 ? [] : undefined];
    if (name === 'set-cookie') {
      if (isList) return [pattern, lines];
      // Across joined cookies, /sid=.*HttpOnly/ would find another cookie's attribute.
      const found = isRegExp(given) ? lines.find((line) => line.search(given) >= 0) : undefined;
      return [pattern, found ?? lines.join('\n')];
    }
    const value = lines.join(', ');
    if (isList) {
      const isLiteral = Array.isArray(pattern) && pattern.every((item) => typeof item === 'string');
      return isLiteral && pattern.join(', ') === value ? [value, value] : [pattern, splitList(value)];
    }
    if (name === 'content-type' && typeof pattern === 'string' && pattern !== value)
      return [printedAs(pattern, () => hasMediaType(value, pattern)), value];
    return [pattern, numberIfAsked(pattern, value)];
  };
}

function hasMediaType(header: string, expected: string): boolean {
  const [found, wanted] = [parseMediaType(header), parseMediaType(expected)];
  if (!found || !wanted || found.essence !== wanted.essence || expected.includes(',')) return false;
  // The parser drops a malformed parameter, which must not count as one that fits.
  const named = expected.replace(/"(?:\\.|[^"\\])*"/g, '""').match(/;\s*[^\s;]/g)?.length ?? 0;
  return (
    named === wanted.parameters.size &&
    [...wanted.parameters].every(([key, value]) => found.parameters.get(key) === value)
  );
}
