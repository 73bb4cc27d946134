import { printValue } from '../compare/text/print-value.js';
import { loadCookieParser } from '../shared/libraries.js';
import { isObject } from '../shared/objects.js';
import { addTo } from '../shared/tables.js';

/** Lower-case names, each with the lines that the client kept apart. */
export type HeaderMap = Map<string, string[]>;

/** Headers as a user gives them. An array is a repeated header. */
export type HeadersInput =
  | Readonly<Record<string, string | number | readonly string[] | undefined>>
  | Iterable<readonly [string, string]>;

export function entriesOf(source: object): [string, unknown][] {
  return Symbol.iterator in source ? [...(source as Iterable<[string, unknown]>)] : Object.entries(source);
}

/** Reads `Headers`, a list of pairs, or an object whose values may be arrays. */
export function headerMapOf(source: unknown): HeaderMap {
  const headers: HeaderMap = new Map();
  if (!isObject(source)) return headers;
  const add = (key: string, value: unknown): void => {
    if (value === undefined || value === null) return;
    const name = key.toLowerCase();
    const lines = typeof value === 'string' ? [value] : [value].flat().map(String);
    if (lines.length > 0) headers.set(name, headers.get(name)?.concat(lines) ?? lines);
  };
  // Object.entries is slow on the objects that clients build header by header.
  if (Symbol.iterator in source) for (const [key, value] of entriesOf(source)) add(key, value);
  else for (const key of Object.keys(source)) add(key, (source as Record<string, unknown>)[key]);
  // A `Headers` from before `getSetCookie` joins cookies with commas.
  const { get, getSetCookie } = source as Partial<Headers>;
  const cookies = typeof get === 'function' && !getSetCookie && headers.get('set-cookie');
  if (cookies && cookies.length === 1)
    headers.set('set-cookie', loadCookieParser().splitCookiesString(cookies[0]));
  return headers;
}

/** Reads Node's `rawHeaders`, in which names and values take turns. */
export function rawHeaderMapOf(raw: readonly string[]): HeaderMap {
  const headers: HeaderMap = new Map();
  for (let index = 0; index < raw.length; index += 2)
    addTo(headers, raw[index]!.toLowerCase(), raw[index + 1]!);
  return headers;
}

/** Node's `headers` keeps only the first of a repeated Location or Content-Type. This puts the others back. */
export function withRepeats(headers: HeaderMap, raw: readonly string[] | undefined): HeaderMap {
  for (const [name, lines] of rawHeaderMapOf(raw ?? [])) if (lines.length > 1) headers.set(name, lines);
  return headers;
}

export function joined(headers: HeaderMap, name: string): string | undefined {
  return headers.get(name)?.join(', ');
}

/** The items of a header that is a list. A comma in quotes, in `<>` or after a date's weekday is no separator. */
export function splitList(value: string): string[] {
  const items = value.match(/(?:"(?:\\.|[^"\\])*"|<[^<>]*>|\b(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun), \d|[^,])+/g);
  return (items ?? []).map((item) => item.trim()).filter(Boolean);
}

export function checkHeaderName(name: unknown): void {
  if (typeof name !== 'string' || !/^[\w!#$%&'*+.^`|~-]+$/.test(name)) {
    throw new TypeError(`${printValue(name)} is not a valid header name.`);
  }
}

/**
 * Checks headers that are to be sent. One that is `undefined` has no lines.
 * A message never shows a value, which may be a credential.
 */
export function checkedHeaders(source: unknown): HeaderMap {
  const entries = isObject(source) ? entriesOf(source) : undefined;
  if (!entries?.every(Array.isArray)) throw new TypeError('"headers" must be an object of names and values.');
  const headers: HeaderMap = new Map();
  for (const [key, value] of entries) {
    checkHeaderName(key);
    const name = key.toLowerCase();
    const lines = (value === undefined ? [] : [value].flat()).map((line) => checkedLine(key, line));
    const isRepeat = Symbol.iterator in (source as object);
    headers.set(name, isRepeat ? [...(headers.get(name) ?? []), ...lines] : lines);
  }
  return headers;
}

function checkedLine(name: string, line: unknown): string {
  if (typeof line !== 'string' && typeof line !== 'number') {
    const type = line === null ? 'null' : typeof line;
    throw new TypeError(
      `The header "${name}" must be a string, a number or an array of strings, not ${type}.`,
    );
  }
  const [barred] = /[^\t -~\x80-\xff]/u.exec(String(line)) ?? [];
  if (barred === undefined) return String(line);
  const what = /[\r\n]/.test(barred) ? 'a line break' : `the character ${printValue(barred)}`;
  throw new TypeError(`The header "${name}" holds ${what}, which a header cannot carry.`);
}
