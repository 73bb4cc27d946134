import { copyThroughJson, needsExponent, toInteger } from '../../shared/large-integers.js';
import { isKeyed } from '../../shared/objects.js';
import { NumberText, writeJson } from '../../shared/stringify-json.js';
import { show } from '../checks.js';

function refuseLoss(key: string, value: unknown): void {
  const fits =
    typeof value === 'number'
      ? Number.isFinite(value)
      : value === null ||
        ['string', 'bigint', 'boolean', 'undefined'].includes(typeof value) ||
        Array.isArray(value) ||
        isKeyed(value);
  if (!fits) throw new TypeError(`${show(value)}${key && ` at key ${show(key)}`} has no JSON form`);
}

/** `JSON.stringify`, except that it writes bigints, and throws on what would be lost: a Map, NaN, a function. */
export function stringifyJson(value: unknown): string {
  return writeJson(value, (key, inner) => {
    refuseLoss(key, inner);
    return needsExponent(inner) ? new NumberText(inner.toExponential()) : inner;
  })!;
}

/** The value as a client would receive it, except that a bigint beyond the safe integers stays one. */
export function copyJson<T>(value: T): T {
  return copyThroughJson(value, toInteger, refuseLoss) as T;
}
