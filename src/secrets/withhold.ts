import { isSecretKey, isSecretParameter, MIN_LENGTH } from './names.js';

export const WITHHELD = '[withheld]';

export const PARAMETER = /([?&;#]([\w.%[\]-]{1,60})=)([^&#\s"'<>\\]+)/g;
/** The same, in a URL that is itself the value of a parameter. */
const ENCODED_PARAMETER = /(%(?:3F|26)([\w.-]{1,40})%3D)((?:(?!%26)[^&#\s"'<>\\]){1,4000})/gi;
export const USER_INFO = /(:\/\/[^\s/:@]{0,100}:)([^\s/@]{1,200})@/g;
const BEARER = /(\bBearer )(?=[\w.~+/-]{0,4000}\d)[\w.~+/-]{8,}=*/g;
/** A name and its value as JSON, `util.inspect`, a list of raw headers, a header line or an HTML table has them. */
const NAMED_VALUE =
  /(\b((?:proxy-)?authorization|(?:set-)?cookie|api[-_]?key|x-[\w-]{1,40}(?:key|token|secret))(\\*["']: ?\\*["']|\\*["'], ?\\*["']|: ["']?|<\/t[hd]>\s{0,80}<td>))([^"'\\\r\n<]{6,4000})/gi;

/** The text without what its own form shows to be a credential, such as the value in `?api_key=`. */
export function withoutNamedSecrets(text: string): string {
  const parameter = (all: string, start: string, name: string, value: string): string =>
    isSecretParameter(name, value) ? start + WITHHELD : all;
  const named = (all: string, start: string, name: string, between: string, value: string): string => {
    // Outside JSON, "cookie: not set" may be a sentence. A credential has a digit or an "=".
    const isCredential = /^\\*["']:/.test(between) || /^(\w+ )?\S*[\d=]/.test(value);
    return isCredential && isSecretKey(name) && !value.includes(WITHHELD) ? start + WITHHELD : all;
  };
  return text
    .replace(PARAMETER, parameter)
    .replace(ENCODED_PARAMETER, parameter)
    .replace(NAMED_VALUE, named)
    .replace(USER_INFO, `$1${WITHHELD}@`)
    .replace(BEARER, `$1${WITHHELD}`);
}

/** A URL without its user name and password. */
export function withoutUserInfo(url: string): string {
  return url.replace(/^([a-z][\w+.-]*:\/\/)[^/?#]*@/i, '$1');
}

const PUNCTUATION = /[^A-Za-z\d]/g;
const wordsBySecrets = new WeakMap<readonly string[], string[][]>();

/** `secrets` comes from `searchableSecrets`. Any punctuation in one may be escaped, as in JSON, a URL or HTML. */
export function withoutKnownSecrets(text: string, secrets: readonly string[]): string {
  // A RegExp for thousands of secrets takes seconds to compile, so it gets only those whose words are in the text.
  const words = wordsBySecrets.get(secrets) ?? secrets.map((secret) => secret.split(PUNCTUATION));
  wordsBySecrets.set(secrets, words);
  const present = secrets.filter((_, index) => words[index]!.every((word) => text.includes(word)));
  return present.length === 0
    ? text
    : text.replace(new RegExp(present.map(sourceOf).join('|'), 'g'), WITHHELD);
}

function sourceOf(secret: string): string {
  // An escape is taken for any character, which is safe only where plain letters and digits tell the secret.
  const mayBeEscaped = /[A-Za-z\d]{3}/.test(secret);
  return secret.replace(PUNCTUATION, (unit) => {
    const plain = `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
    if (!mayBeEscaped) return plain;
    return `(?:\\\\{0,3}${plain}|\\\\{1,2}u[\\da-fA-F]{4}|(?:%(?:25)?[\\da-fA-F]{2}){1,${unit < '\x80' ? 1 : 3}}|&#?\\w{1,8};)`;
  });
}

/** Those worth looking for, also percent-decoded. The longest come first, since one may hold another. */
export function searchableSecrets(secrets: readonly string[]): string[] {
  const all = secrets
    .flatMap((secret) => [secret, decoded(decodeURIComponent, secret)])
    .filter((secret) => secret.length >= MIN_LENGTH && !WITHHELD.includes(secret));
  return [...new Set(all)].sort((a, b) => b.length - a.length);
}

export function decoded(decode: (text: string) => string, text: string): string {
  try {
    return decode(text);
  } catch {
    return text;
  }
}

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
