import { printValue } from '../compare/text/print-value.js';
import { parseUrl } from '../response/received.js';
import { withoutUserInfo } from '../secrets/withhold.js';
import { checkArgument } from '../rules/arguments.js';
import { isHttp } from './target.js';

export function checkedPath(path: unknown): string {
  const text = typeof path === 'string' ? path : (path as Partial<URL> | null | undefined)?.href;
  if (typeof text !== 'string')
    throw new TypeError(`The path must be a string such as '/users', not ${printValue(path)}.`);
  const shown = (): string => printValue(withoutUserInfo(text));
  if (/[\t\r\n]/.test(text))
    throw new TypeError(`The path ${shown()} holds a line break or a tab. Percent-encode it.`);
  if (/\p{Surrogate}/u.test(text)) throw new TypeError(`The path ${shown()} holds half of a character.`);
  if (/^[a-z][a-z\d+.-]*:\/\//i.test(text) && !isHttp(parseUrl(text)))
    throw new TypeError(`${shown()} is not an HTTP URL.`);
  return text;
}

export function isToken(text: unknown): text is string {
  return typeof text === 'string' && /^[\w!#$%&'*+.^`|~-]+$/.test(text);
}

export function checkedMethod(method: unknown): string {
  checkArgument(isToken(method), 'The method', "a word such as 'PURGE'", method);
  return method.toUpperCase();
}

/**
 * Where a request goes, and what its request line asks for. `base` is the app's origin and path prefix.
 * The path stays as it was typed, `..` and `%2e` too, except that a `./` at its start only says that it is relative.
 * Only what a request line cannot carry is percent-encoded.
 */
export function locate(
  method: string,
  path: string,
  query: string,
  base: { origin: string; prefix: string },
): { url: URL; target: string } {
  const [typed = ''] = path.split('#', 1);
  const encoded = (text: string): string => text.replace(/[^!-~]+/g, encodeURIComponent);
  if ((method === 'OPTIONS' && typed === '*') || (method === 'CONNECT' && /^[^/]+:\d+$/.test(typed)))
    return { url: new URL(base.origin), target: encoded(typed) };

  const [origin] = /^https?:\/\/[^/?\\]*/i.exec(typed) ?? [];
  const rest = origin
    ? typed.slice(origin.length)
    : base.prefix + (/^([/?]|$)/.test(typed) ? typed : `/${typed.replace(/^(\.(\/|(?=\?|$)))+/, '')}`);
  const separator = !rest.includes('?') ? '?' : rest.endsWith('?') ? '' : '&';
  const target = encoded((rest.startsWith('/') ? '' : '/') + rest + (query && separator + query));
  // Joined as text, so that a path such as "//x" stays a path.
  return { url: new URL((origin ?? base.origin) + target), target };
}

export function urlAsSent({ url, target }: { url: URL; target: string }): string {
  return target.startsWith('/') ? url.origin + target : url.href;
}
