import type { Difference } from '../compare/explain/difference.js';
import { count } from '../compare/text/escape.js';
import { printValue } from '../compare/text/print-value.js';
import type { Body } from '../response/body/body.js';
import { decodeLoosely } from '../response/body/decode-text.js';
import { decompress } from '../response/body/decompress.js';
import { eventReader, eventWithoutData, unfinishedEvent, type ServerEvent } from '../response/body/events.js';
import { Memory } from '../response/body/memory.js';
import { jsonOrText } from '../response/body/parse-text.js';
import type { ResponseMatch } from '../response/match-response.js';
import { attempt, Undecidable } from '../response/undecidable.js';
import { withhold } from '../secrets/withhold.js';
import { isObject } from '../shared/objects.js';

/** So many of the first events are shown, and so many of the last. */
const AT_EACH_END = 4;
const MAX_WIDTH = 110;
/** For reading events only to show them. */
const MAX_MEMORY = 50_000_000;

/**
 * The events that came, also of a stream that stalled or broke, and the text that only looks like one.
 * Call it while the response's secrets are withheld.
 */
export function eventsNote(
  { undecided, received, expectation }: ResponseMatch,
  body: Body | undefined,
  differences: readonly Difference[],
): string | undefined {
  const isAboutBody = undecided.has('body') || differences.some(({ path }) => path[0] === 'body');
  if (!expectation.given.events && !(isAboutBody && body?.isEventStream)) return undefined;
  const start = undecided.get('events')?.bodySoFar?.();
  const text = attempt(() =>
    start
      ? decodeLoosely(decompress(start, received.headers, 2 * expectation.settings.maxBodyBytes, true))
      : (body?.eventText() ?? ''),
  );
  if (typeof text !== 'string') return undefined;
  const list = attempt(() => listEvents(text));
  if (list instanceof Undecidable) return undefined;
  const nothing = start && `No whole event came${text && `, only ${printText(text)}`}.`;
  return [list ?? nothing, ...notEvents(text)].filter(Boolean).join('\n') || undefined;
}

function listEvents(text: string): string | undefined {
  const shown: ServerEvent[] = [];
  let total = 0;
  for (const event of eventReader(new Memory(MAX_MEMORY, text.length))(text)) {
    total++;
    shown.push(event);
    if (shown.length > 2 * AT_EACH_END) shown.splice(AT_EACH_END, 1);
  }
  if (total === 0) return undefined;
  const lines = shown.map(({ event = 'message', id, data: whole }) => {
    const data = withhold(whole.slice(0, 100_000));
    const value = attempt(() => jsonOrText(data));
    const isShownParsed = isObject(value) && !(value instanceof Undecidable);
    return `  ${printValue({ event, ...(id !== undefined && { id }), data: isShownParsed ? value : data }, MAX_WIDTH)}`;
  });
  if (total > shown.length) lines.splice(AT_EACH_END, 0, `  ... ${count(total - shown.length)} more`);
  return [`${count(total, 'event')} came:`, ...lines].join('\n');
}

function notEvents(text: string): (string | false | undefined)[] {
  const [dataless, unfinished] = [eventWithoutData(text), unfinishedEvent(text)];
  return [
    dataless && `${printText(dataless)} is no event, since it has no "data:" line. Clients drop it too.`,
    unfinished &&
      /(?:^|[\r\n])(?:data|event|id):/.test(unfinished) &&
      `The last text, ${printText(unfinished)}, is no event, since no blank line follows it. Clients drop it too.`,
  ];
}

function printText(text: string): string {
  return printValue(withhold(text.slice(0, 100_000)), 160);
}
