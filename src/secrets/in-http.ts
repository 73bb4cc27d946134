import { chainOf, isObject, tagOf } from '../shared/objects.js';
import { isSecretName, isSecretParameter } from './names.js';
import { decoded, PARAMETER, searchableSecrets, USER_INFO } from './withhold.js';

type HeaderLines = ReadonlyMap<string, readonly string[]>;

/** The credentials of a response and of its request. */
export function secretsOf(response: {
  headers: HeaderLines;
  sent?: (() => HeaderLines) | undefined;
  url?: string | undefined;
  firstUrl?: string | undefined;
}): string[] {
  const { headers, sent, url, firstUrl } = response;
  const inHeaders = [...headers, ...(sent?.() ?? [])].flatMap(([name, lines]) =>
    lines.flatMap((line) => secretsInHeader(name, line)),
  );
  return searchableSecrets([...inHeaders, ...secretsInUrl(`${url} ${firstUrl}`)]);
}

function secretsInUrl(url: string): string[] {
  const parameters = [...url.matchAll(PARAMETER)].filter(([, , name, value]) =>
    isSecretParameter(name!, value!),
  );
  return [
    ...parameters.map((match) => match[3]!),
    ...Array.from(url.matchAll(USER_INFO), (match) => match[2]!),
  ];
}

function secretsInHeader(name: string, line: string): string[] {
  if (!isSecretName(name)) return [];
  if (/cookie$/i.test(name)) {
    const pairs = line.split(';', /^cookie$/i.test(name) ? undefined : 1);
    return pairs.map((pair) =>
      pair
        .slice(pair.indexOf('=') + 1)
        .trim()
        .replace(/^"(.*)"$/, '$1'),
    );
  }
  const credential = line.slice(line.indexOf(' ') + 1);
  const login = /^basic /i.test(line) ? decoded(atob, credential) : '';
  return [credential, login.slice(login.indexOf(':') + 1)];
}

/** Where HTTP clients keep a request or a response, inside an error or a response. */
const HOLDERS = ['config', 'response', 'request', 'options'];
const MAX_DEPTH = 2;

/** The credentials in the headers, parameters and URLs of these objects, such as an AxiosError. */
export function secretsIn(values: Iterable<unknown>): string[] {
  const secrets: string[] = [];
  const visit = (value: unknown, depth: number): void => {
    if (!isObject(value) || Array.isArray(value)) return;
    for (const key of ['headers', 'params', 'auth']) {
      for (const [name, inner] of entriesOf(fieldOf(value, key))) {
        for (const line of [inner].flat())
          if (typeof line === 'string') secrets.push(...secretsInHeader(name, line));
      }
    }
    const url = fieldOf(value, 'url');
    if (typeof url === 'string') secrets.push(...secretsInUrl(url));
    if (depth < MAX_DEPTH) for (const key of HOLDERS) visit(fieldOf(value, key), depth + 1);
  };
  for (const value of new Set(values)) visit(value, 0);
  return secrets;
}

/** Runs no getter. */
function fieldOf(object: object, key: string): unknown {
  return Object.getOwnPropertyDescriptor(object, key)?.value;
}

function entriesOf(value: unknown): [string, unknown][] {
  if (!isObject(value)) return [];
  if (chainOf(value).some((link) => /^(Headers|URLSearchParams|FormData)$/.test(tagOf(link)))) {
    try {
      return [...(value as Headers)];
    } catch {
      // A Proxy around one cannot be iterated.
    }
  }
  return Object.keys(value)
    .slice(0, 200)
    .map((key) => [key, fieldOf(value, key)]);
}
