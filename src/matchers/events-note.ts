import { count } from '../compare/text/escape.js';
import { printValue } from '../compare/text/print-value.js';
import { withhold } from '../compare/text/withhold.js';
import { eventReader } from '../response/body/events.js';
import { readJson } from '../response/body/parse-text.js';
import { attempt, Undecidable } from '../response/undecidable.js';
import { isObject } from '../shared/objects.js';

const MAX_EVENTS = 8;
const MAX_WIDTH = 110;

/** Lists the events in a text, or gives nothing if it has none. Call it while the response's secrets are withheld. */
export function listEvents(text: string): string | undefined {
  const events = eventReader()(text);
  if (events.length === 0) return undefined;
  const isLong = events.length > MAX_EVENTS;
  const shown = isLong ? [...events.slice(0, MAX_EVENTS / 2), ...events.slice(-MAX_EVENTS / 2)] : events;
  const lines = shown.map(({ event, id, data: whole }) => {
    const data = withhold(whole.slice(0, 100_000));
    const parse = attempt(() => readJson(data));
    const value =
      !(parse instanceof Undecidable) && 'value' in parse && isObject(parse.value) ? parse.value : data;
    return `  ${printValue({ event, ...(id !== undefined && { id }), data: value }, MAX_WIDTH)}`;
  });
  if (isLong) lines.splice(MAX_EVENTS / 2, 0, `  ... ${count(events.length - MAX_EVENTS)} more`);
  return [`${count(events.length, 'event')} came:`, ...lines].join('\n');
}
