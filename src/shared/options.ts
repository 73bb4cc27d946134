import { isKeyed } from './objects.js';

/** How one entry point words the faults of an options object. */
export interface OptionFaults {
  notObject(): string;
  unknownKey(key: string): string;
}

/**
 * Throws a TypeError unless `value` is an object that has no keys but `known`.
 * A misspelt option must never be dropped in silence: the user believes that it applies.
 */
export function checkKnownKeys(
  value: unknown,
  known: readonly string[],
  faults: OptionFaults,
  isOptions: (value: unknown) => boolean = isKeyed,
): asserts value is Record<string, unknown> {
  if (!isOptions(value)) throw new TypeError(faults.notObject());
  for (const key of Object.keys(value as object)) {
    if (!known.includes(key)) throw new TypeError(faults.unknownKey(key));
  }
}
