import { count } from '../compare/text/escape.js';
import { printValue } from '../compare/text/print-value.js';
import { joined, type HeaderMap } from '../response/headers.js';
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
  /** The names of headers as the user wrote them. */
  readonly spellings: readonly string[];
  /** Whether it goes to an app or server that the test gave, and not just to a URL. */
  readonly isApp: boolean;
}

/** Other methods get a length even for an empty body, or node:http would send it in chunks. */
const WITHOUT_BODY = ['GET', 'HEAD', 'DELETE', 'OPTIONS', 'TRACE', 'CONNECT'];

/** The headers that were given, and those that HTTP needs, as names and values in turn. */
export function headerLinesOf(outgoing: Outgoing, isOwnAgent: boolean): string[] {
  const { method, url, headers, spellings, payload } = outgoing;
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
