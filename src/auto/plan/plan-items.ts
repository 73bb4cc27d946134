import { EXACT } from '../../compare/mode.js';
import { isMatcher } from '../../compare/values/matchers.js';
import { isObject } from '../../shared/objects.js';
import { KEEP, type Item, type ItemsEdit, type PatternEdit } from '../edit/edit.js';
import { SiteRefusal } from '../edit/refusal.js';
import type { Written } from './literal-reader.js';
import { pairOrdered, pairUnordered } from './pair-elements.js';
import { NOTHING_LEFT, refuseRemovedRule, type Plan, type Planning } from './plan.js';
import { positionOfItem, type Position } from './position.js';
import { isAnotherRow } from './row-ids.js';

type PlannedItem = { readonly item: Item; readonly pattern: unknown };

/** For the elements of an array or a Set. */
export function planItems(
  planning: Planning,
  type: 'Array' | 'Set',
  patterns: readonly unknown[],
  values: readonly unknown[],
  at: Position,
): Plan {
  const isUnordered = type === 'Set' || at.mode.unordered;
  const origins = (isUnordered ? pairUnordered : pairOrdered)(patterns, values, at.mode, planning.budget);
  if (!origins) throw new SiteRefusal('the elements are too many to tell which belong together', at.path);
  // A row that is edited into another row counts as gone, or its rules would pass to that row.
  const kept = new Set(
    origins.filter((from, index) => from !== undefined && !isAnotherRow(patterns[from], values[index])),
  );
  for (const [from, pattern] of patterns.entries())
    if (!kept.has(from)) refuseRemovedRule(pattern, `the pattern's element [${from}] is gone`, at.path);
  const items = origins.map((from, index): PlannedItem => {
    const inner = positionOfItem(at, index, values);
    if (from === undefined) return newItem(planning.reader.read(values[index], inner));
    const { edit, pattern } = planning.plan(patterns[from], values[index], inner);
    return { item: { from, edit }, pattern };
  });
  return planOf({ type, length: patterns.length, isUnordered }, items);
}

/** For the entries of a Map, which its source has as a list of `[key, value]`. */
export function planEntries(
  planning: Planning,
  expected: ReadonlyMap<unknown, unknown>,
  actual: ReadonlyMap<unknown, unknown>,
  at: Position,
): Plan {
  const { reader, walk } = planning;
  const spare = new Map(actual);
  const entryFor = (key: unknown): [unknown, unknown] | undefined => {
    if (!isObject(key)) return spare.has(key) ? [key, spare.get(key)] : undefined;
    return [...spare].find(([other]) => walk.test(key, other, at.mode.within(EXACT)));
  };
  const items: PlannedItem[] = [];
  for (const [from, [key, value]] of [...expected].entries()) {
    const partner = entryFor(key);
    const inner = reader.positionOfEntry(key, at);
    // A rule such as `optional` accepts an absent entry.
    const mayBeAbsent = isMatcher(value) && !isObject(key);
    if (!partner && inner && !(mayBeAbsent && walk.test(value, undefined, inner.mode))) {
      refuseRemovedRule([key, value], 'the entry is gone', inner.path);
      continue;
    }
    if (partner) spare.delete(partner[0]);
    const { edit, pattern } = planning.plan(value, partner?.[1], inner);
    items.push({ item: { from, edit: inValueOfEntry(edit) }, pattern: [key, pattern] });
  }
  if (at.mode.partial && items.length === 0) throw new SiteRefusal(NOTHING_LEFT, at.path);
  for (const entry of at.mode.partial ? [] : spare) {
    const written = reader.entry(entry, at);
    if (written) items.push(newItem(written));
  }
  return planOf({ type: 'Map', length: expected.size, isUnordered: true }, items);
}

function inValueOfEntry(edit: PatternEdit): PatternEdit {
  if (edit.kind === 'keep') return KEEP;
  const items = [KEEP, edit].map((part, from) => ({ from, edit: part }));
  return { kind: 'items', type: 'Array', length: 2, isUnordered: false, items };
}

function newItem({ literal, pattern }: Written): PlannedItem {
  return { item: { value: literal }, pattern };
}

function planOf(list: Omit<ItemsEdit, 'kind' | 'items'>, planned: readonly PlannedItem[]): Plan {
  const rank = ({ item }: PlannedItem): number => ('from' in item ? item.from : list.length);
  const sorted = list.isUnordered ? planned.toSorted((a, b) => rank(a) - rank(b)) : planned;
  const edit: ItemsEdit = { kind: 'items', ...list, items: sorted.map(({ item }) => item) };
  const patterns = sorted.map(({ pattern }) => pattern);
  if (list.type === 'Map') return { edit, pattern: new Map(patterns as [unknown, unknown][]) };
  return { edit, pattern: list.type === 'Set' ? new Set(patterns) : patterns };
}
