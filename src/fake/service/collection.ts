import { isObject } from '../../shared/objects.js';
import { isIntegerIn, show } from '../checks.js';
import type { IdRules } from '../options.js';
import { indexAfter, type StoredRecord, type SortOrder, type RecordFields } from './order.js';
import { HttpRefusal } from './replies.js';
import { Selections, type Condition } from './selections.js';

const idRule = 'a number, or a string that can be a path segment';

/** The text that finds the id in a URL, which 1 and "1" share; `undefined` if no URL can name it. */
export function keyOf(id: unknown): string | undefined {
  if (typeof id === 'bigint' || (typeof id === 'number' && Number.isFinite(id))) return String(id);
  return typeof id === 'string' && !/^\.{0,2}$|\p{Surrogate}/u.test(id) ? id : undefined;
}

interface CollectionContents {
  /** Oldest first. */
  readonly entries: StoredRecord[];
  readonly byKey: Map<string, StoredRecord>;
  /** Kept so that a client can go on paging after a record that it has deleted. */
  readonly deleted: Map<string, StoredRecord>;
  /** The top-level fields that any record has had, and for each whether it has held an array or an object. */
  readonly fields: Map<string, boolean>;
  readonly selections: Selections;
}

/** Empty contents, or a copy. */
function contentsFrom(source?: CollectionContents): CollectionContents {
  const entries = [...(source?.entries ?? [])];
  return {
    entries,
    byKey: new Map(source?.byKey),
    deleted: new Map(source?.deleted),
    fields: new Map(source?.fields),
    selections: new Selections(entries),
  };
}

/** The records at one path. Every write checks first, so one that throws has changed nothing. */
export class Collection {
  private contents = contentsFrom();
  private ownsContents = true;
  private counter: number;
  private serial = 0;

  constructor(
    readonly name: string,
    private readonly ids: IdRules,
  ) {
    this.counter = typeof ids.nextId === 'number' ? ids.nextId : 1;
  }

  /** A copy that shares the records until its first write. The original must not be written to again. */
  copy(): Collection {
    return Object.assign(new Collection(this.name, this.ids), this, { ownsContents: false });
  }

  get size(): number {
    return this.contents.entries.length;
  }

  get fields(): ReadonlyMap<string, boolean> {
    return this.contents.fields;
  }

  /** The records, or those that meet a condition, without a copy: the list is valid until the next write. */
  entries(order: SortOrder = [], condition?: Condition): readonly StoredRecord[] {
    return this.contents.selections.read(order, condition);
  }

  /** The entry of a record that is there or was deleted. */
  lastEntryOf(key: string): StoredRecord | undefined {
    return this.contents.byKey.get(key) ?? this.contents.deleted.get(key);
  }

  has(key: string): boolean {
    return this.contents.byKey.has(key);
  }

  get(key: string): RecordFields {
    return this.entryOf(key).row;
  }

  /** The id that the fields give. `null` counts as none. */
  idIn(fields: RecordFields): unknown {
    return Object.hasOwn(fields, this.ids.idKey) ? (fields[this.ids.idKey] ?? undefined) : undefined;
  }

  /** Stores a new record under its own id or an assigned one. */
  add(fields: RecordFields): StoredRecord {
    const id = this.idIn(fields) ?? this.freeId();
    const key = keyOf(id);
    if (key === undefined) throw new HttpRefusal(400, `${this.ids.idKey} must be ${idRule}, got ${show(id)}`);
    if (this.has(key)) {
      throw new HttpRefusal(409, `${this.name} already has a record with ${this.ids.idKey} ${show(id)}`);
    }
    // The counter passes every id it sees, so a deleted id is not assigned again. A huge id would exhaust it.
    if (isIntegerIn(Number(key), this.counter, 2 ** 52)) this.counter = Number(key) + 1;
    return this.put(this.size, { key, serial: this.serial++, row: this.rowOf(id, fields) });
  }

  /** Replaces a record's fields. Its id stays as it was stored. */
  replace(key: string, fields: RecordFields): RecordFields {
    const entry = this.entryOf(key);
    const id = this.idIn(entry.row);
    const given = this.idIn(fields);
    if (given !== undefined && keyOf(given) !== key) {
      throw new HttpRefusal(400, `${this.ids.idKey} cannot be changed from ${show(id)} to ${show(given)}`);
    }
    return this.put(this.indexOf(entry), { ...entry, row: this.rowOf(id, fields) }).row;
  }

  delete(key: string): RecordFields {
    const entry = this.entryOf(key);
    const { entries, byKey, deleted, selections } = this.writable();
    selections.update(entry, undefined);
    entries.splice(this.indexOf(entry), 1);
    byKey.delete(key);
    deleted.set(key, entry);
    return entry.row;
  }

  private entryOf(key: string): StoredRecord {
    const entry = this.contents.byKey.get(key);
    if (!entry) throw new HttpRefusal(404, `${this.name} has no record with ${this.ids.idKey} ${show(key)}`);
    return entry;
  }

  private indexOf(entry: StoredRecord): number {
    return indexAfter(this.contents.entries, entry) - 1;
  }

  private writable(): CollectionContents {
    if (!this.ownsContents) this.contents = contentsFrom(this.contents);
    this.ownsContents = true;
    return this.contents;
  }

  private rowOf(id: unknown, fields: RecordFields): RecordFields {
    const row = { [this.ids.idKey]: id, ...fields };
    row[this.ids.idKey] = id;
    return row;
  }

  private put(index: number, entry: StoredRecord): StoredRecord {
    const { entries, byKey, fields, selections } = this.writable();
    selections.update(entries[index], entry);
    entries[index] = entry;
    byKey.set(entry.key, entry);
    for (const [field, value] of Object.entries(entry.row))
      if (isObject(value) || !fields.has(field)) fields.set(field, isObject(value));
    return entry;
  }

  private freeId(): string | number {
    const { nextId } = this.ids;
    const tries = this.size + 100;
    for (let tried = 0; tried < tries; tried++) {
      const id = typeof nextId === 'number' ? this.counter + tried : nextId(this.name);
      const key = keyOf(id);
      if (key === undefined) throw new TypeError(`nextId must return ${idRule}, got ${show(id)}`);
      if (!this.has(key)) return id;
    }
    throw new TypeError(`nextId returned only ids that are taken in ${this.name}, ${tries} times`);
  }
}
