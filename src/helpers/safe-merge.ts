import { assertKeyed, entriesOf, type OwnField } from './objects.js';

/** Shows an intersection as one object. */
export type Simplify<T> = { [K in keyof T]: T[K] } & {};

type KeyText<K> = K extends string | number ? `${K}` : never;
type FreeName<K extends string, Taken> = K extends Taken ? FreeName<`_${K}`, Taken> : K;
type Renamed<K, A, B> = FreeName<KeyText<K>, KeyText<keyof A | keyof B>>;
type Clashes<A, B> = { [K in keyof B]-?: KeyText<K> extends KeyText<keyof A> ? K : never }[keyof B] &
  (string | number);
type OptionalKeys<T> = { [K in keyof T]-?: object extends Pick<T, K> ? K : never }[keyof T];

/** Whether the type leaves its keys unnamed, as `Record<string, T>` does. */
export type HasOpenKeys<T> = string extends keyof T ? true : number extends keyof T ? true : false;

/** The result of `safeMerge`. Where a key of `A` is optional, the value from `B` can be under either name. */
export type Merged<A, B> = A extends unknown
  ? B extends unknown
    ? HasOpenKeys<A> extends true
      ? Record<string, A[keyof A] | B[keyof B]>
      : HasOpenKeys<B> extends true
        ? A & Record<string, A[keyof A] | B[keyof B]>
        : Simplify<
            { [K in keyof A]: K extends OptionalKeys<A> & keyof B ? A[K] | B[K] : A[K] } & {
              [
                K in keyof B as K extends Clashes<A, B>
                  ? K extends OptionalKeys<A>
                    ? never
                    : Renamed<K, A, B>
                  : K
              ]: B[K];
            } & { [K in keyof B & OptionalKeys<A> as Renamed<K, A, B>]?: B[K] }
          >
    : never
  : never;

/**
 * A new object with the values of both. A key of `b` that `a` has gets `_` in front until it is free.
 *
 * @example
 * safeMerge({ x: 1 }, { x: 2, y: 3 }); // { x: 1, _x: 2, y: 3 }
 */
export function safeMerge<A extends object, B extends object>(a: A, b: B): Merged<A, B> {
  assertKeyed(a, 'safeMerge: the first argument');
  assertKeyed(b, 'safeMerge: the second argument');
  return mergeEntries('safeMerge', [entriesOf(a), entriesOf(b)]) as Merged<A, B>;
}

/** One object with the entries of several. Keys that are free keep their names; the others get `_` in front. */
export function mergeEntries(caller: string, objects: Iterable<readonly OwnField[]>): object {
  const merged = new Map<string | symbol, unknown>();
  // The last name given to each key, so that the nth clash does not try the earlier names again.
  const lastName = new Map<string, string>();
  for (const entries of objects) {
    const arriving = new Set(entries.map(([key]) => key));
    const names = new Map<string | symbol, string>();
    // Shortest first, so that the names do not depend on the order of the keys.
    const clashes = [...arriving].filter((key) => merged.has(key));
    for (const key of clashes.sort((a, b) => String(a).length - String(b).length)) {
      if (typeof key === 'symbol')
        throw new TypeError(`${caller}: the key ${String(key)} occurs twice, and a symbol cannot be renamed`);
      let name = lastName.get(key) ?? key;
      while (merged.has(name) || arriving.has(name)) name = `_${name}`;
      arriving.add(name);
      names.set(key, name);
      lastName.set(key, name);
    }
    for (const [key, value] of entries) merged.set(names.get(key) ?? key, value);
  }
  return Object.fromEntries(merged);
}
