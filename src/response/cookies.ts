import type { HeaderMap } from './headers.js';
import { loadCookieParser } from './libraries.js';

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

export const COOKIE_FIELDS = [
  'value',
  'httpOnly',
  'secure',
  'sameSite',
  'path',
  'domain',
  'maxAge',
  'expires',
] as const;

export interface SetCookie {
  readonly name: string;
  /** The value as it was sent. */
  readonly raw: string;
  readonly cookie: ResponseCookie;
}

export function setCookiesOf(headers: HeaderMap): SetCookie[] {
  return (headers.get('set-cookie') ?? []).map((line) => {
    // The prefix keeps names such as "constructor", which the parser drops. It takes no space around "=" either.
    const spelled = `_${line.trim().replace(/(^|;)([^;=]*)= */g, (_, start: string, key: string) => `${start}${key.trimEnd()}=`)}`;
    const parsed = loadCookieParser().parseString(spelled, { decodeValues: false });
    const raw = (parsed.name ? parsed.value : parsed.value.slice(1)).trim();
    const cookie: ResponseCookie = { value: decodeCookieValue(raw), httpOnly: false, secure: false };
    for (const field of COOKIE_FIELDS.slice(1)) {
      const value = parsed[field];
      if (value !== undefined) Reflect.set(cookie, field, typeof value === 'string' ? value.trim() : value);
    }
    // The parser's Date can be of another realm, which `expect.any(Date)` would refuse.
    if (cookie.expires) cookie.expires = new Date(cookie.expires.getTime());
    return { name: parsed.name.slice(1), raw, cookie };
  });
}

/** A value that is not valid percent-encoding is taken as it is. */
export function decodeCookieValue(raw: string): string {
  try {
    return decodeURIComponent(raw);
  } catch {
    return raw;
  }
}
