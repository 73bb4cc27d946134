import { childrenOf, type KeyValue, type ListLiteral, type Literal } from '../../auto/edit/literal.js';
import { below, unstable, type Path, type SiteRefusal } from '../../auto/edit/refusal.js';
import { isTimeDuring, ruleFor, withItems, withRulesForTimes, type Period } from '../../auto/edit/varying.js';
import { groupBy } from '../../shared/tables.js';

type LiteralFields = readonly KeyValue<Literal>[];

/** Up to this many pairs of elements are measured, to find a list's other order. */
const MAX_MEASURED = 1_000_000;

export const lengthDiffers = (path: Path): SiteRefusal =>
  unstable('the length differs', 'dontCare.array() or containing([...])', path);

/** Makes one literal of a value's two runs, with rules for what varies. For a single run, give it twice. */
export class LiteralMerger {
  private readonly stableKeys = new WeakMap<Literal, string>();

  constructor(private readonly period: Period) {}

  merge(first: Literal, second: Literal, path: Path): Literal {
    if (first.kind === 'object' && second.kind === 'object')
      return { kind: 'object', fields: this.mergeFields(first.fields, second.fields, path) };
    if (first.kind === 'list' && second.kind === 'list' && first.type === second.type)
      return this.mergeLists(first, second, path);
    if (first.kind === 'scope' && second.kind === 'scope' && first.name === second.name)
      return { ...first, inner: this.merge(first.inner, second.inner, path) };
    if (keyOf(first) === keyOf(second)) return withRulesForTimes(first, this.period, path);
    const rule = ruleFor(first, second);
    if (rule) return rule;
    const texts = [first, second].map((one) => (one.kind === 'constant' ? one.text : ''));
    if (texts.includes('null')) throw unstable('the value differs', 'dontCare.nullable(...)', path);
    const isBoolean = texts.every((text) => text === 'true' || text === 'false');
    throw unstable('the value differs', isBoolean ? 'dontCare.boolean()' : 'dontCare.oneOf(...)', path);
  }

  mergeFields(first: LiteralFields, second: LiteralFields, path: Path): KeyValue<Literal>[] {
    const theirs = new Map(second);
    if (first.length !== theirs.size || first.some(([key]) => !theirs.has(key)))
      throw unstable('the keys differ', 'dontCare.record(), or dontCare.optional() for a key,', path);
    return first.map(([key, value]) => [key, this.merge(value, theirs.get(key)!, below(path, key))]);
  }

  mergeLists(first: ListLiteral, second: ListLiteral, path: Path): ListLiteral {
    if (first.items.length !== second.items.length) throw lengthDiffers(path);
    const reordered =
      first.type === 'entry' ? undefined : this.reorder(first.items, second.items, first.order === 'free');
    const items = first.items.map((item, index) =>
      this.merge(item, (reordered ?? second.items)[index]!, below(path, index)),
    );
    const order = reordered && first.order === 'fixed' ? 'shuffled' : first.order;
    return withItems({ ...first, order }, items, path);
  }

  /** The second list in the order of the first, if it is more like the first that way than as it came. */
  private reorder(
    first: readonly Literal[],
    second: readonly Literal[],
    isFree: boolean,
  ): Literal[] | undefined {
    const asItCame = first.reduce((sum, item, index) => sum + this.differences(item, second[index]!), 0);
    if (asItCame === 0) return undefined;
    const alike = groupBy(second.toReversed(), (item) => this.stableKeyOf(item));
    const partners = first.map((item) => alike.get(this.stableKeyOf(item))?.pop());
    const open = [...first.keys()].filter((index) => !partners[index]);
    const spare = new Set([...alike.values()].flatMap((items) => items.toReversed()));
    if (open.length * spare.size > MAX_MEASURED) return undefined;
    const pairs = open.flatMap((index) =>
      [...spare].map((item) => ({ index, item, cost: this.differences(first[index]!, item) })),
    );
    let total = 0;
    for (const { index, item, cost } of pairs.sort((a, b) => a.cost - b.cost)) {
      if (partners[index] || !spare.has(item)) continue;
      // Random numbers can meet again at another index by chance.
      const isId = ruleFor(first[index]!, item)?.name === 'uuid';
      if (!isFree && !isId && childrenOf(item).length === 0) return undefined;
      partners[index] = item;
      spare.delete(item);
      total += cost;
    }
    return total < asItCame ? (partners as Literal[]) : undefined;
  }

  /** How many values differ. Lists inside may have come in another order too. */
  private differences(first: Literal, second: Literal): number {
    if (first.kind === 'object' && second.kind === 'object') {
      const theirs = new Map(second.fields);
      return first.fields.reduce(
        (sum, [key, value]) => sum + (theirs.has(key) ? this.differences(value, theirs.get(key)!) : 2),
        0,
      );
    }
    const [ours, theirs] = [childrenOf(first), childrenOf(second)];
    if (ours.length !== theirs.length) return 2;
    if (this.stableKeyOf(first) === this.stableKeyOf(second)) return 0;
    if (ours.length === 0) return 1;
    return ours.reduce((sum, item, index) => sum + this.differences(item, theirs[index]!), 0);
  }

  /** The same for two values that differ only in the order of their lists and in times from during the runs. */
  private stableKeyOf(literal: Literal): string {
    let key = this.stableKeys.get(literal);
    if (key !== undefined) return key;
    const parts =
      literal.kind === 'object'
        ? literal.fields.map(([name, value]) => JSON.stringify(name) + this.stableKeyOf(value))
        : childrenOf(literal).map((child) => this.stableKeyOf(child));
    const isEntry = literal.kind === 'list' && literal.type === 'entry';
    if (parts.length > 0) key = `(${(isEntry ? parts : parts.sort()).join()})`;
    else key = isTimeDuring(literal, this.period) ? 'now' : keyOf(literal);
    this.stableKeys.set(literal, key);
    return key;
  }
}

/** The same for two literals that stand for one pattern. */
export function keyOf(literal: Literal): string {
  if (literal.kind === 'object')
    return `{${literal.fields
      .map(([key, value]) => JSON.stringify(key) + keyOf(value))
      .sort()
      .join()}}`;
  if (literal.kind === 'scope') return literal.name + keyOf(literal.inner);
  if (literal.kind !== 'list') return JSON.stringify(literal);
  const items = literal.items.map(keyOf);
  return `${literal.type} ${literal.order}[${(literal.order === 'fixed' ? items : items.sort()).join()}]`;
}
