import { secretsInHeader, secretsInUrl, spellingsOfSecrets } from '../shared/secrets.js';
import type { Received } from './received.js';

/** The credentials of a response and of its request, in every spelling. */
export function secretsOf({ headers, sent, url }: Received): string[] {
  const inHeaders = [...headers, ...(sent?.() ?? [])].flatMap(([name, lines]) =>
    lines.flatMap((line) => secretsInHeader(name, line)),
  );
  return spellingsOfSecrets([...inHeaders, ...secretsInUrl(url ?? '')]);
}

/** A URL without its user name and password. */
export function withoutUserInfo(url: string): string {
  return url.replace(/^([a-z][\w+.-]*:\/\/)[^/?#]*@/i, '$1');
}
