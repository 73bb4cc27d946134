import { printValue } from '../compare/text/print-value.js';
import { joined, type HeaderMap } from '../response/headers.js';
import { parseUrl } from '../response/received.js';
import { withoutUserInfo } from '../secrets/withhold.js';
import { failure, type Hop } from './outgoing.js';
import { isHttp } from './target.js';

/** A request and enough of its response to follow it. */
export interface SentRequest {
  readonly hop: Hop;
  readonly status: number;
  readonly headers: HeaderMap;
  /** The request's Host header, if it had its own. */
  readonly host: string | undefined;
}

/** Any other header may be a credential, as `X-Api-Key` is, and so stays with its origin. */
const PUBLIC_HEADERS =
  /^(accept(-.+)?|content-(type|encoding|language)|user-agent|cache-control|x-requested-with)$/;

export function withoutCredentials(headers: HeaderMap): HeaderMap {
  return new Map([...headers].filter(([name]) => PUBLIC_HEADERS.test(name)));
}

export function isRedirect(status: number, headers: HeaderMap): boolean {
  return [301, 302, 303, 307, 308].includes(status) && headers.has('location');
}

/** The request that a browser would send next. */
export function nextHop({ hop: last, status, headers, host }: SentRequest): Hop {
  // Header bytes arrive as Latin-1. Escaping them keeps a Location in UTF-8 as it was sent.
  const location = joined(headers, 'location')!.replace(
    /[\x80-\xff]/g,
    (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  let url = parseUrl(location, last.url.href);
  if (!isHttp(url)) {
    const shown = printValue(withoutUserInfo(location));
    throw failure(last.method, last.url.href, `it redirects to ${shown}, which is not an HTTP URL`);
  }
  // An app that is addressed under another name redirects to that name, and means itself.
  if (host?.toLowerCase() === url.host) url = new URL(last.url.origin + url.pathname + url.search);
  url.username = url.password = '';

  const kept = url.origin === last.url.origin ? last.headers : withoutCredentials(last.headers);
  const becomesGet = status === 303 ? last.method !== 'HEAD' : status <= 302 && last.method === 'POST';
  const target = url.pathname + url.search;
  if (!becomesGet) return { ...last, url, target, headers: kept };
  const withoutBody = new Map([...kept].filter(([name]) => !/^(content-|transfer-encoding$)/.test(name)));
  return { method: 'GET', url, target, headers: withoutBody, payload: undefined };
}
