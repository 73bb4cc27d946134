import type { Pattern, PatternFor } from '../../rules/pattern.js';
import type { StatusClass, StatusName } from '../status.js';

type TextPattern = Pattern<string> | RegExp;
type HeaderPattern = TextPattern | Pattern<number> | Pattern<string[]> | readonly (TextPattern | number)[];

/** Only the attributes that are named are looked at. */
interface CookiePattern {
  value?: TextPattern;
  httpOnly?: Pattern<boolean>;
  secure?: Pattern<boolean>;
  sameSite?: TextPattern | undefined;
  path?: TextPattern | undefined;
  domain?: TextPattern | undefined;
  /** In seconds. */
  maxAge?: Pattern<number | undefined>;
  expires?: Pattern<Date | undefined>;
}

type StatusPattern = Pattern<number> | StatusClass | StatusName;

/**
 * What a response must be like. `Body` types the pattern of the body.
 *
 * @example
 * const created: ResponseExpectation<User> = { status: 'created', body: { id: dontCare, name: 'Ada' } };
 */
export interface ResponseExpectation<Body = unknown> {
  /** A number, a rule, a class such as `'2xx'` or `'success'`, or a name such as `'not_found'`. */
  status?: StatusPattern;
  /** Another name for `status`. */
  code?: StatusPattern;
  /** Some of the headers, with names in any case. An array stands for a repeated header. */
  headers?: Readonly<Record<string, HeaderPattern | Pattern<undefined>>>;
  /** A pattern for the parsed body. A RegExp tests its text. */
  body?: PatternFor<Body> | RegExp;
  /** Another name for `body`. */
  payload?: PatternFor<Body> | RegExp;
  /** The decoded body, unparsed. */
  text?: TextPattern;
  /** Some of the cookies that the response sets: a pattern for the value, or for the attributes. */
  cookies?: Readonly<Record<string, TextPattern | CookiePattern | Pattern<undefined>>>;
  /** The status is 3xx, and `Location` is this URL in any spelling. */
  redirectTo?: TextPattern | URL;
  /** Only stubs and the responses of `openSession` carry it. */
  flash?: unknown;
  /** Only stubs and the responses of `openSession` carry it. */
  session?: unknown;
}

/** An expectation that never needs the body, and so is always judged at once. */
export type HeadExpectation = Omit<ResponseExpectation, 'body' | 'payload' | 'text'> & {
  body?: never;
  payload?: never;
  text?: never;
};
