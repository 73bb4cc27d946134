import type { Range } from '../range.js';
import { numbering } from '../../shared/tables.js';

/** A pattern's token that stands for several: an item must have one of `tokens`, or one in one of `ranges`. */
export class Choice {
  constructor(
    readonly tokens: readonly unknown[],
    readonly ranges: readonly Range[],
  ) {}

  static anyOf(alternatives: readonly unknown[]): Choice {
    return new Choice(
      alternatives.flatMap((one) => (one instanceof Choice ? one.tokens : [one])),
      alternatives.flatMap((one) => (one instanceof Choice ? one.ranges : [])),
    );
  }
}

/** The items for a choice may be many, so all that are listed for one bucket stay within this many for each of its items. */
const LISTED_PER_ITEM = 40;

/** Finds the items that a choice allows. Choices that are alike get the same list. */
export class ChoiceLookup {
  private readonly idOf = numbering();
  private readonly found = new Map<string, number[]>();
  private readonly sorted = new Map<Range['measure'], [measure: number, items: readonly number[]][]>();
  private room: number;

  constructor(
    private readonly byToken: ReadonlyMap<unknown, { readonly items: readonly number[] }>,
    size: number,
  ) {
    this.room = size * LISTED_PER_ITEM;
  }

  /** Equal for choices that allow the same. */
  nameOf({ tokens, ranges }: Choice): string {
    const parts = [...tokens, ...ranges.flatMap(({ low, high, measure }) => [measure, low, high])];
    return `${tokens.length}:${parts.map(this.idOf).join()}`;
  }

  /** `undefined` once there is no room for more. */
  itemsOf(choice: Choice): number[] | undefined {
    const name = this.nameOf(choice);
    if (this.found.has(name) || this.room <= 0) return this.found.get(name);
    const lists = [
      ...choice.tokens.map((token) => this.byToken.get(token)?.items ?? []),
      ...choice.ranges.flatMap((range) => this.within(range)),
    ];
    const items = lists.length === 1 ? [...lists[0]!] : [...new Set(lists.flat())];
    this.room -= items.length;
    this.found.set(name, items);
    return items;
  }

  private within({ low, high, measure }: Range): (readonly number[])[] {
    let all = this.sorted.get(measure);
    if (!all) {
      all = [...this.byToken].map(([token, { items }]) => [measure(token), items]);
      all = all.filter(([value]) => !Number.isNaN(value)).sort((a, b) => a[0] - b[0] || 0);
      this.sorted.set(measure, all);
    }
    let [start, end] = [0, all.length];
    while (start < end) {
      const middle = (start + end) >>> 1;
      if (all[middle]![0] < low) start = middle + 1;
      else end = middle;
    }
    while (end < all.length && all[end]![0] <= high) end++;
    return all.slice(start, end).map(([, items]) => items);
  }
}
