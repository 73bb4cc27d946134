// Which names and places hold a secret. A report withholds what `isSecret...` finds, and `auto` what `isCredential...` finds.

/** A shorter value is no credential, and would blank out ordinary words. */
export const MIN_LENGTH = 6;

const CREDENTIAL_HEADER = /^((proxy-)?authorization|(set-)?cookie)$/i;
const CREDENTIAL = /((api|access|secret|subscription|auth)[-_]?key|token|secret|password)(]|%5D)?$/i;
const PAGING = /(page|next|continuation|sync|pagination)[-_]?token$/i;

/** Whether a header or a query parameter with this name carries a credential. */
export function isSecretName(name: string): boolean {
  return CREDENTIAL_HEADER.test(name) || (CREDENTIAL.test(name) && !PAGING.test(name));
}

/** Whether a key of any object names a credential. A `token` or `password` may be the very data under test. */
export function isSecretKey(key: unknown): key is string {
  if (typeof key !== 'string') return false;
  return CREDENTIAL_HEADER.test(key) || /^api[-_]?key$/i.test(key) || (/^x-/i.test(key) && isSecretName(key));
}

export function isSecretParameter(name: string, value: string): boolean {
  if (value.length < MIN_LENGTH) return false;
  return isSecretName(name) || (/^(key|sig)$|signature$/i.test(name) && value.length >= 16);
}

// Wider than what a report withholds: a wildcard too many costs little, and source code is shared and kept.
// It is tried on a name in snake case, less a last word that only says in what form the credential comes.
const NAME =
  /(^|_)(pass|passwd|pass_?word|pass_?phrase|pwd|jwt|bearer|[cx]srf|sid|otp|pin|cv[cv]|session_id|tokens?|secrets?|credentials?|(api|access|secret|private|signing|encryption)_?keys?|(recovery|backup)_codes?)$/;
const FORM_WORD = /_?\d+$|_(value|string|base|hash|digest|confirmation|confirm)$/;
/** For a key that gives some field's value, the keys beside it that name that field, as in a header or a validator's error. */
const LABELS: readonly [key: RegExp, labels: readonly string[]][] = [
  [/^(old_?|new_?|rejected_?)?value$/i, ['name', 'key', 'Name', 'Key', 'field', 'path', 'param', 'property']],
  [/^(from|to)$/, ['field']],
  [/^input$/, ['loc']],
];

export function isCredentialName(name: unknown): name is string {
  if (typeof name !== 'string' || name.length > 100) return false;
  const words = name
    .replace(/(?<=[a-z\d])(?=[A-Z])|-/g, '_')
    .toLowerCase()
    .replace(FORM_WORD, '');
  // `isSecretName` knows that a page token is none.
  return isSecretName(name) || isSecretName(words) || (NAME.test(words) && !words.endsWith('token'));
}

/**
 * Whether a field of an object holds a credential. `holder` is the nearest credential's name under which the object
 * stands, as in `token: { value }`. In `{ name: 'Authorization', value }`, the field beside it tells.
 */
export function isCredentialField(fields: object, key: string, holder?: string): boolean {
  if (holder !== undefined) {
    if (/secrets$/i.test(holder) || /^(value|key|raw|hash|access|refresh)$/.test(key)) return true;
    if (key === 'data' && isBufferAsJson(fields)) return true;
  }
  const [, labels] = LABELS.find(([pattern]) => pattern.test(key)) ?? [];
  if (!labels) return isCredentialName(key);
  return labels.some((label) => isCredentialName([(fields as Record<string, unknown>)[label]].flat().at(-1)));
}

/** The `holder` for what stands under a key. In `{ name: 'Authorization', value }`, the key `value` becomes one. */
export function holderBelow(key: unknown, isSecret: boolean, holder: string | undefined): string | undefined {
  return isCredentialName(key) ? key : (holder ?? (isSecret ? String(key) : undefined));
}

export function isBufferAsJson(fields: { type?: unknown; data?: unknown }): boolean {
  return fields.type === 'Buffer' && Array.isArray(fields.data);
}

/** Whether a list is a name and a credential, as a Map's entry or a raw header can be. */
export function isCredentialPair(list: readonly unknown[]): boolean {
  return list.length === 2 && isCredentialName(list[0]);
}

/** Whether a number under a credential's name can be one. `tokens: 12` is a count. */
export function canNumberBeCredential(key: unknown): boolean {
  return !String(key).endsWith('s');
}

/**
 * `own`: the place is a credential's own header or cookie, so its value is what the reader needs.
 * `echo`: a response's body has it under the name of a header.
 */
export function secretPlaceOf(steps: readonly { key: unknown; via: string }[]): 'own' | 'echo' | undefined {
  const [first, second] = steps;
  const key = steps.findLast(({ via }) => via !== 'index' && via !== 'unplaced')?.key;
  if (first?.via === 'part') {
    if (first.key === 'cookies' || (first.key === 'headers' && isSecretName(String(second?.key))))
      return 'own';
    if (first.key === 'body') return isSecretKey(key) && !/^api/i.test(key) ? 'echo' : undefined;
  }
  const isInHeaders = steps.some((step) => step.key === 'headers');
  return isSecretKey(key) || (isInHeaders && typeof key === 'string' && isSecretName(key))
    ? 'own'
    : undefined;
}
