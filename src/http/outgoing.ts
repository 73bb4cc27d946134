import { count } from '../compare/text/escape.js';
import { printValue } from '../compare/text/print-value.js';
import { joined, type HeaderMap } from '../response/headers.js';

/** One request as it goes on the wire. */
export interface Outgoing {
  readonly method: string;
  readonly url: URL;
  /** The path and query of the request line. A URL would have tidied them. */
  readonly target: string;
  readonly headers: HeaderMap;
  /** The names of headers as the user wrote them. */
  readonly spellings: readonly string[];
  readonly body: Uint8Array | undefined;
  /** Whether it goes to an app or server that the test gave, and not just to a URL. */
  readonly isApp: boolean;
}

/** Without a length, node:http would send any other method's empty body in chunks. */
const WITHOUT_BODY = ['GET', 'HEAD', 'DELETE', 'OPTIONS', 'TRACE', 'CONNECT'];

/** The headers that were given, and those that HTTP needs, as names and values in turn. */
export function headerLinesOf(
  { method, url, headers, spellings, body }: Outgoing,
  isOwnAgent: boolean,
): string[] {
  const lines: string[] = [];
  const last: string[] = [];
  const has = (name: string): boolean => Boolean(headers.get(name)?.length);
  const size = body?.length ?? 0;
  if (!has('host')) lines.push('host', url.host);
  // Otherwise Node asks the agent. That of nock or msw ends a body only by closing the connection.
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
