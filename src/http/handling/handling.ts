import type { IncomingMessage } from 'node:http';
import type { Handling } from '../../response/received.js';
import { HANDLING } from '../../shared/symbols.js';

/** What has been seen so far of how the app handles a session's request. Other requests have none. */
export function handlingOf(req: IncomingMessage): Handling | undefined {
  return (req as { [HANDLING]?: Handling })[HANDLING];
}

export function startHandling(req: IncomingMessage): Handling {
  return Object.assign(req, { [HANDLING]: {} })[HANDLING];
}
