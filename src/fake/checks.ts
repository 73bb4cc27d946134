import { inspect } from 'node:util';
import { checkKnownKeys } from '../shared/options.js';

/** A value for an error message: short, on one line, with control characters escaped. */
export function show(value: unknown): string {
  return inspect(value, { depth: 0, breakLength: Infinity, maxStringLength: 200, maxArrayLength: 5 });
}

/** Throws unless `value` is an object that has no keys but `known`. */
export function assertShape(
  value: unknown,
  name: string,
  known: readonly string[],
): asserts value is Record<string, unknown> {
  const keys = known.join(', ');
  checkKnownKeys(value, known, {
    notObject: () => `${name} must be an object with any of ${keys}; got ${show(value)}`,
    unknownKey: (key) => `${name}: unknown key ${show(key)}; the keys are ${keys}`,
  });
}

export function isIntegerIn(value: unknown, min: number, max: number): value is number {
  return typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max;
}
