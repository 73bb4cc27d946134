import { loadEventParser } from '../../shared/libraries.js';
import type { Memory } from './memory.js';

/** A server-sent event, with `undefined` for a field that was not sent. */
export interface ServerEvent {
  readonly event: string | undefined;
  readonly id: string | undefined;
  readonly data: string;
}

/** The parser is given no more than this at once, so that it is never far ahead of the events that are needed. */
const PIECE = 16_384;
/** The parser joins an event's lines one by one, and V8 keeps each step. */
const BYTES_PER_DATA_LINE = 100;
/** The start of a whole line that no event takes. As a comment it is a hundred times quicker: the parser makes no Error of it. */
const UNKNOWN_FIELD = /\n(?!(?:data|event|id)?[:\n])(?=[^\n]*\n)/g;

/** Gives a function that takes a stream's text bit by bit, and yields the events that each bit completes. */
export function eventReader(memory: Memory): (text: string) => Generator<ServerEvent> {
  const events: ServerEvent[] = [];
  const parser = loadEventParser().createParser({
    onEvent: ({ event, id, data }) => events.push({ event, id, data }),
  });
  let [endsInReturn, openLines] = [false, 0];
  return function* (text) {
    for (let at = 0; at < text.length; at += PIECE) {
      const given = text.slice(at, at + PIECE);
      // The parser would hold a last CR back for an LF that may never come.
      const piece = (endsInReturn ? given.replace(/^\n/, '') : given).replace(/\r\n?/g, '\n');
      endsInReturn = given.endsWith('\r');
      parser.feed(piece.replace(UNKNOWN_FIELD, '\n:'));
      if (events.length > 0) {
        // Only an event of very many lines is worth counting.
        if (openLines > 100) memory.take(openLines * BYTES_PER_DATA_LINE);
        openLines = 0;
      } else openLines += piece.split('\ndata').length - 1;
      memory.check(openLines * BYTES_PER_DATA_LINE);
      yield* events.splice(0);
    }
  };
}

/** False for JSON or an error's text under the label of an event stream, which must not pass for one without events. */
export function looksLikeEvents(text: string): boolean {
  if (/^\s*[[{]/.test(text)) return false;
  return /^data(?::|$)/m.test(text) || !/^(?!(?:retry|id|event)?(?::|$))/m.test(text);
}

/** The lines after the last blank line, unless they are only comments and `retry`. No client takes them for an event. */
export function unfinishedEvent(text: string): string | undefined {
  const blanks = ['\n\n', '\r\r', '\n\r'].map((blank) => text.lastIndexOf(blank));
  const last = Math.max(...blanks);
  const rest = text.slice(last < 0 ? 0 : last + 2).replace(/^[\r\n]/, '');
  return /(?:^|[\r\n])(?!:|retry:)[^\r\n]/.test(rest) ? rest : undefined;
}

/** The first block that has `event` and no `data`, in the last part of a text. No client takes it for an event. */
export function eventWithoutData(text: string): string | undefined {
  const most = 1_000_000;
  const blocks = text.slice(-most).replace(/\r\n?/g, '\n').split('\n\n');
  return blocks
    .slice(text.length > most ? 1 : 0, -1)
    .find((block) => /^event:/m.test(block) && !/^data(:|$)/m.test(block))
    ?.trim();
}
