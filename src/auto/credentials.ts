import { contentsOf } from '../compare/values/contents.js';
import { containsValue } from '../compare/values/contains-value.js';
import type { Fields } from '../compare/values/fields.js';
import { isObject } from '../shared/objects.js';
import { isSecretName, searchableSecrets, withoutNamedSecrets } from '../shared/secrets.js';

// Wider than what a report withholds: a wildcard too many costs little, and source code is shared and kept.
const NAME =
  /(pass(word|wd|phrase)([-_]?(hash|digest|confirmation))?|(private|signing|encryption)[-_]?key|session[-_]?id|(api|access|secret)[-_]?keys|tokens|secrets|credentials?)$|^(jwt|sid|pwd|otp)$/i;
/** A JSON Web Token, a private key, a password's hash, and the keys of Stripe, GitHub, Slack and AWS. */
const FORM =
  /\beyJ[\w-]{8,}\.[\w-]{2,}\.|-----BEGIN [A-Z ]*PRIVATE KEY|^\$(2[aby]|argon2\w+)\$|\b([sr]k_(live|test)_|whsec_|gh[pousr]_|github_pat_|xox[abprs]-)[\w-]{10,}|\bAKIA[A-Z\d]{16}\b|^Basic [A-Za-z\d+/]{6,}(=+|(?<=[a-z].*[A-Z\d].*))$/;

export function isCredentialName(name: unknown): boolean {
  return typeof name === 'string' && (isSecretName(name) || NAME.test(name));
}

/**
 * Whether a field of an object holds a credential. `isInside` says that the object itself stands under a credential's
 * name, as in `token: { value }`. In `{ name: 'Authorization', value }`, the field beside it tells.
 */
export function isCredentialField(fields: object, key: string, isInside: boolean): boolean {
  if (!/^(value|key|raw|hash|access|refresh)$/.test(key)) return isCredentialName(key);
  const { name, key: label } = fields as Fields;
  return isInside || (key === 'value' && (isCredentialName(name) || isCredentialName(label)));
}

/** The credentials that stand under their names anywhere in a value. */
export function credentialsIn(root: unknown): string[] {
  const found: string[] = [];
  const take = (value: unknown): void => {
    for (const one of [value].flat()) if (typeof one === 'string') found.push(one, one.replace(/^\w+ /, ''));
  };
  containsValue(root, (value) => {
    if (typeof value === 'string' && FORM.test(value)) found.push(value);
    if (Array.isArray(value)) {
      // A Map's entry, or a header as a pair.
      if (value.length === 2 && isCredentialName(value[0])) take(value[1]);
    } else if (isObject(value)) {
      const { fields } = contentsOf(value);
      for (const key of Object.keys(fields))
        if (isCredentialField(fields, key, false)) take((fields as Fields)[key]);
    }
    return false;
  });
  return searchableSecrets(found);
}

/** Whether a text is or holds a credential, by its form or as one of those that are `known`. */
export function showsCredential(text: string, known: readonly string[], isKey = false): boolean {
  // A test's password may be a plain word, such as "password", which other texts and keys have by chance.
  const isIn = (secret: string): boolean =>
    /^[a-z]{1,15}$/i.test(secret) ? !isKey && text === secret : text.includes(secret);
  return FORM.test(text) || known.some(isIn) || withoutNamedSecrets(text) !== text;
}
