export const WITHHELD = '[withheld]';
/** A shorter value is no credential, and would blank out ordinary words. */
const MIN_LENGTH = 6;

const CREDENTIAL_HEADER = /^((proxy-)?authorization|(set-)?cookie)$/i;
const CREDENTIAL = /((api|access|secret|subscription|auth)[-_]?key|token|secret|password)$/i;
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

function isSecretParameter(name: string, value: string): boolean {
  if (value.length < MIN_LENGTH) return false;
  return isSecretName(name) || (/^(key|sig)$|signature$/i.test(name) && value.length >= 16);
}

const PARAMETER = /([?&;]([\w.-]{1,40})=)([^&#\s"'<>\\]+)/g;
const USER_INFO = /(:\/\/[^\s/:@]{0,100}:)([^\s/@]{1,200})@/g;
const BEARER = /(\bBearer )(?=[\w.~+/-]*\d)[\w.~+/-]{8,}=*/g;
const JSON_FIELD = /("([\w-]{1,40})": ?")([^"\\]{6,4000})(?=")/g;

/** The text without what its own form shows to be a credential, such as the value in `?api_key=`. */
export function withoutNamedSecrets(text: string): string {
  return text
    .replace(PARAMETER, (all, start: string, name: string, value: string) =>
      isSecretParameter(name, value) ? start + WITHHELD : all,
    )
    .replace(JSON_FIELD, (all, start: string, name: string, value: string) =>
      isSecretKey(name) && !value.includes(WITHHELD) ? start + WITHHELD : all,
    )
    .replace(USER_INFO, `$1${WITHHELD}@`)
    .replace(BEARER, `$1${WITHHELD}`);
}

/** `secrets` comes from `spellingsOfSecrets`. */
export function withoutKnownSecrets(text: string, secrets: readonly string[]): string {
  return secrets.reduce((rest, secret) => rest.replaceAll(secret, WITHHELD), text);
}

export function secretsInUrl(url: string): string[] {
  const parameters = [...url.matchAll(PARAMETER)].filter(([, , name, value]) =>
    isSecretParameter(name!, value!),
  );
  return [
    ...parameters.map((match) => match[3]!),
    ...Array.from(url.matchAll(USER_INFO), (match) => match[2]!),
  ];
}

export function secretsInHeader(name: string, line: string): string[] {
  if (!isSecretName(name)) return [];
  if (/cookie$/i.test(name)) {
    const pairs = line.split(';', /^cookie$/i.test(name) ? undefined : 1);
    return pairs.map((pair) =>
      pair
        .slice(pair.indexOf('=') + 1)
        .trim()
        .replace(/^"(.*)"$/, '$1'),
    );
  }
  const credential = line.slice(line.indexOf(' ') + 1);
  const login = /^basic /i.test(line) ? attempt(atob, credential) : '';
  return [credential, login.slice(login.indexOf(':') + 1)];
}

/** Each secret as it is, as in a URL and as in JSON. The longest come first, since one may hold another. */
export function spellingsOfSecrets(secrets: readonly string[]): string[] {
  const spellings = secrets
    .flatMap((secret) => [secret, attempt(decodeURIComponent, secret)])
    .filter((secret) => secret.length >= MIN_LENGTH && !WITHHELD.includes(secret))
    .flatMap((secret) => [secret, attempt(encodeURIComponent, secret), JSON.stringify(secret).slice(1, -1)]);
  return [...new Set(spellings)].sort((a, b) => b.length - a.length);
}

function attempt(convert: (text: string) => string, text: string): string {
  try {
    return convert(text);
  } catch {
    return text;
  }
}
