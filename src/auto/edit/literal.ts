/** A value as new source text will have it. It is plain JSON, so that a test process can hand it to the command. */
export type Literal =
  | { readonly kind: 'string'; readonly value: string }
  /** `text` is source, such as `-0`, `12n` or `null`. */
  | { readonly kind: 'number' | 'constant'; readonly text: string }
  /** An invalid one has no time. */
  | { readonly kind: 'date'; readonly time: number | null }
  | Constructed
  | { readonly kind: 'object'; readonly fields: readonly KeyValue<Literal>[] }
  | ListLiteral
  /** `partial` for an error, which no other pattern fits, and `exact` for an empty object in a partial pattern. */
  | { readonly kind: 'scope'; readonly name: 'partial' | 'exact'; readonly inner: Literal }
  | RuleLiteral
  /** A library's number, id or time. It cannot be written, but becomes a rule if it differs between runs. */
  | { readonly kind: 'foreign'; readonly type: string; readonly key: string };

/** `Buffer.from(...)`, or `new` with a global class. */
export interface Constructed {
  readonly kind: 'constructed';
  readonly type: string;
  readonly args: readonly Literal[];
  /** A property to read from the result. */
  readonly member?: 'buffer';
}

export type KeyValue<Value> = readonly [key: string, value: Value];

export interface ListLiteral {
  readonly kind: 'list';
  /** A Map's items are of the type `entry`: a key and its value. */
  readonly type: 'Array' | 'Set' | 'Map' | 'entry';
  /** `free`: the pattern around it already takes any order. `shuffled`: it came in another order in each run. */
  readonly order: 'fixed' | 'free' | 'shuffled';
  readonly items: readonly Literal[];
}

/** A member of `dontCare`, or without a name `dontCare` itself. */
export interface RuleLiteral {
  readonly kind: 'rule';
  readonly name?: 'uuid' | 'iso8601' | 'isoDate' | 'date' | 'number' | 'string';
  readonly options?: Readonly<Record<string, 'optional' | true>>;
  readonly isCredential?: true;
}

export function childrenOf(literal: Literal): readonly Literal[] {
  if (literal.kind === 'object') return literal.fields.map(([, value]) => value);
  return literal.kind === 'list' ? literal.items : literal.kind === 'scope' ? [literal.inner] : [];
}

/** The source of a primitive that is no string or symbol. */
export function sourceOfPrimitive(value: unknown): string {
  return typeof value === 'bigint' ? `${value}n` : Object.is(value, -0) ? '-0' : String(value);
}
