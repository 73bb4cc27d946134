import { writeField } from '../shared/objects.js';
import { Body } from '../response/body/body.js';
import { TooHeavy } from '../response/body/memory.js';
import { setCookiesOf, type ResponseCookie } from '../response/cookies.js';
import type { HeaderMap } from '../response/headers.js';
import type { SizeLimits } from '../response/options.js';
import type { Received } from '../response/received.js';
import { attempt, Undecidable } from '../response/undecidable.js';
import { RECEIVED } from '../shared/symbols.js';
import { finalHandlingOf } from './handling/express-route.js';
import type { Outgoing } from './outgoing.js';
import { urlAsSent } from './request-target.js';
import type { Incoming } from './send-request.js';
import type { ServerState } from './server-state.js';
import type { Target } from './target.js';

/* eslint-disable @typescript-eslint/no-explicit-any -- as with `Response.json()`, the test knows the type */
/**
 * A response that has been read to its end, so `toMatchResponse` judges it at once. With `stream: true` it has no
 * `body` or `text`.
 *
 * @example
 * const { status, body } = await user.get('/users/1');
 */
export interface SessionResponse<Body = any> {
  readonly status: number;
  /** The reason phrase, such as `'Not Found'`. It is not enumerable, so snapshots and copies lack it. */
  readonly statusText?: string;
  /** The URL that answered, after any redirects that were followed. */
  readonly url: string;
  /** By lower-case name. Repeated ones are joined with commas, except `set-cookie`, which is an array. */
  readonly headers: Record<string, string | undefined> & { 'set-cookie'?: string[] };
  /** Parsed as its Content-Type says. Else its text, and bytes if it has none. */
  readonly body: Body;
  /** Decoded and unparsed, with U+FFFD for bytes that are no text. */
  readonly text: string;
  /** Those that this response set, by name. */
  readonly cookies: Record<string, ResponseCookie | undefined>;
  /** The messages that wait for the next request, by type. `undefined` if the app exposes none. */
  readonly flash: any;
  /** The session's data as this request left it. `undefined` if the app exposes none. */
  readonly session: any;
}
/* eslint-enable */

const SOURCE = Symbol('source');

interface Source {
  readonly body: Body;
  readonly headers: HeaderMap;
  readonly url: string;
  readonly target: Target;
  parsed?: { value: unknown };
}

function lazy(read: (source: Source) => unknown): PropertyDescriptor {
  return {
    enumerable: true,
    get(this: { [SOURCE]: Source }) {
      return read(this[SOURCE]);
    },
  };
}

/** Most tests only match a response, so these wait until they are read. Shared getters keep V8's objects fast. */
const LAZY = Object.entries({
  url: lazy(({ url, target }) => {
    target.keepPort();
    return url;
  }),
  body: lazy((source) => (source.parsed ??= { value: valueOf(source.body) }).value),
  text: lazy(({ body }) => body.looseText()),
  cookies: lazy(({ headers }) =>
    Object.fromEntries(setCookiesOf(headers).map(({ name, cookie }) => [name, cookie])),
  ),
});

const UNREAD: PropertyDescriptor = {
  get() {
    throw new TypeError(
      "This response is a stream, so it has no body or text. Match it with toMatchResponse's `events`, `body` or `text`.",
    );
  },
};

export type Buffered = SessionResponse & { readonly [RECEIVED]: () => Received };

/**
 * `site` is the URL as the app saw it, under any Host header.
 * Throws `Undecidable` for a body that cannot be decompressed, or is too large.
 */
export function responseOf(
  sent: Outgoing,
  incoming: Incoming,
  state: ServerState,
  extras: { limits: SizeLimits; redirected: boolean; site: URL; target: Target },
): Buffered {
  const { status, headers } = incoming;
  const body = new Body(incoming.content, headers, extras.limits);
  const handling = incoming.served && finalHandlingOf(incoming.served.req);
  const received: Received = {
    flash: state.flash,
    session: state.session,
    status,
    headers,
    method: sent.method,
    url: urlAsSent({ url: extras.site, target: sent.target }),
    redirected: extras.redirected,
    sent: () => sent.headers,
    content: () => incoming.stream?.content ?? { bytes: body.bytes(), coded: 'no' },
    route: handling?.route,
    view: handling?.view,
  };
  const plain: Record<string, string | string[]> = {};
  headers.forEach((lines, name) =>
    writeField(plain, name, name === 'set-cookie' ? [...lines] : lines.join(', ')),
  );
  const response = { status, headers: plain, flash: state.flash, session: state.session };
  if (state.flash instanceof Undecidable) refuseReading(response, 'flash', state.flash);
  if (state.session instanceof Undecidable) refuseReading(response, 'session', state.session);
  Object.defineProperty(response, RECEIVED, { value: () => received });
  const source: Source = { body, headers, url: urlAsSent(sent), target: extras.target };
  Object.defineProperty(response, SOURCE, { value: source });
  Object.defineProperty(response, 'statusText', { value: incoming.statusText });
  // Object.defineProperties takes twice as long.
  for (const [key, getter] of LAZY) {
    const isUnread = incoming.stream && (key === 'body' || key === 'text');
    Object.defineProperty(response, key, isUnread ? UNREAD : getter);
  }
  return response as Buffered;
}

/** Not enumerable, so that the response can still be printed and spread. */
function refuseReading(response: object, key: keyof ServerState, { message, cause }: Undecidable): void {
  Object.defineProperty(response, key, {
    enumerable: false,
    get() {
      throw new TypeError(`This response's ${key} cannot be read: ${message}.`, { cause });
    },
  });
}

function valueOf(body: Body): unknown {
  const parse = attempt(() => body.parse());
  if (parse instanceof TooHeavy)
    throw new RangeError(`This response's body cannot be read: ${parse.message}.`);
  if (parse instanceof Undecidable) return body.bytes();
  return 'value' in parse ? parse.value : body.text();
}
