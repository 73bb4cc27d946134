export const ANY_KEY = Symbol('*');
export const ANY_DEPTH = Symbol('**');

/** What is left to match of one ignored path. A cursor with no `next` has matched all of it. */
export interface Cursor {
  readonly id: number;
  readonly segment?: unknown;
  readonly next?: Cursor;
}

export function spansAnyDepth(cursor: Cursor): boolean {
  return cursor.segment === ANY_DEPTH;
}

export function normalKey(key: unknown): unknown {
  return typeof key === 'number' ? String(key) : key;
}

/** The cursors one step further in, where `takes` says which named segments the step satisfies. */
export function advance(cursors: readonly Cursor[], takes: (segment: unknown) => boolean): Cursor[] {
  return cursors.flatMap((cursor) => {
    if (cursor.segment === ANY_DEPTH) return [cursor];
    return cursor.next && (cursor.segment === ANY_KEY || takes(cursor.segment)) ? [cursor.next] : [];
  });
}

/** The cursors in a fixed order, with those that `**` reaches by matching no key at all. */
export function close(cursors: readonly Cursor[]): Cursor[] {
  const all = new Set(cursors);
  for (const cursor of all) if (cursor.segment === ANY_DEPTH) all.add(cursor.next!);
  return [...all].sort((a, b) => a.id - b.id);
}
