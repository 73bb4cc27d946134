import { Body } from '../response/body/body.js';
import { setCookiesOf, type ResponseCookie } from '../response/cookies.js';
import { RECEIVED, type Received } from '../response/received.js';
import { attempt, Undecidable } from '../response/undecidable.js';
import type { Incoming, Outgoing } from './exchange.js';
import type { ServerState } from './server-state.js';

/* eslint-disable @typescript-eslint/no-explicit-any -- as with `Response.json()`, the test knows the type */
/**
 * A response that has been read to its end, so `toMatchResponse` judges it at once.
 *
 * @example
 * const { status, body } = await user.get('/users/1');
 */
export interface SessionResponse {
  readonly status: number;
  /** The URL that answered, after any redirects that were followed. */
  readonly url: string;
  /** By lower-case name. Repeated ones are joined with commas, except `set-cookie`, which is an array. */
  readonly headers: Record<string, string | undefined> & { 'set-cookie'?: string[] };
  /** Parsed as its Content-Type says. Else its text, and bytes if it has none. */
  readonly body: any;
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

export type Buffered = SessionResponse & { readonly [RECEIVED]: () => Received };

/** Throws `Undecidable` for a body that cannot be decompressed, or is too large. */
export function responseOf(
  sent: Outgoing,
  incoming: Incoming,
  state: ServerState,
  extras: { maxBodyBytes: number; redirected: boolean },
): Buffered {
  const { status, headers } = incoming;
  const body = new Body(incoming.content, headers, extras.maxBodyBytes);
  const { method, url } = sent;
  const received: Received = {
    ...state,
    status,
    headers,
    method,
    url: url.href,
    redirected: extras.redirected,
    sent: () => sent.headers,
    content: () => ({ bytes: body.bytes(), coded: 'no' }),
  };
  let parsed: { value: unknown } | undefined;
  const response: SessionResponse = {
    status,
    url: url.href,
    headers: Object.fromEntries(
      [...headers].map(([name, lines]) => [name, name === 'set-cookie' ? [...lines] : lines.join(', ')]),
    ) as SessionResponse['headers'],
    // Most tests only match the response, so these wait until they are read.
    get body() {
      return (parsed ??= { value: valueOf(body) }).value;
    },
    get text() {
      return body.looseText();
    },
    get cookies() {
      return Object.fromEntries(setCookiesOf(headers).map(({ name, cookie }) => [name, cookie]));
    },
    flash: state.flash,
    session: state.session,
  };
  return Object.defineProperty(response, RECEIVED, { value: () => received }) as Buffered;
}

function valueOf(body: Body): unknown {
  const parse = attempt(() => body.parse());
  if (parse instanceof Undecidable) return body.bytes();
  return 'value' in parse ? parse.value : body.text();
}
