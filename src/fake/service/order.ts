/** A stored record. It is replaced, never changed, so copies of a collection can share it. */
export type RecordFields = Readonly<Record<string, unknown>>;

/** A record in its collection. `serial` rises with each new record, and stays when the record is replaced. */
export interface StoredRecord {
  readonly key: string;
  readonly serial: number;
  readonly row: RecordFields;
}

/** The fields to sort by. The age of the records settles every tie, so the empty order is oldest first. */
export type SortOrder = readonly { field: string; descending: boolean }[];

type SortValue = [rank: number, value: number | bigint | string];

/** Records that have no value to sort by come last, in both directions. */
const UNSORTABLE: SortValue = [3, 0];

/** Numbers come first, then text, then booleans. As in a filter, `"3"` from a form counts as 3. */
function sortValueOf(row: RecordFields, field: string): SortValue {
  const value = Object.hasOwn(row, field) ? row[field] : undefined;
  if (typeof value === 'number' || typeof value === 'bigint') return [0, value];
  if (typeof value === 'boolean') return [2, Number(value)];
  if (typeof value !== 'string') return UNSORTABLE;
  if (/^-?\d{16,}$/.test(value)) return [0, BigInt(value)];
  return /^-?\d+(\.\d+)?$/.test(value) ? [0, Number(value)] : [1, value];
}

interface SortKey {
  entry: StoredRecord;
  values: SortValue[];
}

function sortKeyOf(entry: StoredRecord, order: SortOrder): SortKey {
  return { entry, values: order.map(({ field }) => sortValueOf(entry.row, field)) };
}

function compareKeys(a: SortKey, b: SortKey, order: SortOrder): number {
  for (let index = 0; index < order.length; index++) {
    const left = a.values[index]!;
    const right = b.values[index]!;
    const difference = left[0] - right[0] || Number(left[1] > right[1]) - Number(left[1] < right[1]);
    if (difference === 0) continue;
    return order[index]!.descending && left !== UNSORTABLE && right !== UNSORTABLE ? -difference : difference;
  }
  return a.entry.serial - b.entry.serial;
}

export function sortEntries(entries: readonly StoredRecord[], order: SortOrder): StoredRecord[] {
  return entries
    .map((entry) => sortKeyOf(entry, order))
    .sort((a, b) => compareKeys(a, b, order))
    .map(({ entry }) => entry);
}

/** The index of the first of the sorted entries that comes after `entry`, which need not be among them. */
export function indexAfter(
  entries: readonly StoredRecord[],
  entry: StoredRecord,
  order: SortOrder = [],
): number {
  const key = sortKeyOf(entry, order);
  let [low, high] = [0, entries.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (compareKeys(sortKeyOf(entries[middle]!, order), key, order) > 0) high = middle;
    else low = middle + 1;
  }
  return low;
}
