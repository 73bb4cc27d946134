import { isObject, tagOf } from '../../shared/objects.js';
import { bodyOf } from '../protocol.js';
import { fieldsOf, methodOf, readKey, type Fields } from '../values/fields.js';
import { kindOf } from '../values/kind.js';
import { isMatcher } from '../values/matchers.js';

/** A promise, or another object that `await` would resolve, such as a query of Knex or Prisma. */
export function isAwaitable(value: unknown): value is PromiseLike<unknown> {
  return isObject(value) && methodOf(value, 'then') !== undefined;
}

/** A thenable of a library, which has a class or a tag, as against data that has a field `then`. */
export function isQuery(value: unknown): boolean {
  return isAwaitable(value) && (kindOf(value) === 'opaque' || tagOf(value) !== 'Object');
}

/** Whether a pattern names a key of the thenable itself, and so is not meant for its result. */
export function namesKeyOf(thenable: object, pattern: object): boolean {
  return fieldsOf(pattern).some((key) => isOwnKey(thenable, key, (pattern as Fields)[key]));
}

/**
 * Whether a pattern that failed was meant for the thenable itself, and not for its result.
 * A library's query has keys such as `spec` or `options`, which a row may have too. So there no key counts.
 */
export function isAboutThenable(thenable: object, pattern: unknown): boolean {
  if (!isObject(pattern)) return false;
  if (isMatcher(pattern)) {
    const inner = bodyOf(pattern)?.madeOf ?? [pattern.sample];
    return inner.some((part) => isAboutThenable(thenable, part));
  }
  if (isAwaitable(pattern)) return true;
  return !isQuery(thenable) && namesKeyOf(thenable, pattern);
}

/** A query of Prisma has a method for each relation. A pattern that wants data there means the row. */
function isOwnKey(thenable: object, key: PropertyKey, wanted: unknown): boolean {
  const found = readKey(thenable, key);
  // Prisma's Proxy admits to every key.
  if (found === undefined) return Reflect.ownKeys(thenable).includes(key as string);
  if (key === 'then' || typeof wanted === 'function' || typeof found !== 'function') return true;
  if (isMatcher(wanted) && typeof wanted.sample === 'function') return wanted.sample.name === 'Function';
  const rule = bodyOf(wanted);
  const isWildcard = rule ? !rule.expects && !rule.innerPattern : isMatcher(wanted) && !wanted.sample;
  return isWildcard && (kindOf(thenable) !== 'plain' || !isQuery(thenable));
}
