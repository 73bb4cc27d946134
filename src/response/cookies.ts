import type { Cookie } from 'tough-cookie';
import { loadToughCookie } from '../shared/libraries.js';
import type { HeaderMap } from './headers.js';

/**
 * A cookie as a response set it.
 *
 * @example
 * const { value, httpOnly } = (await user.post('/login')).cookies.sid!;
 */
export interface ResponseCookie {
  /** Percent-decoded. */
  value: string;
  httpOnly: boolean;
  secure: boolean;
  sameSite?: string;
  path?: string;
  domain?: string;
  /** In seconds. */
  maxAge?: number;
  expires?: Date;
}

export type CookieField = keyof ResponseCookie;

export interface SetCookie {
  readonly name: string;
  /** The value as it was sent. */
  readonly raw: string;
  readonly cookie: ResponseCookie;
  /** The attributes that were sent but are not valid, as they were written. */
  readonly ignored: Partial<Record<CookieField, string>>;
}

/** The fields that have a value, with their names in the header. */
const ATTRIBUTES = {
  sameSite: 'samesite',
  path: 'path',
  domain: 'domain',
  maxAge: 'max-age',
  expires: 'expires',
};

export const COOKIE_FIELDS = ['value', 'httpOnly', 'secure', ...Object.keys(ATTRIBUTES)];

/** The cookies that a browser would take, read by the parser that a session's jar uses. */
export function setCookiesOf(headers: HeaderMap): SetCookie[] {
  return (headers.get('set-cookie') ?? []).flatMap((line) => {
    const parsed = loadToughCookie().Cookie.parse(line);
    return parsed && keepsItsPrefix(parsed) ? [readCookie(parsed, line)] : [];
  });
}

function keepsItsPrefix({ key, secure, domain, path }: Cookie): boolean {
  if (key.startsWith('__Host-')) return secure && !domain && path === '/';
  return secure || !key.startsWith('__Secure-');
}

function readCookie(parsed: Cookie, line: string): SetCookie {
  const { key: name, value: raw, httpOnly, secure } = parsed;
  const cookie: ResponseCookie = { value: decodeCookieValue(raw), httpOnly, secure };
  const ignored: SetCookie['ignored'] = {};
  const attributes = line
    .split(';')
    .slice(1)
    .map((attribute) => attribute.trim());
  for (const [field, label] of Object.entries(ATTRIBUTES) as [keyof typeof ATTRIBUTES, string][]) {
    const written = attributes.filter((one) => one.split('=', 1)[0]!.trim().toLowerCase() === label);
    if (written.length === 0) continue;
    const value = parsed[field];
    if (value === null || value === undefined || value === 'Infinity') ignored[field] = written.at(-1);
    // The parser's Date can be of another realm, which `expect.any(Date)` would refuse.
    else if (typeof value !== 'string')
      Reflect.set(cookie, field, typeof value === 'number' ? value : new Date(value.getTime()));
    else {
      // The parser lowers the case, and takes the dot from before a domain.
      const spellings = written.map((one) => one.slice(one.indexOf('=') + 1).trim());
      const isRead = (one: string): boolean => one.toLowerCase().replace(/^\./, '') === value.toLowerCase();
      Reflect.set(cookie, field, spellings.findLast(isRead) ?? value);
    }
  }
  return { name, raw, cookie, ignored };
}

/** A value that is not valid percent-encoding is taken as it is. */
export function decodeCookieValue(raw: string): string {
  try {
    return decodeURIComponent(raw);
  } catch {
    return raw;
  }
}
