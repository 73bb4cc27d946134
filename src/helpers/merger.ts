import type { KeyValue } from './objects.js';

/** Gathers entries without overwriting one. */
export class Merger {
  private readonly merged = new Map<string | symbol, unknown>();
  /** The last name given to each key, so that the nth clash does not try the earlier names again. */
  private readonly lastName = new Map<string, string>();

  constructor(private readonly caller: string) {}

  /** Adds the entries of one object. Keys that are free keep their names; the others get `_` in front. */
  add(entries: readonly KeyValue[]): void {
    const arriving = new Set(entries.map(([key]) => key));
    const names = new Map<string | symbol, string>();
    // Shortest first, so that the names do not depend on the order of the keys.
    const clashes = [...arriving].filter((key) => this.merged.has(key));
    for (const key of clashes.sort((a, b) => String(a).length - String(b).length)) {
      if (typeof key === 'symbol') {
        throw new TypeError(
          `${this.caller}: the key ${String(key)} occurs twice, and a symbol cannot be renamed`,
        );
      }
      let name = this.lastName.get(key) ?? key;
      while (this.merged.has(name) || arriving.has(name)) name = `_${name}`;
      arriving.add(name);
      names.set(key, name);
      this.lastName.set(key, name);
    }
    for (const [key, value] of entries) this.merged.set(names.get(key) ?? key, value);
  }

  toObject(): object {
    return Object.fromEntries(this.merged);
  }
}
