import { randomUUID } from 'node:crypto';
import { fitsNumber } from '../../shared/large-integers.js';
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
    // Such a number would be read back as a bigint, unless it has an exponent.
    const isHuge =
      typeof inner === 'number' && Math.abs(inner) > Number.MAX_SAFE_INTEGER && Math.abs(inner) < 1e21;
    return isHuge && !fitsNumber(String(inner)) ? new NumberText(inner.toExponential()) : inner;
  })!;
}

/** Marks a string that stands for a bigint while it passes through `JSON`. No data can guess it. */
const BIGINT = `bigint-${randomUUID()}:`;

/** The value as a client would receive it, except that a bigint beyond the safe integers stays one. */
export function copyJson<T>(value: T): T {
  const text = JSON.stringify(value, (key, inner: unknown) => {
    refuseLoss(key, inner);
    return typeof inner === 'bigint' ? `${BIGINT}${inner}` : inner;
  });
  const revive = (_: string, inner: unknown): unknown =>
    typeof inner === 'string' && inner.startsWith(BIGINT) ? toInteger(inner.slice(BIGINT.length)) : inner;
  return JSON.parse(text, text.includes(BIGINT) ? revive : undefined) as T;
}

function toInteger(digits: string): number | bigint {
  return Number.isSafeInteger(Number(digits)) ? Number(digits) : BigInt(digits);
}
