import { messageOf } from '../../shared/errors.js';
import { isKeyed } from '../../shared/objects.js';
import { endsInJson, markPlaceholders, segmentsOf } from '../base-url.js';
import { show } from '../checks.js';
import type { IdRules, FakeSettings } from '../options.js';
import { fits, isPlaceholder, type Segment } from '../placeholders.js';
import { Collection } from './collection.js';
import { copyJson } from './json.js';
import type { RecordFields } from './order.js';
import { StrictRefusal } from './replies.js';

/** The one spelling of a collection's path, fit for a URL. */
function nameOf(segments: readonly string[]): string {
  return segments.map(encodeURIComponent).join('/');
}

function collectionPath(path: unknown): string[] {
  const segments = typeof path === 'string' && !/[?#]/.test(path) ? segmentsOf(path) : [];
  if (segments.length === 0 || segments.some((segment) => /^\.{0,2}$/.test(segment))) {
    throw new TypeError(`A collection is a path such as 'users' or 'users/1/posts', got ${show(path)}`);
  }
  return segments;
}

/** A record from the test, as it is to be stored. */
export function copyRecord(record: unknown): RecordFields {
  const copy = isKeyed(record) ? copyJson(record) : record;
  if (!isKeyed(copy)) throw new TypeError(`a record must be an object, got ${show(copy)}`);
  return copy;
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
  const rows = Array.from(records, (record: unknown, index) => at(index, () => copyRecord(record)));
  // Given ids are claimed before any is assigned; then the records are stored in their order.
  const claims = new Collection(name, ids);
  const lacksId = (row: RecordFields): boolean => claims.idIn(row) === undefined;
  const claim = (row: RecordFields, index: number): RecordFields => at(index, () => claims.add(row).row);
  const complete = rows
    .map((row, index) => (lacksId(row) ? row : claim(row, index)))
    .map((row, index) => (lacksId(row) ? claim(row, index) : row));
  const collection = new Collection(name, ids);
  for (const row of complete) collection.add(row);
  return collection;
}

function declare({ records, ids }: FakeSettings): Map<string, Collection> {
  const declared = new Map<string, Collection>();
  for (const [path, list] of Object.entries(records)) {
    const name = nameOf(collectionPath(path));
    if (declared.has(name)) throw new TypeError(`options.records names ${show(name)} twice`);
    declared.set(name, seed(name, list, ids));
  }
  return declared;
}

/** The paths in `records` that look like patterns. One without records is left out, as an undeclared collection is empty too. */
function patternsIn({ records }: FakeSettings): Map<string, Segment[]> {
  return new Map(
    Object.entries(records)
      .filter(([path, list]) => (list as unknown[]).length > 0 && path.split('/').some(isPlaceholder))
      .map(([path]) => [path, markPlaceholders(segmentsOf(path), path)]),
  );
}

/** All the collections of one fake, from one reset to the next. */
export class Store {
  private readonly current = new Map<string, Collection>();

  constructor(
    readonly settings: FakeSettings,
    private readonly declared: ReadonlyMap<string, Collection> = declare(settings),
    private readonly patterns: ReadonlyMap<string, Segment[]> = patternsIn(settings),
  ) {}

  /** Another store, with the first records. */
  fresh(): Store {
    return new Store(this.settings, this.declared, this.patterns);
  }

  /** Whether the path of a declared collection starts with these segments. */
  declaresUnder(segments: readonly string[]): boolean {
    return [...this.declared.keys()].some((name) => `${name}/`.startsWith(`${nameOf(segments)}/`));
  }

  /** Whether a path ends in a `.json` that is no part of a declared name, nor of an id that its collection has had. */
  hasSuffix(segments: readonly string[]): boolean {
    if (!endsInJson(segments) || this.declared.has(nameOf(segments))) return false;
    const parent = nameOf(segments.slice(0, -1));
    return !(this.current.get(parent) ?? this.declared.get(parent))?.lastEntryOf(segments.at(-1)!);
  }

  /** Collections and ids alternate, counting from the longest declared collection that starts the path. */
  isCollection(segments: readonly string[]): boolean {
    let start = segments.length;
    while (start > 1 && !this.declared.has(nameOf(segments.slice(0, start)))) start--;
    if (!this.lacks(nameOf(segments.slice(0, start)))) return (segments.length - start) % 2 === 0;
    // `strict` refuses the path either way. Its message should name the whole of a misspelt 'admin/users'.
    const depths = Array.from(this.declared.keys(), (name) => name.split('/').length);
    return (
      depths.includes(segments.length) || (!depths.includes(segments.length - 1) && segments.length % 2 === 1)
    );
  }

  /** The collection that a request names, with a record's key or without. It starts as a copy of its first records. */
  collection(segments: readonly string[], key?: string): Collection {
    const name = nameOf(segments);
    if (this.lacks(name)) throw new StrictRefusal(404, this.unknown(name));
    if (!this.declared.has(name)) this.refusePatterns(segments, key);
    const collection =
      this.current.get(name) ?? this.declared.get(name)?.copy() ?? new Collection(name, this.settings.ids);
    this.current.set(name, collection);
    return collection;
  }

  /** The collection that a test names. A wrong name is a TypeError. */
  named(path: unknown): Collection {
    const segments = collectionPath(path);
    if (this.lacks(nameOf(segments))) throw new TypeError(this.unknown(nameOf(segments)));
    if (!this.isCollection(segments)) throw new TypeError(`${show(path)} names one record, not a collection`);
    return this.collection(segments);
  }

  records(path: unknown): RecordFields[] {
    const entries = this.named(path).entries();
    return copyJson(entries.map(({ row }) => row));
  }

  /** An undeclared collection is empty, which would hide that records were declared for it under a pattern. */
  private refusePatterns(segments: readonly string[], key: string | undefined): void {
    // In an undeclared path, the last segment may have been taken for a key when it is a collection, or the reverse.
    const readings = [segments, key === undefined ? segments.slice(0, -1) : [...segments, key]];
    for (const [path, pattern] of this.patterns) {
      const meant = readings.find((reading) => fits(pattern, reading));
      if (!meant) continue;
      throw new TypeError(
        `options.records[${show(path)}] is taken literally, so it does not hold the records of ${show(nameOf(meant))}. ` +
          'Declare each collection by its real path',
      );
    }
  }

  private lacks(name: string): boolean {
    return this.settings.strict && !this.declared.has(name);
  }

  private unknown(name: string): string {
    const names = [...this.declared.keys()].join(', ') || 'none';
    return `There is no collection ${show(name)}; options.records declares ${names}`;
  }
}
