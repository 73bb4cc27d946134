import { secretsInHeader, secretsInUrl, searchableSecrets } from '../shared/secrets.js';
import type { Received } from './received.js';

/** The credentials of a response and of its request. */
export function secretsOf({ headers, sent, url, firstUrl }: Received): string[] {
  const inHeaders = [...headers, ...(sent?.() ?? [])].flatMap(([name, lines]) =>
    lines.flatMap((line) => secretsInHeader(name, line)),
  );
  return searchableSecrets([...inHeaders, ...secretsInUrl(`${url} ${firstUrl}`)]);
}

/** A URL without its user name and password. */
export function withoutUserInfo(url: string): string {
  return url.replace(/^([a-z][\w+.-]*:\/\/)[^/?#]*@/i, '$1');
}
