import { groupFields } from '../../shared/group-fields.js';
import { isObject } from '../../shared/objects.js';
import { show } from '../checks.js';
import type { FakeSettings } from '../options.js';
import type { Collection } from './collection.js';
import type { SortOrder } from './order.js';
import { HttpRefusal, StrictRefusal } from './replies.js';
import type { Condition } from './selections.js';

/** A record passes if its field is spelt by any of the texts. */
export type Filter = readonly [field: string, texts: string[]];

/** Whether a query's text spells the value. Objects and arrays have no spelling. */
function spells(text: string, value: unknown): boolean {
  if (typeof value === 'number' && /^-?\d+\.\d+$/.test(text)) return Number(text) === value;
  return (value === null || typeof value !== 'object') && String(value) === text;
}

/** The fields of a collection, if `strict` knows that `field` is not among them. An empty collection tells nothing. */
function fieldsWithout(field: string, collection: Collection, { strict }: FakeSettings): string | undefined {
  if (!strict || collection.size === 0 || collection.fields.has(field)) return undefined;
  const fields = [...collection.fields.keys()];
  return fields.slice(0, 30).join(', ') + (fields.length > 30 ? ', ...' : '');
}

/** The parameters that have no other job. Under `strict`, one that is not a field is refused. */
export function readFilters(
  query: URLSearchParams,
  collection: Collection,
  settings: FakeSettings,
): Filter[] {
  const { paging, sort, ignoreQuery } = settings;
  const declared = [paging?.position, paging?.size, sort, ...ignoreQuery];
  const isIgnored = (name: string): boolean => ignoreQuery.some((one) => name.startsWith(`${one}[`));
  return Object.entries(groupFields(query))
    .filter(([name]) => !declared.includes(name) && !isIgnored(name))
    .map(([name, texts]) => {
      const fields = fieldsWithout(name, collection, settings);
      if (fields === undefined) return [name, [texts].flat()];
      throw new StrictRefusal(
        400,
        `The query parameter ${show(name)} is not a field of ${collection.name} (${fields}), ` +
          'and is not declared in options.paging, options.sort or options.ignoreQuery',
      );
    });
}

/** Under `strict`, refuses a filter on a field that holds an array or an object, which no text can match. */
export function refuseNestedFilters(
  filters: readonly Filter[],
  collection: Collection,
  { strict }: FakeSettings,
): void {
  if (!strict) return;
  for (const [field] of filters) {
    if (!collection.fields.get(field)) continue;
    const [nested] = collection.entries([], {
      name: `nested ${field}`,
      holds: (row) => Object.hasOwn(row, field) && isObject(row[field]),
    });
    if (!nested) continue;
    throw new StrictRefusal(
      400,
      `The query parameter ${show(field)} cannot filter ${collection.name}: that field holds ` +
        `${Array.isArray(nested.row[field]) ? 'an array' : 'an object'} in the record ${show(nested.key)}. ` +
        'Answer the request with on(), or list the parameter in options.ignoreQuery',
    );
  }
}

/** Reads `sort=-age,name`. A repeated parameter adds further fields. */
export function readOrder(query: URLSearchParams, collection: Collection, settings: FakeSettings): SortOrder {
  const { sort } = settings;
  if (sort === undefined) return [];
  return query.getAll(sort).flatMap((text) =>
    text.split(',').map((term) => {
      // An unescaped "+" arrives as a space.
      const field = term.replace(/^[-+ ]/, '');
      if (field === '')
        throw new HttpRefusal(400, `${sort} must list fields, as in "name,-age"; got ${show(text)}`);
      if (settings.strict && collection.fields.get(field)) {
        throw new StrictRefusal(
          400,
          `${sort} names ${show(field)}, which cannot sort ${collection.name}: that field has held an array or an object`,
        );
      }
      const fields = fieldsWithout(field, collection, settings);
      if (fields === undefined) return { field, descending: term.startsWith('-') };
      throw new StrictRefusal(
        400,
        `${sort} names ${show(field)}, which is not a field of ${collection.name} (${fields})`,
      );
    }),
  );
}

export function conditionOf(filters: readonly Filter[]): Condition | undefined {
  if (filters.length === 0) return undefined;
  return {
    name: JSON.stringify(filters),
    holds: (row) =>
      filters.every(
        ([field, texts]) => Object.hasOwn(row, field) && texts.some((text) => spells(text, row[field])),
      ),
  };
}
