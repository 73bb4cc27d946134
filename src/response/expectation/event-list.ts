import { check } from '../../compare/equality/check.js';
import { isRegExp } from '../../compare/equality/misuse.js';
import { EXACT, type Mode } from '../../compare/mode.js';
import { bodyOf, type Walk } from '../../compare/protocol.js';
import { printValue } from '../../compare/text/print-value.js';
import { patternContents, unwrap } from '../../compare/unwrap.js';
import type { Fields } from '../../compare/values/fields.js';
import { isMatcher, runnerMatcherName, type ForeignMatcher } from '../../compare/values/matchers.js';
import { BaseRule } from '../../rules/base-rule.js';
import { json } from '../../rules/named-rules.js';
import { unordered } from '../../rules/scopes.js';
import { isTextShape, numberIfAsked, shapesOf } from '../../rules/shapes.js';
import { isObject } from '../../shared/objects.js';
import { eventReader, type ServerEvent } from '../body/events.js';
import { bytesOfString, type Memory } from '../body/memory.js';
import { jsonOrText } from '../body/parse-text.js';
import { dataFor, withoutScopes } from './event-rule.js';
import type { PartSides } from './patterns.js';

/** An event as it was sent and as a pattern sees it, and their entry in the table between them. */
const BYTES_PER_EVENT = 240;

/** An event with just the keys that were sent, and with its data as JSON where it is that. */
interface ListedEvent {
  event?: string;
  id?: string | number | bigint;
  data: unknown;
}

/** Sets a pattern for a list against all the events of a stream that has ended. */
export function eventListSides(pattern: unknown, text: string, mode: Mode, memory: Memory): PartSides {
  const sent = new Map<unknown, string>();
  const events: ListedEvent[] = [];
  for (const event of eventReader(memory)(text)) {
    memory.take(BYTES_PER_EVENT + bytesOfString(event.data.length, 2));
    const listed = withSentKeys(event, jsonOrText(event.data, memory));
    events.push(listed);
    sent.set(listed, event.data);
  }
  memory.noteList(events.length);

  const { value, mode: inner } = withoutScopes(pattern, mode);
  const isByPosition = Array.isArray(value) && !inner.unordered && !unwrap(pattern, mode).subset;
  // The common case keeps the pattern as it is, which `auto` needs.
  if (isByPosition && value.every((one) => fieldsOf(one, inner) || !isMatcher(one)))
    return [
      pattern,
      events.map((event, at) => asAskedBy(fieldsOf(value[at], inner), event, sent.get(event)!)),
    ];
  return [new Rereading(events, sent).rule(pattern), events];
}

/** No spread here: an object that is made with one takes several times the memory. */
function withSentKeys({ event, id }: ServerEvent, data: unknown): ListedEvent {
  if (event === undefined) return id === undefined ? { data } : { id, data };
  return id === undefined ? { event, data } : { event, id, data };
}

/** The fields of an object pattern, which may stand in scopes. */
function fieldsOf(pattern: unknown, mode: Mode): Fields | undefined {
  return plainFields(withoutScopes(pattern, mode).value);
}

function plainFields(pattern: unknown): Fields | undefined {
  const contents = patternContents(pattern);
  return contents?.kind === 'plain' ? (contents.fields as Fields) : undefined;
}

/** The event as `events` would read it for these patterns. `text` is its data as it was sent. */
function asAskedBy(fields: Fields | undefined, event: ListedEvent, text: string): ListedEvent {
  // A bare RegExp must meet the text, so that the engine says how to write it.
  const asked = isRegExp(fields?.data) ? '' : fields?.data;
  const data = asked === undefined ? event.data : dataFor(asked, text, () => event.data);
  const id = typeof event.id === 'string' ? (numberIfAsked(fields?.id, event.id) as string) : undefined;
  return data === event.data && id === event.id ? event : { ...event, ...(id !== undefined && { id }), data };
}

/**
 * How an event is read depends on the pattern that it meets, and in `containing` or `oneOf` it meets several.
 * So each pattern on the way to an event is put in a rule that reads the event for it.
 */
class Rereading {
  private readonly rules = new Map<unknown, unknown>();
  private readonly lists = new Map<unknown, readonly unknown[]>();

