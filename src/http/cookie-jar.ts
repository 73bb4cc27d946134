import { createRequire } from 'node:module';
import type * as ToughCookie from 'tough-cookie';
import type { Cookie, CookieJar } from 'tough-cookie';
import { printValue } from '../compare/text/print-value.js';
import { decodeCookieValue } from '../response/cookies.js';
import { checkArgument } from '../rules/arguments.js';
import { isToken } from './request-target.js';

// This belongs inside Jest's sandbox, so that cookies expire by that clock. So it is loaded with this entry, since
// Jest 30 refuses to load a module once one concurrent test has ended.
const toughCookie = createRequire(import.meta.url)('tough-cookie') as typeof ToughCookie;

/**
 * The cookies that a session holds for its app. Values are percent-decoded.
 *
 * @example
 * user.cookies.set('locale', 'de');
 * expect(user.cookies.get('sid')).toBeDefined();
 */
export interface SessionCookies {
  /** The value, whatever the cookie's path. `undefined` if there is none, or it has expired. */
  get(name: string): string | undefined;
  /** Every value by name. */
  all(): Record<string, string>;
  /** Sets a cookie for every path, in place of any of that name. */
  set(name: string, value: string): void;
  delete(name: string): void;
  /** Forgets every cookie, those of other origins too. */
  clear(): void;
}

const APP_JAR = 'app';

/**
 * Keeps cookies as a browser does, with two changes for tests. Loopback counts as secure. And ports do not share
 * cookies, since on loopback the port is all that tells one service from another.
 */
export class Jar {
  private readonly jars = new Map<string, CookieJar>();

  /** `appUrl` gives a URL of the app as the cookies know it. */
  constructor(private readonly appUrl: () => URL) {}

  readonly cookies: SessionCookies = {
    get: (name) => new Map(Object.entries(this.cookies.all())).get(name),
    all: () =>
      Object.fromEntries(
        this.ofApp()
          .reverse()
          .map(({ key, value }) => [key, decodeCookieValue(value)]),
      ),
    set: (name, value) => {
      checkArgument(isToken(name), 'The name of a cookie', 'a token without spaces, "=" or ";"', name);
      const subject = `The value of the cookie ${printValue(name)}`;
      checkArgument(typeof value === 'string', subject, 'a string', value);
      this.cookies.delete(name);
      const secure = /^__(Host|Secure)-/.test(name) ? '; Secure' : '';
      const spelled = value.replace(/[^!#$&-+\--:<-[\]-~]+/g, encodeURIComponent);
      this.store([`${name}=${spelled}; Path=/${secure}`], this.appUrl(), true);
    },
    delete: (name) => {
      for (const cookie of this.ofApp()) if (cookie.key === name) cookie.expires = new Date(0);
    },
    clear: () => this.jars.clear(),
  };

  store(lines: readonly string[], url: URL, isApp: boolean): void {
    const { Cookie, CookieJar } = toughCookie;
    const key = this.keyOf(url, isApp);
    if (!this.jars.has(key)) this.jars.set(key, new CookieJar(undefined, { allowSpecialUseDomain: true }));
    for (const line of lines) {
      const cookie = Cookie.parse(line);
      if (!cookie) continue;
      // The library counts Max-Age from the last use, so a cookie in use would never expire.
      if (typeof cookie.maxAge === 'number') {
        cookie.expires = new Date(cookie.maxAge > 0 ? Math.min(Date.now() + cookie.maxAge * 1000, 8e15) : 0);
        cookie.maxAge = null;
      }
      // It also refuses an IP address as Domain, which a browser takes for the host itself.
      if (cookie.domain === url.hostname && /^[\d.]+$/.test(url.hostname)) cookie.domain = null;
      this.jars.get(key)!.setCookieSync(cookie, url.href, { ignoreError: true });
    }
  }

  /** The `name=value` pairs to send. `isLoopback` is about where the request goes, whatever its Host header says. */
  pairsFor(url: URL, isApp: boolean, isLoopback: boolean): string[] {
    const jar = this.jars.get(this.keyOf(url, isApp));
    const href = isLoopback ? url.href.replace(/^http:/, 'https:') : url.href;
    return jar?.getCookiesSync(href, { sort: true }).map((cookie) => cookie.cookieString()) ?? [];
  }

  /** The app's cookies, longest path first. */
  private ofApp(): Cookie[] {
    const url = this.appUrl();
    const jar = this.jars.get(this.keyOf(url, true));
    return jar?.getCookiesSync(`https://${url.hostname}/`, { allPaths: true, sort: true }) ?? [];
  }

  /** Sites on the standard ports share one jar, in which the rules for domains keep them apart. */
  private keyOf(url: URL, isApp: boolean): string {
    return isApp || (url.port === '' && !isLoopbackHost(url.hostname)) ? APP_JAR : url.port;
  }
}

export function isLoopbackHost(hostname: string): boolean {
  return /^(127(\.\d+){3}|\[::1\]|(.+\.)?localhost)$/.test(hostname);
}
