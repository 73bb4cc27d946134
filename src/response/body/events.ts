import { loadEventParser } from './libraries.js';

/** A server-sent event. One that names no type has the type `message`. */
export interface ServerEvent {
  readonly event: string;
  readonly id: string | undefined;
  readonly data: string;
}

/** Gives a function that takes a stream's text piece by piece, and returns the events that each piece completes. */
export function eventReader(): (text: string) => ServerEvent[] {
  const events: ServerEvent[] = [];
  const parser = loadEventParser().createParser({
    onEvent: ({ event = 'message', id, data }) => events.push({ event, id, data }),
  });
  let endsInReturn = false;
  return (text) => {
    if (text === '') return [];
    // The parser would hold a last CR back for an LF that may never come.
    parser.feed((endsInReturn ? text.replace(/^\n/, '') : text).replace(/\r\n?/g, '\n'));
    endsInReturn = text.endsWith('\r');
    return events.splice(0);
  };
}
