import { joined, type HeaderMap } from '../response/headers.js';
import type { Payload } from './payload.js';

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
