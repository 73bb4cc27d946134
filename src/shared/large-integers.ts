// An integer past 2^53 is large. JSON holds it exactly and a number may not, so it is read as a bigint and written from one.

/** Whether a value is a whole number or a bigint beyond the safe integers. */
export function isLargeInteger(value: unknown): boolean {
  const number = typeof value === 'bigint' ? Number(value) : value;
  return Number.isInteger(number) && !Number.isSafeInteger(number);
}

/** An integer as a number where that is safe, and otherwise as a bigint. */
export function toInteger(digits: string | bigint): number | bigint {
  return Number.isSafeInteger(Number(digits)) ? Number(digits) : BigInt(digits);
}

/** Whether a number holds this integer exactly, and is written with the same digits again. */
export function fitsNumber(digits: string): boolean {
  // A number is written with at most 17 digits that are not zero.
  if (digits.length > 18 && !digits.endsWith('0')) return false;
  const number = Number(digits);
  return String(number) === digits && BigInt(number) === BigInt(digits);
}

/** The digits that a whole number is written with, without an exponent. */
function digitsOf(number: number): string {
  return String(number).replace(
    /^(-?\d)\.?(\d*)e\+(\d+)$/,
    (_, first: string, rest: string, power: string) => first + rest.padEnd(Number(power), '0'),
  );
}

/** Whether a number and a bigint are one integer in JSON: by their values, or by the digits that they are written with. */
export function isSameInteger(number: number, bigint: bigint): boolean {
  return Number.isInteger(number) && (BigInt(number) === bigint || digitsOf(number) === String(bigint));
}

/** Compares a large number with a bigint, where `actual` was parsed from JSON. It has no answer for any other pair. */
export function isSameInJson(expected: unknown, actual: unknown): boolean | undefined {
  if (typeof expected === 'number' && typeof actual === 'bigint' && isLargeInteger(expected))
    return isSameInteger(expected, actual);
  if (typeof expected === 'bigint' && typeof actual === 'number' && isLargeInteger(actual))
    return expected === BigInt(actual);
  return undefined;
}

/** A number that `parseJson` would read back as a bigint, unless it is written with an exponent. */
export function needsExponent(value: unknown): value is number {
  return (
    typeof value === 'number' && isLargeInteger(value) && Math.abs(value) < 1e21 && !fitsNumber(String(value))
  );
}

/** Marks a string that stands for a bigint while it passes through `JSON`. No data can guess it. */
const BIGINT_MARK = `bigint-${Math.random()}${Math.random()}:`;

/** A copy by way of JSON. `revive` takes the digits of each bigint, and `inspect` sees each value and may refuse it. */
export function copyThroughJson(
  value: unknown,
  revive: (digits: string) => unknown,
  inspect?: (key: string, value: unknown) => void,
): unknown {
  let hasBigint = false;
  const text = JSON.stringify(value, (key, inner: unknown) => {
    inspect?.(key, inner);
    if (typeof inner !== 'bigint') return inner;
    hasBigint = true;
    return `${BIGINT_MARK}${inner}`;
  });
  if (!hasBigint) return JSON.parse(text);
  return JSON.parse(text, (_, inner: unknown) =>
    typeof inner === 'string' && inner.startsWith(BIGINT_MARK)
      ? revive(inner.slice(BIGINT_MARK.length))
      : inner,
  );
}
