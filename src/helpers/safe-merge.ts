import { Merger } from './merger.js';
import { assertKeyed, entriesOf } from './objects.js';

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
  const merger = new Merger('safeMerge');
  merger.add(entriesOf(a));
  merger.add(entriesOf(b));
  return merger.toObject() as Merged<A, B>;
}
