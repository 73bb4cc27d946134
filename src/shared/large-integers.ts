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
