import type { Whole } from '../rules/pattern.js';

/* eslint-disable @typescript-eslint/no-empty-object-type -- `{}` stands for any value but null and undefined */
/** The constraint of a call's `Status`. No real status has this very type, so it tells that there is no call yet. */
export type AnyStatus = {};

/** Any value at all, for which an editor offers the keys of `T`. */
type Suggesting<T> = {} | null | undefined | Suggestions<T>;
/* eslint-enable */

type Suggestions<T> = T extends Whole | string | number | bigint | boolean
  ? never
  : T extends readonly (infer Element)[]
    ? readonly Suggesting<Element>[]
    : { readonly [K in keyof T]?: Suggesting<T[K]> };

/** A request may end in a 404 with another body, so `Body` only suggests keys. */
interface BodySuggestions<Body> {
  expected?: { body?: Suggesting<Body>; payload?: Suggesting<Body> } | undefined;
}

/**
 * The options of one call, which are `Widened`, so that a status from a table may be any string.
 *
 * A wrapper such as `const get: Session['get'] = (path, options) => ...` gets its parameters' types only if all overloads
 * have the same type parameters. TypeScript then reads this type at their constraints, which must give `Plain`.
 */
export type CallOptions<Plain, Widened, Body, Status> = Status extends unknown
  ? AnyStatus extends Status
    ? Plain
    : Widened & BodySuggestions<NoInfer<Body>>
  : never;