  constructor(
    private readonly events: readonly ListedEvent[],
    private readonly sent: ReadonlyMap<unknown, string>,
  ) {}

  /** A pattern for the list or for one event, which behaves as `pattern` does on events that were read for it. */
  rule(pattern: unknown): unknown {
    const fields = plainFields(pattern);
    if (!isObject(pattern) || (fields && !asksForOtherReading(fields))) return pattern;
    if (!this.rules.has(pattern)) this.rules.set(pattern, this.wrap(pattern, fields));
    return this.rules.get(pattern);
  }

  private wrap(pattern: object, fields: Fields | undefined): unknown {
    if (/^Array(Not)?(Containing|Of)$|^NotArrayOf$/.test(runnerMatcherName(pattern) ?? ''))
      return this.wrapSample(pattern as ForeignMatcher);
    const implied = impliedOf(pattern);
    return new BaseRule({
      ...(implied && { innerPattern: { pattern: implied, role: 'implied', partial: true } }),
      madeOf: ['reread', pattern],
      label: () => printValue(pattern, 200),
      check: (actual, walk, mode) => {
        const text = this.sent.get(actual);
        // A runner's objectContaining reads the event by itself.
        const asked = fields ?? (bodyOf(pattern) ? undefined : fieldsOf(unwrap(pattern, mode).value, mode));
        if (asked && text !== undefined)
          return walk.same(pattern, asAskedBy(asked, actual as ListedEvent, text), mode);
        return check(pattern, actual, mode, this.through(walk));
      },
    });
  }

  /** A runner's matcher for lists goes through the elements by itself, so its patterns must do the reading. */
  private wrapSample(matcher: ForeignMatcher): object {
    const { sample } = matcher;
    const copy = Object.create(Object.getPrototypeOf(matcher) as object) as object;
    return Object.assign(copy, matcher, {
      sample: Array.isArray(sample) ? sample.map((one) => this.rule(one)) : this.rule(sample),
    });
  }

  /** The walk, with a rule of this class around each pattern that it is given for the list or for an event. */
  private through(walk: Walk): Walk {
    const one = (pattern: unknown, actual: unknown): unknown =>
      actual === this.events || this.sent.has(actual) ? this.rule(pattern) : pattern;
    const all = (patterns: readonly unknown[]): readonly unknown[] => {
      const rules = this.lists.get(patterns) ?? patterns.map((pattern) => this.rule(pattern));
      this.lists.set(patterns, rules);
      return rules;
    };
    return {
      testers: walk.testers,
      equals: walk.equals,
      work: 0,
      at: (key, pattern, actual, mode, via) => walk.at(key, one(pattern, actual), actual, mode, via),
      only: (...args) => walk.only(...args),
      same: (pattern, actual, mode) => walk.same(one(pattern, actual), actual, mode),
      list: (patterns, actual, mode) => walk.list(all(patterns), actual, mode),
      bag: (bag, mode) => walk.bag({ ...bag, patterns: all(bag.patterns) }, mode),
      some: (patterns, actual, mode) => walk.some(all(patterns), actual, mode),
      not: (pattern, actual, mode) => walk.not(one(pattern, actual), actual, mode),
      capture: (variable, actual) => walk.capture(variable, actual),
      test: (pattern, actual, mode) => walk.test(one(pattern, actual), actual, mode),
    };
  }
}

function isForText(pattern: unknown): boolean {
  return shapesOf(pattern).some(isTextShape);
}

function asksForOtherReading({ id, data }: Fields): boolean {
  return isForText(data) || isRegExp(data) || shapesOf(id).includes('number');
}

/** What a `ListedEvent` matches whenever its reading for `pattern` matches that. The engine's index sorts by it. */
function impliedOf(pattern: object): object | undefined {
  const { value, mode } = unwrap(pattern, EXACT);
  const given = plainFields(value);
  if (!given) return undefined;
  const { event, id, data } = given;
  const fields = {
    event,
    id: typeof id === 'number' ? json(id) : typeof id === 'string' ? id : undefined,
    data: typeof data === 'string' ? jsonOrText(data) : isForText(data) ? undefined : data,
  };
  const implied = Object.fromEntries(Object.entries(fields).filter(([, inner]) => inner !== undefined));
  return mode.unordered ? unordered(implied) : implied;
}
