import type { Loose, Pattern, PatternFor, Rule, Whole } from '../../rules/pattern.js';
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

/** The type of a status as a test has it. One from a table is just a `string`, which is then checked as the test runs. */
export type GivenStatus = string | number;
export type IfWidened<Status> = string extends Status ? Status : never;

/** Only the keys that are named are looked at. */
interface EventPattern {
  /** `'message'` for an event that names no type. */
  event?: TextPattern;
  id?: TextPattern | Pattern<number> | Pattern<undefined>;
  /** Parsed as JSON, unless the pattern is for a string. */
  data?: unknown;
}

/** `T` as JSON has it too, where a Date is a string. */
type Sent<T> = unknown extends T
  ? T
  : T extends Date
    ? T | string
    : T extends Whole | string | number | bigint | boolean
      ? T
      : { [K in keyof T]: Sent<T[K]> };

type BodyPattern<Body> = PatternFor<Body> | PatternFor<Sent<Body>> | RegExp;

/**
 * What a response must be like. `Body` types the pattern of the body, and `Status` adds types that `status` may have.
 *
 * @example
 * const created: ResponseExpectation<User> = { status: 'created', body: { id: dontCare, name: 'Ada' } };
 */
export interface ResponseExpectation<Body = unknown, Status = never> {
  /** A number, a rule, a class such as `'2xx'` or `'success'`, or a name such as `'not_found'`. */
  status?: StatusPattern | Status;
  /** Another name for `status`. */
  code?: StatusPattern | Status;
  /** Some of the headers, with names in any case. An array stands for a repeated header. */
  headers?: Readonly<Record<string, HeaderPattern | Pattern<undefined>>>;
  /** A pattern for the parsed body. A RegExp tests its text. */
  body?: BodyPattern<Body>;
  /** Another name for `body`. */
  payload?: BodyPattern<Body>;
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
  /** Server-sent events: the first ones in order, or `containing([...])` or `containingInOrder([...])`. The stream need not end. */
  events?: readonly (EventPattern | Rule)[] | Rule;
  /** The route that handled a session's request, with its mount points. */
  route?: { path?: TextPattern; params?: unknown } | Rule;
  /** What Express rendered for a session's request. */
  view?: { name?: TextPattern; locals?: unknown } | Rule;
}

type LooseBodyPattern<Body> = PatternFor<Loose<Body>> | PatternFor<Sent<Loose<Body>>> | RegExp;

/** An expectation whose body may lack keys. With a name of its own, errors print `Body` and not all of its keys. */
export interface LooseExpectation<Body, Status> extends ResponseExpectation<unknown, Status> {
  body?: LooseBodyPattern<Body>;
  payload?: LooseBodyPattern<Body>;
}

/** An expectation that never needs the body, and so is always judged at once. */
export type HeadExpectation<Status> = Omit<
  ResponseExpectation<unknown, Status>,
  'body' | 'payload' | 'text' | 'events'
> & {
  events?: never;
  body?: never;
  payload?: never;
  text?: never;
};
