import { Map } from './globals.js';
import type { Mode } from './mode.js';

interface Row<V> {
  readonly expected: unknown;
  readonly mode: Mode;
  value: V | undefined;
  /** The same two values under another mode. */
  next: Row<V> | undefined;
}

/** A map from (expected, actual, mode), all by identity. */
export class PairTable<V> {
  // An actual value nearly always meets one pattern, so it gets a Map of its own only at the second.
  private readonly rows = new Map<unknown, Row<V> | Map<unknown, Row<V>>>();

  get(expected: unknown, actual: unknown, mode: Mode): V | undefined {
    return this.rows.size === 0 ? undefined : this.find(expected, actual, mode)?.value;
  }

  set(expected: unknown, actual: unknown, mode: Mode, value: V | undefined): void {
    const known = this.find(expected, actual, mode);
    if (known) {
      known.value = value;
      return;
    }
    const row: Row<V> = { expected, mode, value, next: undefined };
    let others = this.rows.get(actual);
    if (!others) {
      this.rows.set(actual, row);
      return;
    }
    if (!(others instanceof Map)) this.rows.set(actual, (others = new Map([[others.expected, others]])));
    row.next = others.get(expected);
    others.set(expected, row);
  }

  private find(expected: unknown, actual: unknown, mode: Mode): Row<V> | undefined {
    const rows = this.rows.get(actual);
    let row = rows instanceof Map ? rows.get(expected) : rows;
    while (row && (row.expected !== expected || row.mode !== mode)) row = row.next;
    return row;
  }
}
