import type { HasOpenKeys, Merged, Simplify } from './safe-merge.js';

/** Objects that `flatten` keeps whole, as far as a type can tell. */
type KeptWhole =
  | readonly unknown[]
  | Date
  | RegExp
  | URL
  | ((...args: never[]) => unknown)
  | { readonly [Symbol.toStringTag]: string };

type Nested<V> = Exclude<Extract<V, object>, KeptWhole>;
type Leaf<V> = Exclude<V, Nested<V>>;

/** The objects one level down. `path` tells siblings of one type apart; `sure` is false if one may be absent. */
type Children<N> = N extends { path: infer P extends unknown[]; value: infer T; sure: infer Sure }
  ? {
      [K in keyof T]-?: [Nested<T[K]>] extends [never]
        ? never
        : {
            path: [...P, K];
            value: Nested<T[K]>;
            sure: [Leaf<T[K]>] extends [never] ? Sure : false;
          };
    }[keyof T]
  : never;

/** One member for each value of a level that is not flattened further. */
type Leaves<N> = N extends { path: infer P; value: infer T; sure: infer Sure }
  ? {
      [K in keyof T]-?: [Leaf<Required<T>[K]>] extends [never]
        ? never
        : {
            path: P;
            key: K;
            value: Leaf<T[K]>;
            sure: object extends Pick<T, K> ? false : [Nested<T[K]>] extends [never] ? Sure : false;
          };
    }[keyof T]
  : never;

type MemberAt<L, K, Name extends string> = L extends { key: K } & Record<Name, infer V> ? V : never;
type KeysOf<L> = L extends { key: infer K extends PropertyKey } ? K : never;
type SureKeys<L> = KeysOf<Extract<L, { sure: true }>>;
type Level<L> = Simplify<
  { [K in SureKeys<L>]: MemberAt<L, K, 'value'> } & {
    [K in Exclude<KeysOf<L>, SureKeys<L>>]?: MemberAt<L, K, 'value'>;
  }
>;

/** The keys that two objects of one level share. Their names depend on an order that types do not have. */
type Shared<L, All = L> = L extends { path: infer P; key: infer K }
  ? [MemberAt<All, K, 'path'>] extends [P]
    ? never
    : K
  : never;

type IsOpen<N> = N extends { value: infer T }
  ? T extends unknown
    ? HasOpenKeys<T> extends true
      ? true
      : unknown extends T[keyof T]
        ? true
        : false
    : never
  : never;

type Descend<Done, N, Clash, Depth extends unknown[]> = [N] extends [never]
  ? [Clash] extends [never]
    ? Done
    : Done & Record<`_${string}`, unknown>
  : true extends IsOpen<N> | (Depth['length'] extends 8 ? true : false)
    ? Merged<Done, Level<Known<Leaves<N>>>> & Record<string, unknown>
    : Descend<Merged<Done, Level<Leaves<N>>>, Children<N>, Clash | Shared<Leaves<N>>, [...Depth, 0]>;

type Known<L> = L extends { key: infer K }
  ? string extends K
    ? never
    : number extends K
      ? never
      : L
  : never;

/** The result of `flatten`, worked out level by level. Keys that cannot be named are `unknown`. */
export type Flattened<T> = T extends unknown
  ? Descend<Record<never, never>, { path: []; value: T; sure: true }, never, []>
  : never;
