import type { IncomingMessage } from 'node:http';
import type { Handling } from '../../response/received.js';
import { Undecidable } from '../../response/undecidable.js';
import { missingInternal } from '../../shared/internals.js';
import { HANDLING } from '../../shared/symbols.js';

/** What has been seen so far of how the app handles a session's request. Other requests have none. */
export function handlingOf(req: IncomingMessage): Handling | undefined {
  return (req as { [HANDLING]?: Handling })[HANDLING];
}

/** Throws for a route or a view that a framework's internals have kept from us. */
export function unobserved(on: string, internal: string): never {
  const effect = 'A session could not see how the app handled this request.';
  throw new Undecidable(missingInternal({ on, internal, effect }).message.replace(/\.$/, ''));
}
