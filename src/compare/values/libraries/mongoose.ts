import { isObject } from '../../../shared/objects.js';
import { fieldsOf, writeField, type Fields } from '../fields.js';
import { kindOf } from '../kind.js';
import { NO_FIELDS, type Contents, type Library } from '../types.js';

/** A document or subdocument. A nested path is one too, and shares the `_doc` of its document. */
interface Document extends Fields {
  readonly _doc?: Fields;
  readonly $__?: { readonly getters?: Fields };
  readonly $__schema?: { readonly nested: Fields; readonly options: { readonly minimize?: boolean } };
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
    // Mongoose makes an empty object for each nested path, and by default stores no empty object.
    if (schema?.options.minimize !== false && isEmpty(value)) continue;
    // A nested path is read through its accessor, which also has its virtuals.
    const isNested = isObject(value) && schema?.nested[[...path, key].join('.')] === true;
    writeField(fields, key, isNested ? document[key] : value);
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

/** Whether a value is a plain object with nothing in it but others of that sort. The depth bounds a cycle. */
function isEmpty(value: unknown, depth = 0): boolean {
  if (!isObject(value) || kindOf(value) !== 'plain' || depth > 20) return false;
  return fieldsOf(value).every((key) => {
    const inner = (value as Fields)[key];
    return inner === undefined || isEmpty(inner, depth + 1);
  });
}
