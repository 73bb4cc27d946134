import { isObject } from './objects.js';

/** Whether a number holds this integer exactly, and is written with the same digits again. */
export function fitsNumber(digits: string): boolean {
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

/** `JSON.parse`, except that an integer that does not fit a number becomes a bigint. */
export function parseJson(text: string): unknown {
  const value: unknown = JSON.parse(text);
  if (!/\d{16}/.test(text)) return value;

  // The same text with those integers quoted has the same shape, and differs from it in them alone.
  const quoted = quoteRoundedIntegers(text);
  if (quoted.length === text.length) return value;
  const root = { value };
  const pending = [[root, { value: JSON.parse(quoted) as unknown }]] as [
    Record<string, unknown>,
    Record<string, unknown>,
  ][];
  for (const [rounded, exact] of pending) {
    for (const key of Object.keys(rounded)) {
      const inner = exact[key];
      if (typeof inner === 'string' && typeof rounded[key] === 'number') rounded[key] = BigInt(inner);
      else if (isObject(inner)) pending.push([rounded[key], inner] as (typeof pending)[number]);
    }
  }
  return root.value;
}

/** Takes valid JSON. Strings are skipped by hand, since a RegExp for a whole one overflows on a long one. */
function quoteRoundedIntegers(text: string): string {
  let isInString = false;
  return text.replace(/\\.|"|-?\d[\d.eE+-]*/g, (token) => {
    if (token === '"') isInString = !isInString;
    if (isInString || token.length < 16 || !/^-?\d+(\.0+)?$/.test(token)) return token;
    const digits = token.replace(/\.0+$/, '');
    // The space keeps the text longer than it was, which tells the caller that something was quoted.
    return fitsNumber(digits) || digits.length < 16 ? token : `"${digits}"`.padEnd(token.length + 1);
  });
}
