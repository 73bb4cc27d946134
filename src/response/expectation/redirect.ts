import { isRegExp } from '../../compare/equality/misuse.js';
import { printValue } from '../../compare/text/print-value.js';
import { kindOf } from '../../compare/values/kind.js';
import { isObject } from '../../shared/objects.js';
import { joined } from '../headers.js';
import { parseUrl, statusOf } from '../received.js';
import { Undecidable } from '../undecidable.js';
import { printedAs, textPattern, type SidesOf } from './patterns.js';

/** Two bases with nothing in common. References that agree under both agree under any. */
const BASES = ['http://a.invalid/a/a/a/a/a/a?a', 'https://b.invalid/b/b/b/b/b/b?b'];

export function expectRedirect(given: unknown): SidesOf {
  const target = isObject(given) && kindOf(given) === 'url' ? (given as URL).href : given;
  const pattern = textPattern(target, '"redirectTo"', 'a string, a URL, a RegExp or a rule');
  return (received) => {
    const { headers, url, redirected } = received;
    const status = statusOf(received);
    const location = joined(headers, 'location')?.replace(/[\x80-\xff]+/g, readAsUtf8);
    if (status < 300 || status > 399) {
      const advice = redirected ? '; the client has followed one, so tell it not to' : '';
      return [printedAs(target, () => `the status is ${status}, not a redirect${advice}`), location];
    }
    if (location === undefined) return [printedAs(target, () => 'there is no Location header'), location];
    const base = url === undefined ? undefined : parseUrl(url);
    if (typeof target === 'string')
      return [isSameUrl(target, location, base, url) ? location : target, location];
    if (!isRegExp(target)) return [pattern, location];
    return [pattern, spellingsOf(location, base).find((text) => text.search(target) >= 0) ?? location];
  };
}

/** A header's bytes arrive as Latin-1, but a browser reads those of a Location as UTF-8. */
function readAsUtf8(bytes: string): string {
  try {
    return decodeURIComponent(bytes.replace(/[^]/g, (byte) => `%${byte.charCodeAt(0).toString(16)}`));
  } catch {
    return bytes;
  }
}

function isSameUrl(target: string, location: string, base: URL | undefined, path = '/'): boolean {
  const agreeUnder = (href: string | undefined): boolean =>
    (parseUrl(target, href)?.href ?? target) === (parseUrl(location, href)?.href ?? location);
  if (base) return agreeUnder(base.href);
  if (BASES.every((href) => agreeUnder(path === '/' ? href : parseUrl(path, href)?.href))) return true;
  // Taking the origin on trust would pass a redirect to another site.
  if (BASES.some((href) => [target, location].some((text) => agreeUnder(parseUrl(text, href)?.href)))) {
    throw new Undecidable(
      `Location is ${printValue(location)}, and the response does not tell its own URL, so it may or may not be ${printValue(target)}. Spell it as the server does`,
    );
  }
  return false;
}

function spellingsOf(location: string, base: URL | undefined): string[] {
  const url = base && parseUrl(location, base.href);
  if (!url) return [location];
  return [location, url.href, ...(url.origin === base.origin ? [url.pathname + url.search + url.hash] : [])];
}
