export type Method = (this: object, ...args: unknown[]) => unknown;

interface Common {
  /** An object whose own enumerable keys are the named data. */
  readonly fields: object;
  /** What a report calls the value. */
  readonly name?: string | undefined;
  /** If a pattern has a type, a value must have the same one. A record that has none is exempt. */
  readonly type?: string | undefined;
}

/** `record` is the stored data of a library's object. */
export interface FieldContents extends Common {
  readonly kind: 'plain' | 'record' | 'error';
  /** A field that it lacks is zero, so as a pattern it is never partial. */
  readonly isWhole?: boolean;
}

/** An instance of a class that no library file knows. Each function is there only where its result counts. */
export interface InstanceContents extends Common {
  readonly kind: 'instance';
  readonly name: string;
  /** It has state, and no field shows it. */
  readonly hidesState: boolean;
  /** Its own `equals` or `isEqualNode`. */
  readonly equals?: Method | undefined;
  /** It has `equals` and an id. Such an `equals` often compares the ids alone. */
  readonly isEntity?: boolean | undefined;
  readonly json?: (() => unknown) | undefined;
  /** What its getters and non-enumerable properties show. */
  readonly properties?: (() => object) | undefined;
  /** Set on a copy that `toChange` made. Its `identity` is the original, if that has state that was not copied. */
  readonly copy?: { readonly identity: object | undefined } | undefined;
  /** What it yields. Unless `isWhole`, nothing for a long sequence that its fields decide. */
  readonly items?: ((isWhole?: boolean) => readonly unknown[]) | undefined;
}

export interface ListContents extends Common {
  readonly kind: 'array';
  readonly items: readonly unknown[];
}

export interface SetContents extends Common {
  readonly kind: 'set';
  readonly items: ReadonlySet<unknown>;
  readonly isOrdered?: boolean | undefined;
}

export interface MapContents extends Common {
  readonly kind: 'map';
  readonly items: ReadonlyMap<unknown, unknown>;
  readonly isOrdered?: boolean | undefined;
}

/** URLSearchParams, Headers or FormData. */
export interface EntriesContents extends Common {
  readonly kind: 'entries';
  readonly items: Iterable<[string, unknown]>;
}

/** One number, id or time of a library. */
export interface ScalarContents extends Common {
  readonly kind: 'scalar';
  readonly name: string;
  readonly type: string;
  /** Equal values of one type have the same key. Without `equality`, the same key makes them equal. */
  readonly key: string;
  /** The value as its library writes it. */
  readonly text: string;
  /** What counts beside the text, for a report on two values that are written alike. */
  readonly detail?: string | undefined;
  /** The library's own test, and the immutable value to ask it of. */
  readonly equality?: { readonly value: object; readonly equals: Method } | undefined;
  /** Set if this stands for a list whose elements cannot be read: the message for a pattern that asks for them. */
  readonly unreadable?: string | undefined;
}

/** A built-in that is read through its own methods, a rule, or something that cannot be looked into. */
export interface LeafContents extends Common {
  readonly kind: 'date' | 'regexp' | 'boxed' | 'binary' | 'url' | 'rule' | 'opaque';
}

/** What an object holds, one level deep. The values in it are the user's own, neither copied nor converted. */
export type Contents =
  | FieldContents
  | InstanceContents
  | ListContents
  | SetContents
  | MapContents
  | EntriesContents
  | ScalarContents
  | LeafContents;

export type Reader = (value: never) => Contents;

/**
 * Knows a library's values by their shape, and gives the function that reads them.
 * It imports nothing of the library, and is never asked about a plain object or an array.
 * It should look at what the prototype has: if it does not know the first object with some prototype, it is shown no others.
 */
export type Library = (sample: object) => Reader | undefined;

export const NO_FIELDS: object = Object.freeze({});

export function scalar(
  type: string,
  text: string,
  rest: Partial<Omit<ScalarContents, 'kind'>> = {},
): ScalarContents {
  return { kind: 'scalar', type, name: type, text, key: text, fields: NO_FIELDS, ...rest };
}

/** The reader for a library's stand-in for a Map, whose own fields are only its workings. */
export function readAsMap(entries: Iterable<[unknown, unknown]>): Contents {
  return { kind: 'map', items: new Map(entries), fields: NO_FIELDS, name: 'Map' };
}

export function readAsSet(members: Iterable<unknown>): Contents {
  return { kind: 'set', items: new Set(members), fields: NO_FIELDS, name: 'Set' };
}
