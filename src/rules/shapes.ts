import { toInteger } from '../shared/large-integers.js';
import { bodyOf, type Expects } from '../compare/protocol.js';
import { contentsOf, isComparedByFields } from '../compare/values/contents.js';
import { isMatcher } from '../compare/values/matchers.js';
import { isObject } from '../shared/objects.js';

/** What a pattern asks for at its top level. `string` is a literal, and `any` a rule that does not say. */
export type Shape = Expects | 'string' | 'regexp' | 'bytes' | 'scalar' | 'any';

export const isTextShape = (shape: Shape): boolean => shape === 'text' || shape === 'string';
export const isValueShape = (shape: Shape): boolean => ['number', 'boolean', 'scalar'].includes(shape);

const FOREIGN = /^(Array|Object|Number)(?:(?:Not)?(?:Containing|Of|CloseTo))?$/;
const FOREIGN_SHAPES: Record<string, Shape> = { Array: 'list', Object: 'object', Number: 'number' };

/**
 * The shapes that a pattern asks for, seen through the rules that only wrap or combine others.
 * HTTP and HTML have only text, so this decides how that text is read before the pattern sees it.
 */
export function shapesOf(pattern: unknown): Shape[] {
  if (typeof pattern === 'string') return ['string'];
  if (typeof pattern === 'number' || typeof pattern === 'bigint') return ['number'];
  if (!isObject(pattern)) return ['scalar'];
  const rule = bodyOf(pattern);
  if (rule?.innerPattern) return shapesOf(rule.innerPattern.pattern);
  if (rule) return rule.combines?.flatMap(shapesOf) ?? [rule.expects ?? 'any'];
  if (isMatcher(pattern)) {
    // `expect.any(Array)` keeps the constructor as its sample.
    const { sample } = pattern;
    const found = FOREIGN.exec(typeof sample === 'function' ? sample.name : pattern.toString());
    return [found ? FOREIGN_SHAPES[found[1]!]! : 'any'];
  }
  const contents = contentsOf(pattern);
  const { kind } = contents;
  if (kind === 'array' || kind === 'regexp') return [kind === 'array' ? 'list' : kind];
  return [kind === 'binary' ? 'bytes' : isComparedByFields(contents) ? 'object' : 'scalar'];
}

/** The texts that are read as numbers. */
export const NUMBER_TEXT = /^-?(0|[1-9]\d*)(\.\d+)?$/;

/** The number that a text spells, if numbers are what the pattern asks for. Otherwise the text. */
export function numberIfAsked(pattern: unknown, text: string): unknown {
  if (!NUMBER_TEXT.test(text)) return text;
  const shapes = shapesOf(pattern);
  if (!shapes.includes('number') || shapes.includes('string')) return text;
  if (!text.includes('.')) return toInteger(text);
  return Math.abs(Number(text)) <= Number.MAX_SAFE_INTEGER ? Number(text) : text;
}
