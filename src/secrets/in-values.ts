import { isObject } from '../shared/objects.js';
import { holderBelow, isCredentialField, isCredentialName, isCredentialPair } from './names.js';
import { searchableSecrets, withoutKnownSecrets, withoutNamedSecrets } from './withhold.js';

/** A JSON Web Token, a private key, a password's hash, a login, and the keys of Stripe, GitHub, Slack and AWS. */
const FORM =
  /\beyJ[\w-]{8,}\.[\w-]{2,}\.|-----BEGIN [A-Z ]*PRIVATE KEY|^\$(2[aby]|argon2\w+)\$|^Basic [A-Za-z\d+/]{6,}={1,2}$|\b([sr]k_(live|test)_|whsec_|gh[pousr]_|github_pat_|xox[abprs]-)[\w-]{10,}|\bAKIA[A-Z\d]{16}\b/;
/** A name and its value inside a text: as JSON or JavaScript has them, a variable, a command's flag, or XML. */
const ASSIGNMENTS = [
  /"([\w-]{1,60})\\*" ?: ?\\*"([^"\\]+)/g,
  /\b(\w{1,60}): ['"]([^'"\\]+)/g,
  /(?:^|\s)([A-Z][A-Z\d_]{0,60}|--[a-z][\w-]{0,60})=(\S+)/g,
  /<(\w{1,60})>([^<]+)<\//g,
  /\sname="([\w-]{1,60})"\s+value="([^"]+)/g,
];
/** What a validator says about a field, under that field's name. */
const COMPLAINT =
  /^(?=.* |required$|invalid$).*\b(required|must|should|invalid|at least|too (short|long|weak|common)|blank|empty|match|characters|expired|missing|incorrect)\b/i;

const MAX_SEARCHED = 10_000;
const MAX_LENGTH = 2500;
/** Getters can make a value endless. */
const MAX_HELD = 1_000_000;

/** Whether a text that stands under a credential's name can be one. */
export function canBeCredential(text: string): boolean {
  return text !== '' && !COMPLAINT.test(text.slice(0, 200));
}

/** How the engine reads values. It prints through this folder, and so cannot be imported here. */
interface ValueSearch {
  readonly search: (root: unknown, test: (value: unknown) => boolean) => unknown;
  readonly fieldsOf: (value: object) => object;
}

/** The credentials that their names or forms give away, anywhere in a value, the least deep first. */
export function findCredentials(root: unknown, { search, fieldsOf }: ValueSearch): string[] {
  const found: string[] = [];
  const seen = new Set<object>();
  /** The objects under a credential's name that are still to be read. */
  const held: [value: object, holder: string][] = [];
  const take = (value: unknown, key: string, isSecret: boolean, outer?: string): void => {
    const holder = holderBelow(key, isSecret, outer)!;
    for (const one of [value].flat()) {
      // Also without a scheme, such as "Bearer".
      if (isSecret && typeof one === 'string' && canBeCredential(one))
        found.push(one, one.replace(/^\w+ (?=\S+$)/, ''));
      if (!isObject(one) || seen.has(one) || seen.size >= MAX_HELD) continue;
      seen.add(one);
      held.push([one, holder]);
    }
  };
  const takeFields = (value: object, holder?: string): void => {
    try {
      const fields = fieldsOf(value);
      for (const key of Object.keys(fields)) {
        const isSecret = isCredentialField(fields, key, holder);
        if (isSecret || holder !== undefined)
          take((fields as Record<string, unknown>)[key], key, isSecret, holder);
      }
    } catch {
      // A getter that throws is the comparison's business, if it reads that field at all.
    }
  };
  search(root, (value) => {
    if (typeof value === 'string') for (const one of credentialsInText(value)) found.push(one);
    else if (Array.isArray(value)) {
      if (isCredentialPair(value)) take(value[1], value[0] as string, true);
    } else if (isObject(value) && !ArrayBuffer.isView(value)) takeFields(value);
    while (held.length > 0) takeFields(...held.pop()!);
    return false;
  });
  return found;
}

/** The first of many, for a search in every escaped spelling. Its RegExp is far longer than they are. */
export function firstCredentials(credentials: readonly string[]): string[] {
  const first = new Set<string>();
  let room = MAX_SEARCHED;
  for (const credential of credentials) {
    const start = credential.slice(0, MAX_LENGTH);
    if (!first.has(start) && (room -= start.length) < 0) break;
    first.add(start);
  }
  return searchableSecrets([...first]);
}

function credentialsInText(text: string): string[] {
  if (FORM.test(text)) return [text];
  if (!/["'=<]/.test(text)) return [];
  return ASSIGNMENTS.flatMap((form) => [...text.matchAll(form)]).flatMap(([, name, value]) =>
    isCredentialName(name) && canBeCredential(value!) ? value! : [],
  );
}

/** Tells whether a text is or holds a credential: by its form, or as one of these in any escaped spelling. */
export function credentialDetector(known: readonly string[]): (text: string, isKey?: boolean) => boolean {
  // A test's password may be a plain word, such as "password", which other texts and keys have by chance.
  const searched = firstCredentials(known.filter((secret) => !/^[a-z]{1,15}$/i.test(secret)));
  const whole = new Set(searchableSecrets(known));
  return (text, isKey) =>
    (!isKey && whole.has(text)) ||
    credentialsInText(text).length > 0 ||
    withoutNamedSecrets(withoutKnownSecrets(text, searched)) !== text;
}
