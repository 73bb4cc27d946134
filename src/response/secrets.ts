import { decodeCookieValue } from './cookies.js';
import type { Received } from './received.js';

export const SECRET_HEADERS = ['authorization', 'proxy-authorization', 'cookie', 'set-cookie'];

/** A shorter value is no credential, and would blank out ordinary words. */
const MIN_LENGTH = 6;

/** The text without the credentials of the response or its request. */
export function withoutSecrets(text: string, { headers, sent }: Received): string {
  const secrets = [...headers, ...(sent?.() ?? [])]
    .filter(([name]) => SECRET_HEADERS.includes(name))
    .flatMap(([name, lines]) => lines.flatMap((line) => secretsIn(name, line)))
    .flatMap((secret) => [secret, decodeCookieValue(secret)])
    .filter((secret) => secret.length >= MIN_LENGTH)
    .sort((a, b) => b.length - a.length);
  return secrets.reduce((rest, secret) => rest.replaceAll(secret, '[withheld]'), text);
}

function secretsIn(name: string, line: string): string[] {
  if (!name.endsWith('cookie')) return [line.slice(line.indexOf(' ') + 1)];
  return line
    .split(';', name === 'cookie' ? undefined : 1)
    .map((pair) => pair.slice(pair.indexOf('=') + 1).trim());
}

/** A URL without its user name and password. */
export function withoutUserInfo(url: string): string {
  return url.replace(/^([a-z][\w+.-]*:\/\/)[^/?#]*@/i, '$1');
}
