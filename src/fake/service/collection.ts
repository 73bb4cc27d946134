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

/** The records at one path. Every write checks first, so one that throws has changed nothing. */
export class Collection {
  /** The top-level fields that any record has had, and for each whether it has held an array or an object. */
  fields = new Map<string, boolean>();
  /** Oldest first. */
  private all: StoredRecord[] = [];
  private byKey = new Map<string, StoredRecord>();
  /** Kept so that a client can go on paging after a record that it has deleted. */
  private deleted = new Map<string, StoredRecord>();
  private selections = new Selections(this.all);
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
    return this.all.length;
  }

  /** The records, or those that meet a condition, without a copy: the list is valid until the next write. */
  entries(order: SortOrder = [], condition?: Condition): readonly StoredRecord[] {
    return this.selections.read(order, condition);
  }

  /** The entry of a record that is there or was deleted. */
  lastEntryOf(key: string): StoredRecord | undefined {
    return this.byKey.get(key) ?? this.deleted.get(key);
  }

  has(key: string): boolean {
    return this.byKey.has(key);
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
    this.beforeWrite();
    this.selections.update(entry, undefined);
    this.all.splice(this.indexOf(entry), 1);
    this.byKey.delete(key);
    this.deleted.set(key, entry);
    return entry.row;
  }

  private entryOf(key: string): StoredRecord {
    const entry = this.byKey.get(key);
    if (!entry) throw new HttpRefusal(404, `${this.name} has no record with ${this.ids.idKey} ${show(key)}`);
    return entry;
  }

  private indexOf(entry: StoredRecord): number {
    return indexAfter(this.all, entry) - 1;
  }

  private beforeWrite(): void {
    if (this.ownsContents) return;
    this.ownsContents = true;
    this.fields = new Map(this.fields);
    this.all = [...this.all];
    this.byKey = new Map(this.byKey);
    this.deleted = new Map(this.deleted);
    this.selections = new Selections(this.all);
  }

  private rowOf(id: unknown, fields: RecordFields): RecordFields {
    const row = { [this.ids.idKey]: id, ...fields };
    row[this.ids.idKey] = id;
    return row;
  }

  private put(index: number, entry: StoredRecord): StoredRecord {
    this.beforeWrite();
    this.selections.update(this.all[index], entry);
    this.all[index] = entry;
    this.byKey.set(entry.key, entry);
    for (const [field, value] of Object.entries(entry.row))
      if (isObject(value) || !this.fields.has(field)) this.fields.set(field, isObject(value));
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
