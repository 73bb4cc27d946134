import { inspect } from 'node:util';

/** A value for an error message: short, on one line, with control characters escaped. */
export function show(value: unknown): string {
  return inspect(value, { depth: 0, breakLength: Infinity, maxStringLength: 200, maxArrayLength: 5 });
}

/** The message of anything thrown, by whichever realm. */
export function messageOf(error: unknown): string {
  const message = (error as Partial<Error> | null | undefined)?.message;
  return typeof message === 'string' ? message : show(error);
}

/** Whether the value keeps its data in properties, which an array, a Map or a Date does not. */
export function isKeyed(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

/** Throws unless `value` is an object that has no keys but `known`. */
export function assertShape(
  value: unknown,
  name: string,
  known: readonly string[],
): asserts value is Record<string, unknown> {
  const keys = known.join(', ');
  if (!isKeyed(value))
    throw new TypeError(`${name} must be an object with any of ${keys}; got ${show(value)}`);
  const unknown = Object.keys(value).find((key) => !known.includes(key));
  if (unknown !== undefined)
    throw new TypeError(`${name}: unknown key ${show(unknown)}; the keys are ${keys}`);
}

export function isIntegerIn(value: unknown, min: number, max: number): value is number {
  return typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max;
}
