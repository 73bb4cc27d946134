import { missingInternal } from '../shared/internals.js';

// What would follow if an internal were missing and nothing said so.
export const ESCAPE = 'A request could get past the fake.';
export const UNAWAITED = 'A forgotten `await` would go unnoticed.';
export const WRONG_EDIT = 'A test that is retried or meant to fail cannot be told from others.';

/** The first of these members that an internal object lacks, as `name.key`, or its name if it is not there at all. */
export function firstMissing(name: string, owner: unknown, ...keys: string[]): string | undefined {
  if (!owner) return name;
  const key = keys.find((one) => !(one in Object(owner)));
  return key && `${name}.${key}`;
}

/** Throws if an internal of the runner is named as missing. */
export function check(runner: string, missing: string | false | undefined, effect: string): void {
  if (missing) throw missingInternal({ on: runner, internal: missing, effect });
}
