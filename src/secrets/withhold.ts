import { isSecretKey } from './names.js';
import { WITHHELD, withoutKnownSecrets, withoutNamedSecrets } from './redact.js';

/** Which credentials the values that are printed now must not show. */
interface Withheld {
  /** Those that are known by their values. */
  readonly known: readonly string[];
  /** Whether to go by names too, as in `?api_key=` and `{ authorization }`. */
  readonly byName: boolean;
}

// Not an argument, since the label of a rule prints its patterns by itself.
let current: Withheld = { known: [], byName: true };

export function withholding<Result>(change: Partial<Withheld>, job: () => Result): Result {
  const outer = current;
  current = { ...outer, ...change };
  try {
    return job();
  } finally {
    current = outer;
  }
}

export function knownSecrets(): readonly string[] {
  return current.known;
}

/** Text must pass through this before it is cut or marked: a part of a secret can no longer be recognized. */
export function withhold(text: string): string {
  const rest = withoutKnownSecrets(text, current.known);
  return current.byName ? withoutNamedSecrets(rest) : rest;
}

/** The value to print under a key. */
export function withholdAt(key: unknown, value: unknown): unknown {
  if (!current.byName || !isSecretKey(key)) return value;
  const hide = (one: unknown): unknown => (typeof one === 'string' && one !== '' ? WITHHELD : one);
  return Array.isArray(value) ? value.map(hide) : hide(value);
}
