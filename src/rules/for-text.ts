import { bodyOf } from '../compare/protocol.js';
import { printValue } from '../compare/text/print-value.js';
import { BaseRule } from './base-rule.js';
import { isTextShape, numberIfAsked, shapesOf } from './shapes.js';

/** Whether a pattern asks both for texts and for numbers, as `oneOf('none', number())` does. */
export function mixesTextAndNumbers(pattern: unknown): boolean {
  const shapes = shapesOf(pattern);
  return shapes.includes('number') && shapes.some(isTextShape);
}

/**
 * The pattern for a text, in which each part that asks for a number sees the one that the text spells.
 * A part that does not say what it asks for sees what the `whole` would.
 */
export function forText(pattern: unknown, whole: unknown = pattern): unknown {
  const shapes = shapesOf(pattern);
  const asker =
    shapes.includes('any') && !shapes.includes('number') && !shapes.some(isTextShape) ? whole : pattern;
  if (!shapesOf(asker).includes('number')) return pattern;
  const rule = bodyOf(pattern);
  if (rule?.recombine && shapes.some(isTextShape)) return rule.recombine((part) => forText(part, whole));
  return new BaseRule({
    expects: shapes.includes('boolean') ? 'boolean' : 'text',
    spelling: { all: [pattern] },
    madeOf: ['for text', pattern, asker],
    label: () => printValue(pattern, 160),
    check: (text, walk, mode) =>
      walk.same(pattern, typeof text === 'string' ? numberIfAsked(asker, text) : text, mode),
  });
}
