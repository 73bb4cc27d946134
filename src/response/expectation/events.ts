import { refuseFactory } from '../../compare/equality/factories.js';
import { registeredTesters } from '../../compare/equality/foreign.js';
import { isRegExp } from '../../compare/equality/misuse.js';
import { evaluate, type Part } from '../../compare/evaluate.js';
import { EXACT, type Mode } from '../../compare/mode.js';
import { checkKeys } from '../../compare/options.js';
import { bodyOf } from '../../compare/protocol.js';
import { printValue } from '../../compare/text/print-value.js';
import { isMatcher } from '../../compare/values/matchers.js';
import { VerdictWalk } from '../../compare/verdict/verdict-walk.js';
import { checkArgument } from '../../rules/arguments.js';
import { BaseRule } from '../../rules/base-rule.js';
import { inAnyOrder } from '../../rules/scopes.js';
import { numberIfAsked, shapesOf } from '../../rules/shapes.js';
import { isObject } from '../../shared/objects.js';
import type { SoFar } from '../body/content.js';
import { eventReader, type ServerEvent } from '../body/events.js';
import { loadCodecs } from '../body/libraries.js';
import { readJson } from '../body/parse-text.js';
import type { Limits } from '../options.js';
import { refuseWrappedRegExp, textPattern } from './patterns.js';

export interface EventsExpectation {
  /** Gives a function that follows one stream as it grows, and tells when the verdict is known. It never throws. */
  readonly watch: (limits: Limits) => (soFar: SoFar) => boolean;
  part(text: string): Part;
}

/** Checks the expected events. `outer` is the mode for each of them. */
export function expectEvents(given: unknown, outer: Mode): EventsExpectation {
  const { value, mode, order } = withoutScopes(given, outer);
  checkArgument(Array.isArray(value), '"events"', 'a list of events, or containing() with one', given);
  if (value.length === 0)
    throw new TypeError(
      `"events" is empty, so every stream would match. For one that ends with none, use text: ''.`,
    );
  const rules = Array.from(value, (one) => eventRule(one, mode));
  const fits = (rule: unknown, event: ServerEvent): boolean =>
    new VerdictWalk(registeredTesters()).test(rule, event, EXACT);
  const all = order === 'listed' ? rules : inAnyOrder(order, rules, order === 'containing');

  /** Takes each event in turn, and tells whether that settles it. */
  const judge = (): ((event: ServerEvent) => boolean) => {
    const kept: ServerEvent[] = [];
    return (event) => {
      const isWanted =
        order === 'listed' ? fits(rules[kept.length], event) : rules.some((rule) => fits(rule, event));
      if (!isWanted) return order !== 'containing';
      if (kept.push(event) < rules.length) return false;
      return order !== 'containing' || evaluate(all, kept).pass;
    };
  };
  return {
    watch(limits) {
      const [read, settles, decoder] = [eventReader(), judge(), new (loadCodecs().TextDecoder)()];
      let offset = 0;
      return (soFar) => {
        try {
          const bytes = soFar.since(offset, limits);
          offset += bytes.length;
          return read(decoder.decode(bytes, { stream: true })).some(settles);
        } catch {
          // The match itself meets the same error, and reports it.
          return true;
        }
      };
    },
    part(text) {
      // Only the events up to the verdict count, so that it is the same however the stream was cut into chunks.
      const events = eventReader()(text);
      const last = events.findIndex(judge());
      const actual = last < 0 ? events : events.slice(0, last + 1);
      // After an event that differs, the later ones were not waited for, and so are not missing.
      return {
        name: 'events',
        expected: order === 'listed' && last >= 0 ? rules.slice(0, last + 1) : all,
        actual,
      };
    },
  };
}

function withoutScopes(
  value: unknown,
  mode: Mode,
  order: 'listed' | 'unordered' = 'listed',
): { value: unknown; mode: Mode; order: 'listed' | 'unordered' | 'containing' } {
  const inner = bodyOf(value)?.innerPattern;
  if (inner?.role === 'subset') return { value: inner.pattern, mode, order: 'containing' };
  if (inner?.role !== 'scope') return { value, mode, order };
  const next = inner.unordered === undefined ? order : inner.unordered ? 'unordered' : 'listed';
  return withoutScopes(inner.pattern, mode.within(inner), next);
}

function eventRule(given: unknown, outer: Mode): unknown {
  const { value, mode, order } = withoutScopes(given, outer);
  const isValid = isObject(value) && !isMatcher(value) && order !== 'containing' && !Array.isArray(value);
  checkArgument(isValid, 'An event', 'a plain object such as { data: pattern }', given);
  checkKeys(value, ['event', 'id', 'data'], 'event key');
  const patterns = Object.entries(value).map(([key, pattern]: [string, unknown]) => {
    if (pattern === undefined)
      throw new TypeError(`An event's "${key}" is undefined, so it would check nothing. Leave the key out.`);
    refuseFactory(pattern);
    refuseWrappedRegExp(pattern, `An event's "${key}"`);
    const isText = key === 'data' ? isRegExp(pattern) : key === 'event' || typeof pattern !== 'number';
    return [
      key as keyof ServerEvent,
      isText ? textPattern(pattern, `An event's "${key}"`) : pattern,
    ] as const;
  });
  return new BaseRule({
    madeOf: ['event', mode, ...patterns.flat()],
    label: () => printValue(given, 200),
    check: (event, walk) =>
      patterns.every(([key, pattern]) => {
        const text = (event as ServerEvent)[key];
        const value = key === 'data' ? dataFor(pattern, text!) : text && numberIfAsked(pattern, text);
        return walk.at(key, pattern, value, mode.within({ json: true }), 'key');
      }),
  });
}

/** The data as JSON, unless it is none or the pattern is for a string. */
function dataFor(pattern: unknown, text: string): unknown {
  const shapes = shapesOf(pattern);
  const forText = shapes.filter((shape) => shape === 'string' || shape === 'text').length;
  const parse = forText < shapes.length ? readJson(text) : undefined;
  if (!parse || 'fault' in parse) return text;
  // A pattern such as oneOf('[DONE]', { delta }) is for both.
  const hasOwnShape =
    isObject(parse.value) || shapes.some((shape) => ['number', 'boolean', 'scalar'].includes(shape));
  return forText > 0 && !hasOwnShape ? text : parse.value;
}
