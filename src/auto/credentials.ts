import { containsValue } from '../compare/values/contains-value.js';
import { contentsOf } from '../compare/values/contents.js';
import type { Fields } from '../compare/values/fields.js';
import { isObject } from '../shared/objects.js';
import {
  isSecretName,
  searchableSecrets,
  withoutKnownSecrets,
  withoutNamedSecrets,
} from '../shared/secrets.js';

// Wider than what a report withholds: a wildcard too many costs little, and source code is shared and kept.
// It is tried on a name in snake case, less a last word that only says in what form the credential comes.
const NAME =
  /(^|_)(pass|passwd|pass_?word|pass_?phrase|pwd|jwt|bearer|[cx]srf|sid|otp|pin|cv[cv]|session_id|tokens?|secrets?|credentials?|(api|access|secret|private|signing|encryption)_?keys?|(recovery|backup)_codes?)$/;
const FORM_WORD = /_?\d+$|_(value|string|base|hash|digest|confirmation|confirm)$/;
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
/** For a key that gives some field's value, the keys beside it that name that field, as in a header or a validator's error. */
const LABELS: readonly [key: RegExp, labels: readonly string[]][] = [
  [/^(old_?|new_?|rejected_?)?value$/i, ['name', 'key', 'Name', 'Key', 'field', 'path', 'param', 'property']],
  [/^(from|to)$/, ['field']],
  [/^input$/, ['loc']],
];
/** What a validator says about a field, under that field's name. */
const COMPLAINT =
  /^(?=.* |required$|invalid$).*\b(required|must|should|invalid|at least|too (short|long|weak|common)|blank|empty|match|characters|expired|missing|incorrect)\b/i;

const MAX_SEARCHED = 10_000;
const MAX_LENGTH = 2500;
/** Getters can make a value endless. */
const MAX_HELD = 1_000_000;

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
  return labels.some((label) => isCredentialName([(fields as Fields)[label]].flat().at(-1)));
}

/** The `holder` for what stands under a key. One that is secret by its neighbour, as `value` can be, starts one too. */
export function holderBelow(key: unknown, isSecret: boolean, holder: string | undefined): string | undefined {
  return isCredentialName(key) ? key : (holder ?? (isSecret ? String(key) : undefined));
}

export function isBufferAsJson(fields: object): boolean {
  return (fields as Fields).type === 'Buffer' && Array.isArray((fields as Fields).data);
}

/** Whether a text that stands under a credential's name can be one. */
export function canBeCredential(text: string): boolean {
  return text !== '' && !COMPLAINT.test(text.slice(0, 200));
}

/** The credentials that their names or forms give away, anywhere in a value, the least deep first. */
export function credentialsIn(root: unknown): string[] {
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
      else if (isObject(one) && seen.size < MAX_HELD && seen.size < seen.add(one).size)
        held.push([one, holder]);
    }
  };
  const takeFields = (value: object, holder?: string): void => {
    try {
      const { fields } = contentsOf(value);
      for (const key of Object.keys(fields)) {
        const isSecret = isCredentialField(fields, key, holder);
        if (isSecret || holder !== undefined) take((fields as Fields)[key], key, isSecret, holder);
      }
    } catch {
      // A getter that throws is the comparison's business, if it reads that field at all.
    }
  };
  containsValue(root, (value) => {
    if (typeof value === 'string') for (const one of credentialsInText(value)) found.push(one);
    // A Map's entry, or a header as a pair.
    else if (Array.isArray(value))
      void (value.length === 2 && isCredentialName(value[0]) && take(value[1], value[0], true));
    else if (isObject(value) && !ArrayBuffer.isView(value)) takeFields(value);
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
