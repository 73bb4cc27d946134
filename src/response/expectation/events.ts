import type { Part } from '../../compare/evaluate.js';
import type { Mode } from '../../compare/mode.js';
import { count } from '../../compare/text/escape.js';
import { checkArgument } from '../../rules/arguments.js';
import { containingInOrder, inAnyOrder } from '../../rules/scopes.js';
import { loadCodecs } from '../../shared/libraries.js';
import type { Body } from '../body/body.js';
import type { HasEnough } from '../body/content.js';
import { eventReader, type ServerEvent } from '../body/events.js';
import { bytesOfJson } from '../body/json-memory.js';
import { Memory } from '../body/memory.js';
import type { Limits } from '../options.js';
import { EventJudge, type EventRules, type HeadParts } from './event-judge.js';
import { eventRule, withoutScopes, type TypedEvent } from './event-rule.js';
import { printedAs } from './patterns.js';
import { withinMemory } from './within-memory.js';

/** Past this many events, only those that fit a rule are kept, and a report does not look for a near one. */
const MAX_EXPLAINED = 200_000;
/** An event that is kept, with its place in the pairing and what its captures saw. */
const BYTES_PER_KEPT_EVENT = 700;
/** Data that is shorter is not worth measuring before it is parsed. */
const LONG_DATA = 10_000;
const PIECE = 65_536;

/** Checks the expected events. `outer` is the mode for each of them. */
export function expectEvents(given: unknown, outer: Mode): EventRules {
  const { value, mode, order } = withoutScopes(given, outer);
  checkArgument(
    Array.isArray(value),
    '"events"',
    'a list of events, or containing() or containingInOrder() with one',
    given,
  );
  if (value.length === 0)
    throw new TypeError(
      `"events" is empty, so every stream would match. For one that ends with none, use body: [].`,
    );
  const rules = Array.from(value, (one) => eventRule(one, mode));
  const all =
    order === 'listed'
      ? rules
      : order === 'containingInOrder'
        ? containingInOrder(rules)
        : inAnyOrder(order, rules, order === 'containing');
  return { order, rules, all };
}

/** Gives a function that follows one stream as it grows, and tells when the verdict is known. It never throws. */
export function watchEvents(events: EventRules, head: HeadParts, limits: Limits): HasEnough {
  const judge = new EventJudge(events, head);
  const memory = new Memory(limits.maxBodyMemory, Infinity);
  const [read, decoder] = [eventReader(memory), new (loadCodecs().TextDecoder)()];
  let offset = 0;
  return (since) => {
    try {
      const bytes = since(offset);
      offset += bytes.length;
      for (let at = 0; at < bytes.length; at += PIECE) {
        for (const event of read(decoder.decode(bytes.subarray(at, at + PIECE), { stream: true })))
          if (isSettledBy(typed(event), judge, memory)) return true;
      }
      return false;
    } catch {
      // The match itself meets the same error, and reports it.
      return true;
    }
  };
}

/** Only the events up to the verdict count, so that it is the same however the stream was cut into chunks. */
export function eventsPart(events: EventRules, head: HeadParts, body: Body): Part {
  const { order, rules, all } = events;
  const judge = new EventJudge(events, head);
  const first: TypedEvent[] = [];
  let [total, isSettled] = [0, false];
  for (const sent of eventReader(body.memory)(body.eventText())) {
    const event = typed(sent);
    total++;
    if (total <= MAX_EXPLAINED) first.push(event);
    isSettled = isSettledBy(event, judge, body.memory);
    if (isSettled) break;
  }
  const part = (expected: unknown, actual: unknown): Part =>
    withinMemory({ name: 'events', expected, actual }, body.memory);
  // After an event that differs, the later ones were not waited for, and so are not missing.
  if (order === 'listed') return part(isSettled ? rules.slice(0, total) : all, judge.kept);
  if (total <= MAX_EXPLAINED) return part(all, first);
  if (isSettled || order === 'unordered') return part(all, judge.kept);
  const { unmet } = judge;
  const reason =
    unmet === undefined
      ? `the ${count(total, 'event')} do not have one for each pattern`
      : `pattern ${count(unmet + 1)} of ${count(rules.length)} finds no event among ${count(total)}`;
  const failing = printedAs(all, () => reason);
  return part(failing, first);
}

function typed({ event = 'message', id, data }: ServerEvent): TypedEvent {
  return { event, id, data };
}

function isSettledBy(event: TypedEvent, judge: EventJudge, memory: Memory): boolean {
  const parsed = event.data.length >= LONG_DATA ? bytesOfJson(event.data, memory, { isSeries: false }) : 0;
  const before = judge.kept.length;
  const isSettled = judge.isSettledBy(event);
  if (judge.kept.length > before) memory.take(BYTES_PER_KEPT_EVENT + parsed);
  return isSettled;
}
