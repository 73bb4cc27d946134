import { isObject, writeField } from '../../../shared/objects.js';
import type { Fields } from '../fields.js';
import { kindOf } from '../kind.js';
import { NO_FIELDS, type Contents, type Library } from '../types.js';

/** A document or subdocument. A nested path is one too, and shares the `_doc` of its document. */
interface Document extends Fields {
  readonly _doc?: Fields;
  readonly $$populatedVirtuals?: Fields;
  readonly $__?: { readonly getters?: Fields };
  readonly $__schema?: {
    readonly nested: Fields;
    readonly paths: Partial<Record<string, { instance: string }>>;
    readonly options: { readonly minimize?: boolean };
  };
}

export const mongoose: Library = (sample) => {
  if ('$isMongooseDocumentPrototype' in sample) return readDocument;
  return '$isMongooseMap' in sample ? readMap : undefined;
};

function readMap(items: Map<unknown, unknown>): Contents {
  return { kind: 'map', items, fields: NO_FIELDS, name: 'Map' };
}

function readDocument(document: Document): Contents {
  const { path, stored } = locate(document);
  const schema = document.$__schema;
  const fields: Fields = {};
  for (const key of isObject(stored) ? Object.keys(stored) : []) {
    const value = (stored as Fields)[key];
    const name = [...path, key].join('.');
    const isNested = schema?.nested[name] === true;
    // Mongoose makes an empty object for each nested path, and by default stores no empty object.
    if (schema?.options.minimize !== false && isEmpty(value, isNested)) continue;
    // The accessor of a nested path also has its virtuals. Before Mongoose 9, that of a UUID turns bytes into text.
    const useAccessor = isObject(value) && (isNested || schema?.paths[name]?.instance === 'UUID');
    writeField(fields, key, useAccessor ? document[key] : withoutGetters(value));
  }
  if (!document.$__isNested) {
    for (const [key, value] of Object.entries(document.$$populatedVirtuals ?? {}))
      writeField(fields, key, value);
  }
  return { kind: 'record', fields, name: (document.constructor as { modelName?: string }).modelName };
}

/** The data of a document, or the part of it that a nested path stands for. */
function locate(document: Document): { path: string[]; stored: unknown } {
  if (!document.$__isNested) return { path: [], stored: document._doc };
  // `$__.nestedPath` is shared, and names whichever path was read last. The cache of accessors is by path.
  const cached = Object.entries(document.$__?.getters ?? {}).find(([, nested]) => nested === document);
  if (!cached) return { path: [], stored: (document.toObject as () => unknown)() };
  const path = cached[0].split('.');
  return {
    path,
    stored: path.reduce<unknown>((data, key) => (data as Fields | undefined)?.[key], document._doc),
  };
}

/** An array is a Proxy that runs the schema's getters on its elements. */
function withoutGetters(value: unknown): unknown {
  const array = value as { isMongooseArrayProxy?: boolean; __array?: unknown[] };
  return Array.isArray(value) && array.isMongooseArrayProxy ? (array.__array ?? value) : value;
}

/** Whether a value is `{}`, or for a nested path, an object with nothing in it but such objects. */
function isEmpty(value: unknown, isNested: boolean, depth = 0): boolean {
  if (!isObject(value) || kindOf(value) !== 'plain' || depth > (isNested ? 20 : 0)) return false;
  return Object.values(value).every((inner) => inner === undefined || isEmpty(inner, isNested, depth + 1));
}
