import { messageOf } from '../../shared/errors.js';
import { isKeyed } from '../../shared/objects.js';
import { segmentsOf } from '../base-url.js';
import { assertShape, isIntegerIn, show } from '../checks.js';
import { Collection, type IdRules, type Row } from './collection.js';
import { copyJson } from './json.js';

/** The one spelling of a collection's path, fit for a URL. */
export function nameOf(segments: readonly string[]): string {
  return segments.map(encodeURIComponent).join('/');
}

function collectionPath(path: unknown): string[] {
  const segments = typeof path === 'string' && !/[?#]/.test(path) ? segmentsOf(path) : [];
  if (segments.length === 0 || segments.some((segment) => /^\.{0,2}$/.test(segment))) {
    throw new TypeError(`A collection is a path such as 'users' or 'users/1/posts', got ${show(path)}`);
  }
  return segments;
}

function seed(name: string, records: unknown, ids: IdRules): Collection {
  const place = `options.records[${show(name)}]`;
  if (!Array.isArray(records)) throw new TypeError(`${place} must be an array, got ${show(records)}`);
  const at = <T>(index: number, step: () => T): T => {
    try {
      return step();
    } catch (cause) {
      throw new TypeError(`${place}[${index}]: ${messageOf(cause)}`, { cause });
    }
  };
  const rows = Array.from(records, (record: unknown, index) =>
    at(index, (): Row => {
      const copy = isKeyed(record) ? copyJson(record) : record;
      if (!isKeyed(copy)) throw new TypeError(`a record must be an object, got ${show(copy)}`);
      return copy;
    }),
  );
  // Given ids are claimed before any is assigned; then the records are stored in their order.
  const claims = new Collection(name, ids);
  const lacksId = (row: Row): boolean => claims.idIn(row) === undefined;
  const claim = (row: Row, index: number): Row => at(index, () => claims.add(row)[1]);
  const complete = rows
    .map((row, index) => (lacksId(row) ? row : claim(row, index)))
    .map((row, index) => (lacksId(row) ? claim(row, index) : row));
  const collection = new Collection(name, ids);
  for (const row of complete) collection.add(row);
  return collection;
}

/** All the collections of one fake. */
export class Store {
  private readonly ids: IdRules;
  private readonly declared = new Map<string, Collection>();
  private readonly current = new Map<string, Collection>();

  constructor(options: unknown) {
    assertShape(options, 'options', ['records', 'idKey', 'nextId']);
    const { records = {}, idKey = 'id', nextId = 1 } = options;
    if (typeof idKey !== 'string' || idKey === '') {
      throw new TypeError(`options.idKey must be a field name, got ${show(idKey)}`);
    }
    if (typeof nextId !== 'function' && !isIntegerIn(nextId, 0, 2 ** 52)) {
      throw new TypeError(
        `options.nextId must be an integer from 0 to 2^52 or a function, got ${show(nextId)}`,
      );
    }
    if (!isKeyed(records)) {
      throw new TypeError(`options.records must be an object of arrays by collection, got ${show(records)}`);
    }
    this.ids = { idKey, nextId: nextId as IdRules['nextId'] };
    for (const [path, list] of Object.entries(records)) {
      const name = nameOf(collectionPath(path));
      if (this.declared.has(name)) throw new TypeError(`options.records names ${show(name)} twice`);
      this.declared.set(name, seed(name, list, this.ids));
    }
  }

  reset(): void {
    this.current.clear();
  }

  /** Collections and ids alternate, counting from the longest declared collection that starts the path. */
  isCollection(segments: readonly string[]): boolean {
    let start = segments.length;
    while (start > 1 && !this.declared.has(nameOf(segments.slice(0, start)))) start--;
    return (segments.length - start) % 2 === 0;
  }

  /** The collection at a path. It starts as a copy of its first records, made on first use. */
  collection(segments: readonly string[]): Collection {
    const name = nameOf(segments);
    const collection =
      this.current.get(name) ?? this.declared.get(name)?.copy() ?? new Collection(name, this.ids);
    this.current.set(name, collection);
    return collection;
  }

  records(path: unknown): Row[] {
    const segments = collectionPath(path);
    if (!this.isCollection(segments)) throw new TypeError(`${show(path)} names one record, not a collection`);
    return copyJson(this.collection(segments).all());
  }
}
