import { randomUUID } from 'node:crypto';
import { isKeyed, show } from '../checks.js';

/** Marks a string that stands for a large number while it passes through `JSON`. No data can guess it. */
const mark = `number-${randomUUID()}:`;
const marked = new RegExp(`"${mark}([^"]+)"`, 'g');
const stringOrNumber = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** `JSON.parse`, except that an integer that a number would round becomes a bigint. */
export function parseJson(text: string): unknown {
  const plain: unknown = JSON.parse(text);
  if (!/\d{16}/.test(text)) return plain;
  const guarded = text.replace(stringOrNumber, (token) =>
    /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${mark}${token}"` : token,
  );
  return JSON.parse(guarded, (_key, value: unknown) =>
    typeof value === 'string' && value.startsWith(mark) ? BigInt(value.slice(mark.length)) : value,
  );
}

function keepWhole(key: string, value: unknown): unknown {
  if (typeof value === 'bigint') return `${mark}${value}`;
  // With an exponent, a large number is read back as a number and not as a bigint.
  if (Number.isInteger(value) && !Number.isSafeInteger(value))
    return `${mark}${(value as number).toExponential()}`;
  const fits =
    typeof value === 'number'
      ? Number.isFinite(value)
      : value === null ||
        ['string', 'boolean', 'undefined'].includes(typeof value) ||
        Array.isArray(value) ||
        isKeyed(value);
  if (!fits) throw new TypeError(`${show(value)}${key && ` at key ${show(key)}`} has no JSON form`);
  return value;
}

/** `JSON.stringify`, except that it writes bigints, and throws on what would be lost: a Map, NaN, a function. */
export function stringifyJson(value: unknown): string {
  return JSON.stringify(value, keepWhole).replace(marked, '$1');
}

/** The value as a client would receive it. */
export function copyJson<T>(value: T): T {
  return parseJson(stringifyJson(value)) as T;
}
