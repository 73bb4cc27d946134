import { detailOf, type Difference } from '../compare/explain/difference.js';
import type { Step } from '../compare/step.js';
import { kindOf } from '../compare/values/kind.js';
import { isObject } from '../shared/objects.js';
import { isSecretKey, isSecretName, secretsInHeader, secretsInUrl } from '../shared/secrets.js';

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
  if (kindOf(value) === 'entries') return [...(value as Headers)];
  return Object.keys(value)
    .slice(0, 200)
    .map((key) => [key, fieldOf(value, key)]);
}

/** The values of some differences, and all that these lie in. */
export function valuesAround(differences: readonly Difference[]): Set<unknown> {
  const values = new Set<unknown>();
  for (const difference of differences) {
    values.add(difference.expected).add(difference.actual);
    for (let { place } = detailOf(difference); place; place = place.parent)
      values.add(place.container.expected).add(place.container.actual);
  }
  return values;
}

/**
 * `own`: the place is a credential's own header or cookie, so its value is what the reader needs.
 * `echo`: a response's body has it under the name of a header.
 */
export function secretPlaceOf(steps: readonly Step[]): 'own' | 'echo' | undefined {
  const [first, second] = steps;
  const key = steps.findLast(({ via }) => via !== 'index' && via !== 'unplaced')?.key;
  if (first?.via === 'part') {
    if (first.key === 'cookies' || (first.key === 'headers' && isSecretName(String(second?.key))))
      return 'own';
    if (first.key === 'body') return isSecretKey(key) && !/^api/i.test(key) ? 'echo' : undefined;
  }
  const isInHeaders = steps.some((step) => step.key === 'headers');
  return isSecretKey(key) || (isInHeaders && typeof key === 'string' && isSecretName(key))
    ? 'own'
    : undefined;
}
