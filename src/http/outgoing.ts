import { count } from '../compare/text/escape.js';
import { printValue } from '../compare/text/print-value.js';
import { requestLine } from '../matchers/response-report.js';
import { joined, type HeaderMap } from '../response/headers.js';
import { messageOf } from '../shared/errors.js';
import type { Payload } from './payload.js';

/** One request before the session adds its own headers and cookies. */
export interface Hop {
  readonly method: string;
  readonly url: URL;
  /** The path and query of the request line. A URL would have tidied them. */
  readonly target: string;
  readonly headers: HeaderMap;
  readonly payload: Payload | undefined;
}

/** One request as it goes on the wire. */
export interface Outgoing extends Hop {
  /** Whether it goes to an app or server that the test gave, and not just to a URL. */
  readonly isApp: boolean;
}

/** Other methods get a length even for an empty body, or node:http would send it in chunks. */
const WITHOUT_BODY = ['GET', 'HEAD', 'DELETE', 'OPTIONS', 'TRACE', 'CONNECT'];

/** Gives the body its Content-Type. `own` are the headers of this request, without the session's. */
export function addContentType(headers: HeaderMap, own: HeaderMap, { type }: Payload): void {
  // A default Content-Type is for bodies that have none of their own: JSON must not relabel an upload.
  const isOwn = !/^(text\/plain|application\/(json|octet-stream))/.test(type);
  if (!(isOwn ? own : headers).has('content-type')) return void headers.set('content-type', [type]);
  // Nobody can know the boundary of a FormData beforehand, and no server can read it without.
  const boundary = /^multipart\/.*(; *boundary=.*)/.exec(type)?.[1];
  const given = joined(headers, 'content-type') ?? '';
  if (boundary && /^multipart\/(?!.*boundary=)/i.test(given)) headers.set('content-type', [given + boundary]);
}

/** A cookie in a Cookie header that the user gave takes the place of the jar's. An empty header keeps all out. */
export function addCookies(headers: HeaderMap, pairs: readonly string[]): void {
  const given = headers.get('cookie');
  if (given ? given.every((line) => line.trim() === '') : pairs.length === 0) return;
  const nameOf = (pair: string): string => pair.split('=', 1)[0]!.trim();
  const names = given?.flatMap((line) => line.split(';').map(nameOf)) ?? [];
  headers.set('cookie', [
    [...(given ?? []), ...pairs.filter((pair) => !names.includes(nameOf(pair)))].join('; '),
  ]);
}

/** The headers that were given, and those that HTTP needs, as names and values in turn. */
export function headerLinesOf(
  outgoing: Outgoing,
  spellings: readonly string[],
  isOwnAgent: boolean,
): string[] {
  const { method, url, headers, payload } = outgoing;
  const lines: string[] = [];
  const last: string[] = [];
  const has = (name: string): boolean => Boolean(headers.get(name)?.length);
  const size = payload?.bytes.length ?? 0;
  if (!has('host')) lines.push('host', url.host);
  // The agents of nock and msw end a body only by closing the connection, so they get no keep-alive.
  if (isOwnAgent && !has('connection')) lines.push('connection', 'keep-alive');
  headers.forEach((values, name) => {
    const spelling = spellings.findLast((one) => one.toLowerCase() === name) ?? name;
    // After a length, node:http takes a Content-Disposition outside ASCII for an invalid one.
    for (const value of values) (name === 'content-length' ? last : lines).push(spelling, value);
  });
  lines.push(...last);
  if (has('transfer-encoding')) return lines;
  const length = joined(headers, 'content-length');
  if (length && Number(length) !== size) {
    throw new TypeError(
      `the header "content-length" is ${printValue(length)}, but the body has ${count(size, 'byte')}. Nothing was sent`,
    );
  }
  if (!length && (size > 0 || !WITHOUT_BODY.includes(method))) lines.push('content-length', String(size));
  return lines;
}

export function failure(method: string, url: string, error: unknown, remark = ''): Error {
  const { cause, name } = Object(error) as Error;
  const message = `${requestLine(method, url)}${remark} failed: ${messageOf(error).replace(/\.$/, '')}.`;
  const { code } = Object(cause) as { code?: unknown };
  const options = cause === undefined ? undefined : { cause };
  const result = name === 'TypeError' ? new TypeError(message, options) : new Error(message, options);
  if (name === 'AbortError' || name === 'TimeoutError') result.name = name;
  return typeof code === 'string' ? Object.assign(result, { code }) : result;
}
