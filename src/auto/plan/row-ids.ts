import { ID_KEY } from '../../compare/explain/distance.js';
import { EXACT } from '../../compare/mode.js';
import { unwrap } from '../../compare/unwrap.js';
import { contentsOf, readNamed } from '../../compare/values/contents.js';
import { kindOf } from '../../compare/values/kind.js';
import { isObject } from '../../shared/objects.js';

/** The keys of a row's pattern that hold a primitive, with those values. */
function literalsOf(pattern: unknown): [key: string, value: unknown][] {
  const { value } = unwrap(pattern, EXACT);
  return isObject(value) && kindOf(value) === 'plain'
    ? Object.entries(value).filter(([, inner]) => !isObject(inner))
    : [];
}

function valueAt(item: unknown, key: string): unknown {
  return isObject(item) ? readNamed(item, contentsOf(item), key) : undefined;
}

/** Among the `open` indexes, pairs a pattern with an item if they have the same id and nothing else has it. */
export function pairsById(
  patterns: readonly unknown[],
  items: readonly unknown[],
  open: { readonly patterns: Iterable<number>; readonly items: Iterable<number> },
): [pattern: number, item: number][] {
  const byKey = new Map<string, Map<unknown, { patterns: number[]; items: number[] }>>();
  for (const pattern of open.patterns) {
    const [key, id] = literalsOf(patterns[pattern]).find(([name]) => ID_KEY.test(name)) ?? [];
    if (key === undefined) continue;
    if (!byKey.has(key)) byKey.set(key, new Map());
    const rows = byKey.get(key)!;
    if (!rows.has(id)) rows.set(id, { patterns: [], items: [] });
    rows.get(id)!.patterns.push(pattern);
  }
  for (const item of open.items)
    byKey.forEach((rows, key) => rows.get(valueAt(items[item], key))?.items.push(item));
  return [...byKey.values()]
    .flatMap((rows) => [...rows.values()])
    .filter((row) => row.patterns.length === 1 && row.items.length === 1)
    .map((row) => [row.patterns[0]!, row.items[0]!]);
}

/** Whether an item is another row than the pattern's: its id differs, and so does every one of the other literals. */
export function isAnotherRow(pattern: unknown, item: unknown): boolean {
  const literals = literalsOf(pattern);
  return (
    isObject(item) &&
    literals.length > 1 &&
    literals.some(([key]) => ID_KEY.test(key)) &&
    literals.every(([key, value]) => valueAt(item, key) !== value)
  );
}
