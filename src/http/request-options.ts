import { checkKeys } from '../compare/options.js';
import { expectationOf, type Expectation } from '../response/expectation/expectation.js';
import type { GivenStatus, ResponseExpectation } from '../response/expectation/types.js';
import { checkedHeaders, entriesOf, type HeaderMap, type HeadersInput } from '../response/headers.js';
import { checkDuration, settingsOf, type Limits, type ResponseOptions } from '../response/options.js';
import { checkArgument, checkBoolean } from '../rules/arguments.js';
import { isObject } from '../shared/objects.js';
import type { Deadlines } from './deadlines.js';
import type { UrlFields } from './fields.js';

/**
 * What to send, and what to expect. At most one of `json`, `form` and `body`.
 *
 * @example
 * await user.post('/users', { json: { name: 'Ada' }, expected: { status: 'created' } });
 */
export interface RequestOptions<Status = never> {
  /** Added to the query that the path has. */
  query?: UrlFields | undefined;
  /** In place of the session's own of the same name. `undefined` leaves one of those out. */
  headers?: HeadersInput | undefined;
  /** Sent as JSON. A bigint is written as an integer. */
  json?: unknown;
  /** Sent URL-encoded. */
  form?: UrlFields | undefined;
  /** Sent as it is. A `FormData` makes a multipart upload. */
  body?: string | ArrayBuffer | ArrayBufferView | Blob | FormData | URLSearchParams | undefined;
  /** Sends `X-Requested-With: XMLHttpRequest`. */
  xhr?: boolean | undefined;
  /** Follows up to 20 redirects, and gives the last response. Default `false`. */
  followRedirects?: boolean | undefined;
  /** Resolves at the headers, and leaves the body to be matched later. For a response that may never end. */
  stream?: boolean | undefined;
  /** Checked as by `toMatchResponse`. The request rejects with an `AssertionError` if it does not hold. */
  expected?: ResponseExpectation<unknown, Status> | undefined;
  /** The options for `expected`. Their limits on the body hold without it too. */
  compareOptions?: ResponseOptions | undefined;
  /** Milliseconds of real time to wait for the status and headers. Default: the session's. */
  timeout?: number | undefined;
  /** Ends the request, which then rejects with an `AbortError`. */
  signal?: AbortSignal | undefined;
}

/** The options that say nothing of the URL or the body, and so suit a redirect too. */
export const FOLLOW_OPTIONS = [
  'headers',
  'xhr',
  'followRedirects',
  'stream',
  'expected',
  'compareOptions',
  'timeout',
  'signal',
] as const;
export const REQUEST_OPTIONS = ['query', 'json', 'form', 'body', ...FOLLOW_OPTIONS] as const;

export type FollowOptions<Status = never> = Pick<RequestOptions<Status>, (typeof FOLLOW_OPTIONS)[number]>;

/** `timeout` runs until the headers, and `limits.bodyTimeout` from there. */
export interface RequestSettings extends Deadlines {
  readonly headers: HeaderMap;
  readonly followRedirects: boolean;
  /** `briefly` is for expected events, where the stream is closed once they have been judged. */
  readonly stream: boolean | 'briefly';
  readonly expectation: Expectation | undefined;
  readonly limits: Limits;
  /** The names of headers as the user wrote them. */
  readonly spellings: readonly string[];
}

/** Checks the options, so that misuse is an error before anything is sent. */
export function requestSettingsOf(
  options: FollowOptions<GivenStatus>,
  known: readonly string[],
  session: { timeout: number; signal: AbortSignal | undefined; spellings: readonly string[] },
): RequestSettings {
  checkKeys(options, known, 'request option');
  const { xhr = false, followRedirects = false, stream = false } = options;
  const { expected, compareOptions, timeout = session.timeout, signal } = options;
  for (const [name, value] of Object.entries({ xhr, followRedirects, stream }))
    checkBoolean(`Option "${name}"`, value);
  checkDuration('timeout', timeout);
  checkSignal(signal);
  const headers = checkedHeaders(options.headers ?? {});
  if (xhr && !headers.has('x-requested-with')) headers.set('x-requested-with', ['XMLHttpRequest']);
  const expectation = expected === undefined ? undefined : expectationOf(expected, compareOptions);
  return {
    headers,
    followRedirects,
    stream: !stream && expectation?.watch ? 'briefly' : stream,
    expectation,
    limits: expectation?.settings ?? settingsOf(compareOptions),
    timeout,
    signals: [signal, session.signal].filter((one) => one !== undefined),
    spellings: options.headers ? [...session.spellings, ...namesIn(options.headers)] : session.spellings,
  };
}

export function namesIn(headers: HeadersInput): string[] {
  return entriesOf(headers).map(([name]) => name);
}

export function checkSignal(signal: unknown): void {
  const isSignal = isObject(signal) && 'aborted' in signal && 'addEventListener' in signal;
  checkArgument(signal === undefined || isSignal, 'Option "signal"', 'an AbortSignal', signal);
}
