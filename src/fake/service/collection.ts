import { isIntegerIn, show } from '../checks.js';
import type { ResourceFakeOptions } from '../types.js';
import { Refusal } from './replies.js';

/** A stored record. It is replaced, never changed, so copies of a collection can share it. */
export type Row = Readonly<Record<string, unknown>>;

export type IdRules = Required<Pick<ResourceFakeOptions, 'idKey' | 'nextId'>>;

const idRule = 'a number, or a string that can be a path segment';

/** The text that finds the id in a URL, which 1 and "1" share; `undefined` if no URL can name it. */
function keyOf(id: unknown): string | undefined {
  if (typeof id === 'bigint' || (typeof id === 'number' && Number.isFinite(id))) return String(id);
  return typeof id === 'string' && !/^\.{0,2}$|\p{Surrogate}/u.test(id) ? id : undefined;
}

/** The records at one path. Every write checks first, so one that throws has changed nothing. */
export class Collection {
  private ownsRows = true;

  constructor(
    private readonly name: string,
    private readonly ids: IdRules,
    private rows = new Map<string, Row>(),
    private counter = typeof ids.nextId === 'number' ? ids.nextId : 1,
  ) {}

  /** A copy that shares the records until its first write. The original must not be written to again. */
  copy(): Collection {
    const copy = new Collection(this.name, this.ids, this.rows, this.counter);
    copy.ownsRows = false;
    return copy;
  }

  all(): Row[] {
    return [...this.rows.values()];
  }

  has(key: string): boolean {
    return this.rows.has(key);
  }

  get(key: string): Row {
    const row = this.rows.get(key);
    if (!row) throw new Refusal(404, `${this.name} has no record with ${this.ids.idKey} ${show(key)}`);
    return row;
  }

  /** The id that the fields give. `null` counts as none. */
  idIn(fields: Row): unknown {
    return Object.hasOwn(fields, this.ids.idKey) ? (fields[this.ids.idKey] ?? undefined) : undefined;
  }

  /** Stores a new record under its own id or an assigned one. */
  add(fields: Row): [key: string, row: Row] {
    const id = this.idIn(fields) ?? this.freeId();
    const key = keyOf(id);
    if (key === undefined) throw new Refusal(400, `${this.ids.idKey} must be ${idRule}, got ${show(id)}`);
    if (this.rows.has(key)) {
      throw new Refusal(409, `${this.name} already has a record with ${this.ids.idKey} ${show(id)}`);
    }
    // The counter passes every id it sees, so a deleted id is not assigned again. A huge id would exhaust it.
    if (isIntegerIn(Number(key), this.counter, 2 ** 52)) this.counter = Number(key) + 1;
    return [key, this.put(key, id, fields)];
  }

  /** Replaces a record's fields. Its id stays as it was stored. */
  replace(key: string, fields: Row): Row {
    const id = this.idIn(this.get(key));
    const given = this.idIn(fields);
    if (given !== undefined && keyOf(given) !== key) {
      throw new Refusal(400, `${this.ids.idKey} cannot be changed from ${show(id)} to ${show(given)}`);
    }
    return this.put(key, id, fields);
  }

  delete(key: string): void {
    this.get(key);
    this.writable().delete(key);
  }

  private writable(): Map<string, Row> {
    if (!this.ownsRows) this.rows = new Map(this.rows);
    this.ownsRows = true;
    return this.rows;
  }

  private put(key: string, id: unknown, fields: Row): Row {
    const row = { [this.ids.idKey]: id, ...fields };
    row[this.ids.idKey] = id;
    this.writable().set(key, row);
    return row;
  }

  private freeId(): string | number {
    const { nextId } = this.ids;
    const tries = this.rows.size + 100;
    for (let tried = 0; tried < tries; tried++) {
      const id = typeof nextId === 'number' ? this.counter + tried : nextId(this.name);
      const key = keyOf(id);
      if (key === undefined) throw new TypeError(`nextId must return ${idRule}, got ${show(id)}`);
      if (!this.rows.has(key)) return id;
    }
    throw new TypeError(`nextId returned only ids that are taken in ${this.name}, ${tries} times`);
  }
}
