import { bodyOf, isObject } from '../../compare/protocol.js';
import { contentsOf, isRecord } from '../../compare/values/contents.js';
import { isMatcher } from '../../compare/values/matchers.js';

/** What a pattern asks for at its top level. `text` is a rule for strings, and `any` one that does not tell. */
export type Shape = 'array' | 'object' | 'number' | 'string' | 'text' | 'regexp' | 'bytes' | 'scalar' | 'any';

const COMBINATORS: readonly unknown[] = ['oneOf', 'allOf', 'not', 'optional'];
const RULES = new Map<unknown, Shape>([
  ['array', 'array'],
  ['record', 'object'],
  ['number', 'number'],
  ['near', 'number'],
  ['string', 'text'],
  ['json', 'text'],
  ['html', 'text'],
]);
const FOREIGN = /^(?:(Array)|(Object)|(Number))(?:(?:Not)?(?:Containing|Of|CloseTo))?$/;

/**
 * The shapes that a pattern asks for, seen through the rules that only wrap or combine others.
 * HTTP has only text, so this decides how that text is read. It never decides a verdict.
 */
export function shapesOf(pattern: unknown): Shape[] {
  if (typeof pattern === 'string') return ['string'];
  if (typeof pattern === 'number' || typeof pattern === 'bigint') return ['number'];
  if (!isObject(pattern)) return ['scalar'];
  const rule = bodyOf(pattern);
  if (rule?.innerPattern) return shapesOf(rule.innerPattern.pattern);
  if (rule) {
    const [name, ...inner] = rule.madeOf;
    return COMBINATORS.includes(name) ? inner.flatMap(shapesOf) : [RULES.get(name) ?? 'any'];
  }
  if (isMatcher(pattern)) {
    // `expect.any(Array)` keeps the constructor as its sample.
    const { sample } = pattern;
    const found = FOREIGN.exec(typeof sample === 'function' ? sample.name : pattern.toString());
    return [found?.[1] ? 'array' : found?.[2] ? 'object' : found?.[3] ? 'number' : 'any'];
  }
  const contents = contentsOf(pattern);
  const { kind } = contents;
  if (kind === 'array' || kind === 'regexp') return [kind];
  return [kind === 'binary' ? 'bytes' : isRecord(contents) ? 'object' : 'scalar'];
}

/** Whether a value or pattern holds, at any depth, an integer too large for a number to be exact. */
export function holdsHugeInteger(root: unknown): boolean {
  // A Set iterates over what is added to it, so it is both the queue and the guard against cycles.
  const found = new Set<unknown>([root]);
  for (const value of found) {
    if (typeof value === 'number' || typeof value === 'bigint') {
      if (Number.isFinite(Number(value)) && Math.abs(Number(value)) > Number.MAX_SAFE_INTEGER) return true;
    } else if (isObject(value)) {
      for (const inner of bodyOf(value)?.madeOf ?? Object.values(value)) found.add(inner);
    }
  }
  return false;
}
