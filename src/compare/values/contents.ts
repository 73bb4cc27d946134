import { isObject } from '../../shared/objects.js';
import { Array, Object } from '../globals.js';
import { errorFields, isField, pickFields, readKey, type Fields } from './fields.js';
import { instanceContents, propertiesOf } from './instances.js';
import { baseOf, classNameOf, kindOf } from './kind.js';
import { LIBRARIES } from './libraries/index.js';
import { isMockObject } from './libraries/mocks.js';
import { privateFieldsOf } from './private-fields.js';
import { NO_FIELDS, type Contents, type InstanceContents, type Library, type Reader } from './types.js';

const libraries = new WeakMap<object, Library | undefined>();

/** What an object holds. The verdict, the index, reports and `toChange` all read values through this. */
export function contentsOf(value: object, kind = kindOf(value)): Contents {
  if (kind === 'array') return { kind, items: value as unknown[], fields: value };
  if (isMockObject(value)) return { kind: 'opaque', name: 'Mock', fields: NO_FIELDS };
  if (kind === 'plain' || kind === 'rule') return { kind, fields: value };
  const reader = readerOf(value);
  if (reader) return reader(value as never);
  switch (kind) {
    case 'instance':
      return instanceContents(value);
    case 'error':
      // Getters are the only way to an error's private fields.
      return {
        kind,
        fields:
          privateFieldsOf(value).length > 0
            ? { ...pickFields(propertiesOf(value), (key) => key !== 'stack'), ...errorFields(value) }
            : errorFields(value),
      };
    case 'map':
      return { kind, items: value as Map<unknown, unknown>, fields: value, name: classNameOf(value) };
    case 'set':
      return { kind, items: value as Set<unknown>, fields: value, name: classNameOf(value) };
    case 'entries':
      return {
        kind,
        items: value as Headers,
        fields: NO_FIELDS,
        type: baseOf(value),
        name: classNameOf(value),
      };
    case 'opaque':
      return { kind, fields: NO_FIELDS };
    default:
      return { kind, fields: value, type: baseOf(value) };
  }
}

function readerOf(value: object): Reader | undefined {
  const prototype = Object.getPrototypeOf(value) as object;
  if (!libraries.has(prototype))
    libraries.set(
      prototype,
      LIBRARIES.find((knows) => knows(value)),
    );
  // The library is asked about this value too: one Error with its mark must not make it claim every Error.
  return libraries.get(prototype)?.(value);
}

export function isLibraryValue(value: unknown): boolean {
  return (
    isObject(value) && !['plain', 'array', 'rule'].includes(kindOf(value)) && readerOf(value) !== undefined
  );
}

/** Whether an instance, as a pattern, matches only what has its fields. */
export function isMatchedByFields({ equals, hidesState }: InstanceContents): boolean {
  return !equals && !hidesState;
}

/** Whether the contents are compared field by field, so that an exact plain pattern can match them. */
export function isComparedByFields({ kind }: Contents): boolean {
  return kind === 'plain' || kind === 'instance' || kind === 'record';
}

/** What a key that a pattern names gives: a record's stored data if it has that key, and else `value[key]`. */
export function readNamed(value: object, contents: Contents, key: PropertyKey): unknown {
  const isStored = contents.kind === 'record' && isField(contents.fields, key);
  return isStored ? (contents.fields as Fields)[key] : readKey(value, key);
}

/** The elements of an array or of a library's list, for a pattern that needs them. */
export function elementsOfList(value: unknown): readonly unknown[] | undefined {
  if (Array.isArray(value)) return value as unknown[];
  const contents = isObject(value) ? contentsOf(value) : undefined;
  if (contents?.kind === 'scalar' && contents.unreadable) throw new TypeError(contents.unreadable);
  return contents?.kind === 'array' ? contents.items : undefined;
}
