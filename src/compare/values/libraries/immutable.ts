import { collect } from '../iterables.js';
import { NO_FIELDS, type Contents, type Library, type MapContents, type SetContents } from '../types.js';

type ImmutableCollection = Iterable<unknown> & { readonly size?: number };

const is = (value: object, trait: string): boolean => `@@__IMMUTABLE_${trait}__@@` in value;

export const immutable: Library = (sample) => {
  if (is(sample, 'RECORD')) return readRecord;
  return is(sample, 'ITERABLE') ? readCollection : undefined;
};

function readRecord(record: { toObject(): object; _name?: string }): Contents {
  return { kind: 'record', fields: record.toObject(), name: record._name ?? 'Record' };
}

/** The types are those that `Immutable.is` tells apart: a List equals a Stack, but a Map no OrderedMap. */
function readCollection(collection: ImmutableCollection): Contents {
  const items = Number.isFinite(collection.size) ? [...collection] : collect(collection);
  const isOrdered = is(collection, 'ORDERED');
  const describe = (name: string): { type: string; name: string; fields: object } => ({
    type: `Immutable.${name}`,
    name: `Immutable.${name}`,
    fields: NO_FIELDS,
  });
  if (is(collection, 'INDEXED')) return { kind: 'array', items, ...describe('List') };

  const prefix = isOrdered ? 'Ordered' : '';
  const contents: MapContents | SetContents = is(collection, 'KEYED')
    ? { kind: 'map', items: new Map(items as [unknown, unknown][]), isOrdered, ...describe(`${prefix}Map`) }
    : { kind: 'set', items: new Set(items), isOrdered, ...describe(`${prefix}Set`) };
  // Only a lazy sequence can repeat a key or a member.
  return contents.items.size < items.length ? { kind: 'array', items, ...describe('Seq') } : contents;
}
