import type { IncomingMessage, ServerResponse } from 'node:http';
import { checkKeys } from '../compare/options.js';
import { stringifyJson } from '../response/stringify-json.js';
import { Undecidable } from '../response/undecidable.js';
import { messageOf } from '../shared/errors.js';
import { isObject } from '../shared/objects.js';
import type { Served } from './connection.js';
import { copyThroughJson } from '../shared/large-integers.js';
import { within, type Deadlines } from './deadlines.js';

/** What a response carries of the server's own state. */
export interface ServerState {
  flash?: unknown;
  session?: unknown;
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- frameworks add their own fields to both
type Extended<Base> = Base & Record<string, any>;

export type Expose = (
  req: Extended<IncomingMessage>,
  res: Extended<ServerResponse>,
) => ServerState | undefined | Promise<ServerState | undefined>;

/**
 * The state once the response is over. It is a copy, so later requests leave it as it was.
 * It is copied as JSON, which is how a session store keeps it, except that a bigint stays one.
 * A part that cannot be copied is an `Undecidable`, which matters only to a test that asks for that part.
 */
export async function stateOf(
  served: Served | undefined,
  expose: Expose | undefined,
  deadlines: Deadlines,
): Promise<ServerState> {
  if (!served) return {};
  if (!expose) return expressState(served.req);
  const exposed = (await within(call(expose, served), 'no result from the option "expose"', deadlines)) ?? {};
  checkKeys(exposed, ['flash', 'session'], 'exposed key');
  const found = exposed.flash !== undefined && exposed.session !== undefined ? {} : expressState(served.req);
  return {
    flash: exposed.flash === undefined ? found.flash : copyOf(exposed.flash, 'the exposed flash'),
    session: exposed.session === undefined ? found.session : copyOf(exposed.session, 'the exposed session'),
  };
}

async function call(expose: Expose, { req, res }: Served): Promise<ServerState | undefined> {
  try {
    return await expose(req, res);
  } catch (cause) {
    throw new Error(`the option "expose" threw: ${messageOf(cause)}`, { cause });
  }
}

function copyOf(value: unknown, subject: string): unknown {
  try {
    // It refuses what JSON would lose without a word, such as a Map.
    stringifyJson(value, subject);
    return copyThroughJson(value, BigInt);
  } catch (cause) {
    return new Undecidable(messageOf(cause).replace(/\.$/, ''), { cause });
  }
}

function expressState(req: IncomingMessage): ServerState {
  try {
    // Where Express sets its prototype, as in a mounted app, a request has a shape of its own, and a plain read misses V8's caches.
    const read = (key: string): unknown => Reflect.get(req, key);
    const [session, sessionStore] = [read('session'), read('sessionStore')];
    // A session that was destroyed leaves only its store behind.
    if (!isObject(session) && !sessionStore) return {};
    const data = copyThroughJson(session ?? {}, BigInt) as Record<string, unknown>;
    if (sessionStore) delete data.cookie;
    if (typeof read('flash') !== 'function') return { session: data };
    const { flash = {}, ...rest } = data;
    return { flash, session: rest };
  } catch (cause) {
    const fault = new Undecidable(`req.session cannot be copied as JSON: ${messageOf(cause)}`, { cause });
    return { flash: fault, session: fault };
  }
}
