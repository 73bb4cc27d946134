import { indexAfter, sortEntries, type StoredRecord, type SortOrder, type RecordFields } from './order.js';

/** Picks some records. Two with the same name must pick the same ones. */
export interface Condition {
  readonly name: string;
  holds(row: RecordFields): boolean;
}

interface Selection {
  readonly order: SortOrder;
  readonly condition: Condition | undefined;
  readonly entries: StoredRecord[];
  writesSinceRead: number;
}

const MAX_SELECTIONS = 32;
/** A selection that nobody reads is dropped, so that it does not slow a long run of writes. */
const MAX_WRITES_SINCE_READ = 1000;

/** The filtered and sorted lists of one collection that were read last. Each write mends them, so a page needs no scan. */
export class Selections {
  /** The one that was read longest ago comes first. */
  private readonly kept = new Map<string, Selection>();

  /** `all` is the collection's own list, oldest first. */
  constructor(private readonly all: readonly StoredRecord[]) {}

  read(order: SortOrder, condition?: Condition): readonly StoredRecord[] {
    if (order.length === 0 && !condition) return this.all;
    const name = JSON.stringify([order, condition?.name]);
    const entries =
      this.kept.get(name)?.entries ??
      (condition ? this.read(order).filter(({ row }) => condition.holds(row)) : sortEntries(this.all, order));
    this.kept.delete(name);
    this.kept.set(name, { order, condition, entries, writesSinceRead: 0 });
    if (this.kept.size > MAX_SELECTIONS) this.kept.delete(this.kept.keys().next().value!);
    return entries;
  }

  /** Must be told of every write. A new record has no `before`, and a deleted one no `after`. */
  update(before: StoredRecord | undefined, after: StoredRecord | undefined): void {
    for (const [name, selection] of this.kept) {
      if (++selection.writesSinceRead > MAX_WRITES_SINCE_READ) this.kept.delete(name);
      else mend(selection, before, after);
    }
  }
}

function mend(
  { order, condition, entries }: Selection,
  before: StoredRecord | undefined,
  after: StoredRecord | undefined,
): void {
  const placeAfter = (entry: StoredRecord | undefined): number | undefined =>
    entry && (condition?.holds(entry.row) ?? true) ? indexAfter(entries, entry, order) : undefined;
  const [from, to] = [placeAfter(before), placeAfter(after)];
  if (from !== undefined && from === to) {
    entries[from - 1] = after!;
    return;
  }
  if (from !== undefined) entries.splice(from - 1, 1);
  if (to !== undefined) entries.splice(from !== undefined && from < to ? to - 1 : to, 0, after!);
}
