import { refuseBareBunMatcher } from '../../runner/matcher-context.js';
import { isObject, tagOf } from '../../shared/objects.js';
import { RULE } from '../../shared/symbols.js';
import { Array, Map, Object } from '../globals.js';
import type { Contents } from './types.js';

/**
 * What an object is, whichever realm made it. Only a library's reader makes a `record` or a `scalar` of it.
 * `entries` is URLSearchParams, Headers or FormData; `opaque` is whatever cannot be looked into.
 */
export type Kind = Exclude<Contents['kind'], 'record' | 'scalar'>;

interface Class {
  readonly kind: Kind;
  /** The built-in that it is or extends: two objects of one kind must agree on this too. */
  readonly base: string;
}

const TAGS = new Map<unknown, Kind>(
  Object.entries({
    date: 'Date',
    regexp: 'RegExp',
    boxed: 'Number String Boolean BigInt Symbol',
    error: 'Error',
    map: 'Map',
    set: 'Set',
    binary: 'ArrayBuffer SharedArrayBuffer DataView',
    url: 'URL',
    entries: 'URLSearchParams Headers FormData',
    opaque: 'Promise WeakMap WeakSet WeakRef FinalizationRegistry Blob File Request Response',
  }).flatMap(([kind, tags]) => tags.split(' ').map((tag) => [tag, kind as Kind] as const)),
);

const PLAIN: Class = { kind: 'plain', base: 'Object' };
const classes = new WeakMap<object, Class>();

export function kindOf(value: object): Kind {
  if (Array.isArray(value)) return 'array';
  const known = classOf(value);
  return known === PLAIN || isReadable(value, known) ? known.kind : 'opaque';
}

export function hasKind(value: unknown, kind: Kind): value is object {
  return isObject(value) && kindOf(value) === kind;
}

/** A Proxy around a Map has a Map's prototype, and so has `Object.create(Map.prototype)`, but its methods throw. */
function isReadable(value: object, { kind, base }: Class): boolean {
  try {
    if (kind === 'map' || kind === 'set' || kind === 'entries') (value as Set<unknown>).has('a');
    else if (kind === 'date' || kind === 'boxed') value.valueOf();
    else if (kind === 'regexp') void (value as RegExp).source;
    else if (kind === 'url') void (value as URL).href;
    else if (kind === 'binary')
      return ArrayBuffer.isView(value) || (base.endsWith('Buffer') && (value as ArrayBuffer).byteLength >= 0);
    return true;
  } catch {
    return false;
  }
}

export function baseOf(value: object): string {
  return Array.isArray(value) ? 'Array' : classOf(value).base;
}

function classOf(value: object): Class {
  const prototype = prototypeOf(value);
  if (prototype === Object.prototype || prototype === null) return PLAIN;
  let known = classes.get(prototype);
  if (!known) classes.set(prototype, (known = classify(value, prototype)));
  return known;
}

// Neither `instanceof` nor prototype identity tells a kind: runners make other realms, and fake timers swap Date.
function classify(value: object, prototype: object): Class {
  if (RULE in value) return { kind: 'rule', base: 'Object' };
  const chain = prototypesOf(value);
  if (chain.every((link) => Reflect.ownKeys(link).length === 0)) return PLAIN;
  const tag = tagOf(value);
  refuseBareBunMatcher(value, tag);
  const natives = chain.map(nativeName);
  // The class right below TypedArray, since Bun's Buffer is built in too.
  if (natives.includes('TypedArray'))
    return { kind: 'binary', base: natives[natives.indexOf('TypedArray') - 1] ?? 'TypedArray' };

  const names = [tag, ...chain.flatMap((link, index) => [own(link, Symbol.toStringTag), natives[index]])];
  const base = names.find((name) => TAGS.has(name));
  if (base) return { kind: TAGS.get(base)!, base: base as string };
  return { kind: isConsumable(prototype) ? 'opaque' : 'instance', base: tag };
}

/** The name of a prototype's class if that is built in: a user's class may be called Map too. */
function nativeName(prototype: object): string | undefined {
  const type = own(prototype, 'constructor');
  const isNative =
    typeof type === 'function' && Function.prototype.toString.call(type).endsWith('[native code] }');
  return isNative ? type.name : undefined;
}

/** Thenables, streams and iterators: reading one would use it up. */
function isConsumable(prototype: object): boolean {
  const has = (key: PropertyKey): boolean => key in prototype;
  return (
    has('then') ||
    (has('pipe') && has('on')) ||
    has('getReader') ||
    has('getWriter') ||
    (has('next') && (has(Symbol.iterator) || has(Symbol.asyncIterator)))
  );
}

function own(object: object, key: PropertyKey): unknown {
  return Object.getOwnPropertyDescriptor(object, key)?.value;
}

function prototypeOf(value: object): object | null {
  return Object.getPrototypeOf(value) as object | null;
}

function isObjectPrototype(prototype: object): boolean {
  return prototypeOf(prototype) === null && Object.hasOwn(prototype, 'isPrototypeOf');
}

/** The prototypes of a value, nearest first, without any realm's `Object.prototype`. */
export function prototypesOf(value: object): object[] {
  const chain: object[] = [];
  for (let link = prototypeOf(value); link && !isObjectPrototype(link); link = prototypeOf(link))
    chain.push(link);
  return chain;
}

export function classNameOf(value: object): string {
  const name = (prototypeOf(value) as { constructor?: { name?: unknown } } | null)?.constructor?.name;
  if (typeof name === 'string' && name !== '' && name !== 'Object') return name;
  return tagOf(value);
}
