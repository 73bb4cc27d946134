/** A rule that can stand for a value of type `T`. It is an asymmetric matcher too, so it works inside `toEqual`. */
export interface Rule<T = unknown> {
  /** Exists only in the types. A method's parameter is bivariant, so a rule fits wider and narrower types alike. */
  readonly '~rule': { accepts(value: T): void };
  asymmetricMatch(actual: unknown): boolean;
  toString(): string;
}

/** An asymmetric matcher of a runner or a plugin, such as `expect.any(String)`. */
interface OtherMatcher {
  readonly '~rule'?: never;
  asymmetricMatch(actual: unknown): boolean;
}

type AnyFunction = (...args: never[]) => unknown;
export type Whole =
  AnyFunction | Date | RegExp | Error | ArrayBuffer | ArrayBufferView | PromiseLike<unknown>;
type MethodsOf<T> = {
  [K in keyof T]-?: 0 extends 1 & T[K] ? never : T[K] extends AnyFunction ? K : never;
}[keyof T];

/**
 * A value of type `T` in which any part may be a rule for that part.
 *
 * @example
 * const user: Pattern<User> = { id: dontCare.uuid(), name: 'Ada' };
 */
export type Pattern<T> = unknown extends T ? unknown : Rule<T> | OtherMatcher | PatternOfEach<T>;

type PatternOfEach<T> = T extends Whole
  ? T | Rule<T>
  : T extends string | number | bigint | boolean | symbol | null | undefined
    ? T | Rule<T>
    : Rule<T> | PatternOfStructure<T>;

type PatternOfStructure<T> = T extends readonly (infer Element)[]
  ? number extends T['length']
    ? readonly Pattern<Element>[]
    : { readonly [K in keyof T]: Pattern<T[K]> }
  : T extends ReadonlyMap<infer Key, infer Value>
    ? ReadonlyMap<Pattern<Key>, Pattern<Value>>
    : T extends ReadonlySet<infer Member>
      ? ReadonlySet<Pattern<Member>>
      : [MethodsOf<T>] extends [never]
        ? FieldPatterns<T>
        : FieldPatterns<Omit<T, MethodsOf<T>> & Partial<Pick<T, MethodsOf<T>>>>;

type FieldPatterns<T> = { readonly [K in keyof T]: Pattern<T[K]> };

/** `T` with every key optional, at every depth. */
export type Loose<T> = unknown extends T
  ? T
  : T extends Whole | string | number | bigint | boolean | symbol | null | undefined
    ? T
    : T extends readonly (infer Element)[]
      ? number extends T['length']
        ? readonly Loose<Element>[]
        : { [K in keyof T]: Loose<T[K]> }
      : T extends ReadonlyMap<infer Key, infer Value>
        ? ReadonlyMap<Key, Loose<Value>>
        : T extends ReadonlySet<infer Member>
          ? ReadonlySet<Loose<Member>>
          : { [K in keyof T]?: Loose<T[K]> };

/** The type of the values that a pattern matches. */
export type Matched<P> =
  P extends Rule<infer T>
    ? T
    : P extends OtherMatcher
      ? unknown
      : P extends Whole | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>
        ? P
        : { [K in keyof P]: Matched<P[K]> };

/** A pattern from which `T` is not inferred: it comes from the place where the pattern is used. */
export type PatternFor<T> = Pattern<NoInfer<T>>;
