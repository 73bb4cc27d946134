import { printValue } from '../compare/text/print-value.js';
import { kindOf } from '../compare/values/kind.js';
import { isObject, tagOf } from '../shared/objects.js';

/** A query or a form. An array repeats its key, and an object is spelled `user[name]`. */
export type UrlFields = URLSearchParams | string | object;

/** The fields in URL encoding. `option` names them in a TypeError. */
export function encodeFields(fields: unknown, option: string): string {
  if (typeof fields === 'string') return fields.replace(/^\?/, '');
  if (tagOf(fields) === 'URLSearchParams') return (fields as URLSearchParams).toString();
  if (!isObject(fields) || kindOf(fields) !== 'plain') {
    const advice = tagOf(fields) === 'FormData' ? ' Give a FormData as "body".' : '';
    throw new TypeError(
      `"${option}" must be a plain object, a URLSearchParams or a string, not ${tagOf(fields)}.${advice}`,
    );
  }
  const params = new URLSearchParams();
  const add = (name: string, value: unknown, ancestors: readonly object[]): void => {
    const refuse = (what: string): never => {
      throw new TypeError(
        `The field ${printValue(name)} of "${option}" is ${what}, which a URL encoding cannot hold.`,
      );
    };
    if (value === undefined) return;
    if (typeof value === 'function' || typeof value === 'symbol') refuse(`a ${typeof value}`);
    if (!isObject(value)) return params.append(name, `${(value ?? '') as string}`);
    if (ancestors.includes(value)) refuse('circular');
    const kind = kindOf(value);
    if (kind === 'date' || kind === 'url')
      return params.append(name, (value as Date).toJSON() ?? refuse('an invalid Date'));
    if (kind !== 'array' && kind !== 'plain') refuse(`of the type ${tagOf(value)}`);
    for (const [key, inner] of Object.entries(value)) {
      const isRepeat = kind === 'array' && !(isObject(inner) && ['array', 'plain'].includes(kindOf(inner)));
      add(isRepeat ? name : `${name}[${key}]`, inner, [...ancestors, value]);
    }
  };
  for (const [name, value] of Object.entries(fields)) add(name, value, [fields]);
  return params.toString();
}
