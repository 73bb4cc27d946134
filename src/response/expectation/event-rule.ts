import { refuseFactory } from '../../compare/equality/factories.js';
import { isRegExp } from '../../compare/equality/misuse.js';
import type { Mode } from '../../compare/mode.js';
import { checkKeys } from '../../compare/options.js';
import { bodyOf } from '../../compare/protocol.js';
import { printValue } from '../../compare/text/print-value.js';
import { patternContents, unwrap } from '../../compare/unwrap.js';
import { isMatcher } from '../../compare/values/matchers.js';
import { checkArgument } from '../../rules/arguments.js';
import { BaseRule } from '../../rules/base-rule.js';
import { json } from '../../rules/named-rules.js';
import { partial, unordered } from '../../rules/scopes.js';
import { isTextShape, isValueShape, numberIfAsked, shapesOf } from '../../rules/shapes.js';
import { isObject } from '../../shared/objects.js';
import type { ServerEvent } from '../body/events.js';
import { jsonOrText } from '../body/parse-text.js';
import { refuseWrappedRegExp, textPattern } from './patterns.js';

export type Order = 'listed' | 'unordered' | 'containing' | 'containingInOrder';

/** An event as `events` sees it. One that names no type has the type `message`. */
export interface TypedEvent extends ServerEvent {
  readonly event: string;
}

export function withoutScopes(
  value: unknown,
  mode: Mode,
  order: Order = 'listed',
): { value: unknown; mode: Mode; order: Order } {
  const inner = bodyOf(value)?.innerPattern;
  if (inner?.role === 'subset')
    return { value: inner.pattern, mode, order: inner.inOrder ? 'containingInOrder' : 'containing' };
  if (inner?.role !== 'scope') return { value, mode, order };
  const next = inner.unordered === undefined ? order : inner.unordered ? 'unordered' : 'listed';
  return withoutScopes(inner.pattern, mode.within(inner), next);
}

/** Checks the pattern for one event, and gives the rule that holds a `TypedEvent` against it. */
export function eventRule(given: unknown, outer: Mode): unknown {
  const { value, mode } = withoutScopes(given, outer);
  const isValid = isObject(value) && !isMatcher(value) && !Array.isArray(value);
  checkArgument(isValid, 'An event', 'a plain object such as { data: pattern }', given);
  checkKeys(value, ['event', 'id', 'data'], 'event key');
  const patterns = Object.entries(value).map(([key, pattern]: [string, unknown]) => {
    if (pattern === undefined)
      throw new TypeError(`An event's "${key}" is undefined, so it would check nothing. Leave the key out.`);
    refuseFactory(pattern);
    refuseWrappedRegExp(pattern, `An event's "${key}"`);
    const isText = key === 'data' ? isRegExp(pattern) : key === 'event' || typeof pattern !== 'number';
    return [key as keyof TypedEvent, isText ? textPattern(pattern, `An event's "${key}"`) : pattern] as const;
  });
  const inJson = mode.within({ json: true });
  const implied = patterns.flatMap(([key, pattern]) => {
    const below = mode.step(key);
    const inner = below && impliedOfText(pattern, below);
    return inner === undefined ? [] : [[key, inner] as const];
  });
  return new BaseRule({
    innerPattern: { pattern: Object.fromEntries(implied), role: 'implied', partial: true },
    madeOf: ['event', mode, ...patterns.flat()],
    label: () => printValue(given, 200),
    check: (event, walk) =>
      patterns.every(([key, pattern]) => {
        const text = (event as TypedEvent)[key];
        const value = key === 'data' ? dataFor(pattern, text!) : text && numberIfAsked(pattern, text);
        return walk.at(key, pattern, value, inJson, 'key');
      }),
  });
}

/** The data as JSON, unless it is none or the pattern is for a string. */
export function dataFor(
  pattern: unknown,
  text: string,
  read: () => unknown = () => jsonOrText(text),
): unknown {
  const shapes = shapesOf(pattern);
  const forText = shapes.filter(isTextShape).length;
  if (forText === shapes.length) return text;
  const value = read();
  // A pattern such as oneOf('[DONE]', { delta }) is for both.
  const hasOwnShape = isObject(value) || shapes.some(isValueShape);
  return forText > 0 && !hasOwnShape ? text : value;
}

/** A pattern that a field's own text matches whenever the field matches `pattern`. The engine's index sorts by it. */
function impliedOfText(pattern: unknown, mode: Mode): unknown {
  const shapes = shapesOf(pattern);
  if (shapes.every(isTextShape)) return pattern;
  if (typeof pattern === 'number') return json(pattern);
  // A rule for an object, such as not({}), may pass a text that is no JSON.
  const kind = patternContents(unwrap(pattern, mode).value)?.kind;
  if (kind !== 'plain' && kind !== 'array') return undefined;
  const kept = withoutIgnored(pattern, mode);
  return kept === undefined ? undefined : json(partial(mode.unordered ? unordered(kept) : kept));
}

/** The index knows nothing of the paths that are ignored inside an event, so it is not shown those. */
function withoutIgnored(pattern: unknown, outer: Mode | undefined, depth = 0): unknown {
  if (!outer) return undefined;
  if (!outer.ignores || !isObject(pattern)) return pattern;
  const { value, mode } = unwrap(pattern, outer);
  const contents = patternContents(value);
  if (contents?.kind !== 'plain' || depth > 3) return undefined;
  const fields = Object.entries(contents.fields).map(
    ([key, inner]) => [key, withoutIgnored(inner, mode.step(key), depth + 1)] as const,
  );
  const kept = Object.fromEntries(fields.filter(([, inner]) => inner !== undefined));
  return mode.unordered ? unordered(kept) : kept;
}
