import { bytesOf } from '../compare/equality/binary.js';
import { errorFields } from '../compare/equality/errors.js';
import { fieldsOf, writeField, type Fields } from '../compare/equality/fields.js';
import { hidesState, isMatchedByFields, jsonOf, methodOf } from '../compare/equality/instances.js';
import { evaluate } from '../compare/evaluate.js';
import { baseOf, kindOf } from '../compare/kind.js';
import { checkDepth } from '../compare/limits.js';
import { isObject } from '../compare/protocol.js';

/**
 * What can be seen of a value now, in a form that later changes to it leave alone.
 * Two snapshots are for comparing with each other: instances become plain objects, or their JSON.
 * With `kept`, what a copy would spoil for a pattern is left as it is, and listed there.
 */
export function snapshot(value: unknown, kept?: object[]): unknown {
  const copies = new Map<object, unknown>();
  const pending: [source: object, target: object, depth: number][] = [];

  const copy = (source: unknown, depth: number): unknown => {
    if (!isObject(source)) return source;
    if (kept && losesItsKind(source)) {
      kept.push(source);
      return source;
    }
    if (!copies.has(source)) {
      checkDepth(depth);
      const { target, content } = begin(source);
      copies.set(source, target);
      if (content) pending.push([content, target as object, depth + 1]);
    }
    return copies.get(source);
  };

  const root = copy(value, 0);
  for (const [source, target, depth] of pending) {
    if (target instanceof Map) {
      for (const [key, inner] of source as Map<unknown, unknown>)
        target.set(copy(key, depth), copy(inner, depth));
    } else if (target instanceof Set) {
      for (const member of source as Set<unknown>) target.add(copy(member, depth));
    }
    for (const key of fieldsOf(source)) writeField(target, key, copy((source as Fields)[key], depth));
  }
  return root;
}

/** Gives a function that returns the value as it is now, however it is changed in between. */
export function remember(value: unknown): () => unknown {
  const kept: object[] = [];
  const [copy, faithful] = [snapshot(value), snapshot(value, kept)];
  const keptCopy = snapshot(kept);
  const isAsItWas = (live: unknown, old: unknown): boolean => evaluate(old, snapshot(live)).pass;
  return () => (isAsItWas(value, copy) ? value : isAsItWas(kept, keptCopy) ? faithful : copy);
}

function losesItsKind(value: object): boolean {
  const kind = kindOf(value);
  return kind === 'error' || kind === 'entries' || (kind === 'instance' && !isMatchedByFields(value));
}

/** The copy of one object, and what is still to be copied into it. */
function begin(source: object): { target: unknown; content?: object } {
  switch (kindOf(source)) {
    case 'array':
      return { target: new Array<unknown>((source as unknown[]).length), content: source };
    case 'map':
      return { target: new Map(), content: source };
    case 'set':
      return { target: new Set(), content: source };
    case 'plain':
      return { target: {}, content: source };
    case 'date':
      return { target: new Date(source.valueOf() as number), content: source };
    case 'error':
      return { target: {}, content: errorFields(source) };
    case 'url':
      return { target: new URL((source as URL).href) };
    case 'entries':
      return { target: [], content: [...(source as URLSearchParams)] };
    case 'binary':
      return { target: copyBinary(source) };
    case 'instance':
      return beginInstance(source);
    default:
      return { target: source };
  }
}

function copyBinary(source: object): unknown {
  const bytes = new Uint8Array(bytesOf(source));
  const Type = (globalThis as Fields)[baseOf(source)] as new (buffer: ArrayBufferLike) => unknown;
  return ArrayBuffer.isView(source) ? new Type(bytes.buffer) : bytes.buffer;
}

function beginInstance(source: object): { target: unknown; content?: object } {
  if (methodOf(source, 'cloneNode'))
    return { target: (source as { cloneNode(deep: true): unknown }).cloneNode(true) };
  if (!isMatchedByFields(source) && methodOf(source, 'toJSON')) {
    const json = jsonOf(source);
    if (!isObject(json)) return { target: json };
    if (kindOf(json) !== 'instance') return begin(json);
  }
  return hidesState(source) ? { target: source } : { target: {}, content: source };
}
