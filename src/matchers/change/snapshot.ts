import { checkDepth } from '../../compare/limits.js';
import { bytesOf } from '../../compare/values/binary.js';
import { contentsOf } from '../../compare/values/contents.js';
import { fieldsOf, hasKey, methodOf, type Fields } from '../../compare/values/fields.js';
import { baseOf, classNameOf } from '../../compare/values/kind.js';
import { initialisesPrivateField, privateFieldsNotShown } from '../../compare/values/private-fields.js';
import { StoredContents } from '../../compare/values/stored-contents.js';
import { NO_FIELDS, type Contents, type InstanceContents } from '../../compare/values/types.js';
import { isObject, writeField } from '../../shared/objects.js';
import type { NamedValues } from './named-keys.js';

type Copy = (value: unknown) => unknown;

/** For each copy, those of its fields that were none in the original. */
const addedFields = new WeakMap<object, ReadonlySet<PropertyKey>>();

/**
 * Copies of what values hold now. The engine reads a copy as it read the original, whatever happens to that later.
 *
 * Named values become fields, so that a change to one shows between two copies. In a copy of a copy they are
 * not enumerable, so that a pattern sees them only if it names them.
 */
export class Snapshot {
  /** What was not copied because it cannot be looked into. It compares by identity. */
  readonly opaque = new Set<object>();
  readonly originals = new Map<object, object>();
  private readonly copies = new Map<object, object>();
  private readonly pending: (() => unknown)[] = [];

  /** `replace` gives what to put in the place of an object, if it is not to be copied. */
  constructor(
    private readonly named: NamedValues = new Map(),
    private readonly replace?: (source: object) => object | undefined,
  ) {}

  take(value: unknown): unknown {
    const root = this.copy(value, 0);
    // A queue in place of recursion, since data may be deep.
    for (const fill of this.pending) fill();
    this.pending.length = 0;
    return root;
  }

  private copy(source: unknown, depth: number): unknown {
    if (typeof source === 'function') return this.replace?.(source) ?? this.keep(source);
    if (!isObject(source)) return source;
    let target = this.copies.get(source) ?? this.replace?.(source);
    if (!target) {
      checkDepth(depth);
      target = this.begin(source, (inner) => this.copy(inner, depth + 1));
      this.copies.set(source, target);
      if (target !== source) this.originals.set(target, source);
    }
    return target;
  }

  /** Makes the copy of one object, and queues what is inside it. */
  private begin(source: object, copy: Copy): object {
    const contents = contentsOf(source);
    const withFields = <Target extends object>(target: Target): Target =>
      this.later(target, () => this.copyFields(source, contents.fields, target, copy));
    // A built-in's copy is one again, so that a predicate can use it.
    const collection = (items: object): object =>
      contents.type ? new StoredContents(() => ({ ...contents, items }) as Contents) : withFields(items);
    const list = (items: Iterable<unknown>): unknown[] =>
      this.later<unknown[]>([], (target) => [...items].forEach((item) => target.push(copy(item))));

    switch (contents.kind) {
      case 'plain':
        return withFields({});
      case 'array':
        return Array.isArray(source)
          ? withFields(new Array(source.length))
          : collection(list(contents.items));
      case 'entries':
        return collection(list(contents.items));
      case 'map':
        return collection(
          this.later(new Map(), (map) =>
            [...contents.items].forEach(([key, value]) => map.set(copy(key), copy(value))),
          ),
        );
      case 'set':
        return collection(
          this.later(new Set(), (set) => [...contents.items].forEach((item) => set.add(copy(item)))),
        );
      case 'date':
        return withFields(new Date(source.valueOf() as number));
      case 'url':
        return new URL((source as URL).href);
      case 'binary':
        return copyBinary(source);
      case 'scalar':
      case 'record':
      case 'error':
        return withFields(new StoredContents((fields) => ({ ...contents, fields })));
      case 'instance':
        return this.beginInstance(source, contents, copy);
      case 'opaque':
        if (!this.named.has(source)) return this.keep(source);
        return this.beginInstance(
          source,
          { kind: 'instance', name: classNameOf(source), fields: NO_FIELDS, hidesState: true },
          copy,
        );
      default:
        return source;
    }
  }

  /** The copy has no `equals`, which could neither read a copy nor be trusted to see a change. */
  private beginInstance(source: object, contents: InstanceContents, copy: Copy): object {
    const clone = methodOf(source, 'cloneNode');
    if (clone) return clone.call(source, true) as object;
    const { name, hidesState, json, items, properties } = contents;
    const isPartlyHidden = hidesState
      ? !items && (!json || privateFieldsNotShown(source).length > 0)
      : fieldsOf(contents.fields).length === 0 && initialisesPrivateField(source);
    const original = contents.copy ? contents.copy.identity : isPartlyHidden ? source : undefined;
    const state = {
      copy: { identity: original && (this.replace?.(original) ?? this.keep(original)) },
      json: json && this.fix(json, copy),
      items: items && this.fix(items, copy),
      properties: properties && this.fix(properties, copy),
    };
    const target = new StoredContents((fields) => ({ kind: 'instance', name, hidesState, fields, ...state }));
    // The symbol fields of an object that hides its state are its internals.
    const fields = hidesState && !contents.copy ? NO_FIELDS : contents.fields;
    return this.later(target, () => this.copyFields(source, fields, target, copy));
  }

  private keep(source: object): object {
    this.opaque.add(source);
    return source;
  }

  private later<Target>(target: Target, fill: (target: Target) => unknown): Target {
    this.pending.push(() => fill(target));
    return target;
  }

  /** A function that always gives what `read` gives now. */
  private fix<Result>(read: () => Result, copy: Copy): () => Result {
    const held = this.later<{ value?: unknown }>({}, (box) => (box.value = copy(read())));
    return () => held.value as Result;
  }

  private copyFields(source: object, fields: object, target: object, copy: Copy): void {
    const added = addedFields.get(source);
    for (const key of fieldsOf(fields)) {
      const value = copy((fields as Fields)[key]);
      if (added?.has(key)) Object.defineProperty(target, key, { value });
      else writeField(target, key, value);
    }
    const named = this.named.get(source);
    if (!named) return;
    // The copy of a Map has its own `size`.
    const keys = new Set([...named.keys()].filter((key) => !hasKey(target, key)));
    for (const key of keys) writeField(target, key, copy(named.get(key)));
    addedFields.set(target, keys);
  }
}

function copyBinary(source: object): object {
  const bytes = new Uint8Array(bytesOf(source));
  const Type = (globalThis as Fields)[baseOf(source)] as new (buffer: ArrayBufferLike) => object;
  return ArrayBuffer.isView(source) ? new Type(bytes.buffer) : bytes.buffer;
}
