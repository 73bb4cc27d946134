import { registeredTesters } from '../../compare/equality/foreign.js';
import { EXACT } from '../../compare/mode.js';
import { largestPairing } from '../../compare/pairing/pairs-up.js';
import { contentsOf, elementsOfList } from '../../compare/values/contents.js';
import { VerdictWalk } from '../../compare/verdict/verdict-walk.js';
import { checkArgument } from '../../rules/arguments.js';
import { isObject } from '../../shared/objects.js';
import { KeyTree, readNamedValues } from './named-keys.js';
import { plainCopies } from './plain-copy.js';
import { ProbeReading } from './probe-reading.js';

/** The elements of a probed list before the action. Plain rows have a quick copy each, and all others one `ProbeReading`. */
export class ListReading {
  /** The elements that are no plain data. */
  readonly others: ProbeReading;
  private readonly elements: unknown[];
  private readonly copies: unknown[];
  private readonly isPlain: boolean[];

  constructor(
    list: unknown,
    private readonly keys: KeyTree,
  ) {
    const elements = (this.elements = elementsOf(list));
    const hasNamed = readNamedValues(elements, keys).size > 0;
    const quick = hasNamed ? elements.map(() => undefined) : plainCopies(elements);
    this.isPlain = quick.map((copy) => copy !== undefined);
    this.others = new ProbeReading(
      elements.filter((_, index) => !this.isPlain[index]),
      keys,
      list,
    );
    let next = 0;
    this.copies = quick.map((copy) => copy ?? (this.others.copy as unknown[])[next++]);
  }

  /** The whole list as it was. */
  get copy(): unknown[] {
    return this.copies;
  }

  /** Reads the list again, less the plain rows at its start and its end that are as they were. */
  readRest(list: unknown): ListRest {
    const now = elementsOf(list);
    const walk = new VerdictWalk(registeredTesters());
    const isSame = (was: number, is: number): boolean =>
      this.isPlain[was]! && walk.test(this.copies[was], now[is], EXACT);
    const { length } = this.copies;
    let [head, tail] = [0, 0];
    while (head < Math.min(length, now.length) && isSame(head, head)) head++;
    while (head + tail < Math.min(length, now.length) && isSame(length - 1 - tail, now.length - 1 - tail))
      tail++;
    return {
      head,
      tail,
      reading: new ProbeReading(now.slice(head, now.length - tail), this.keys, list),
      whole: () => new ProbeReading(now, this.keys, list).copy,
    };
  }

  addedAndRemoved({ head, tail, reading }: ListRest): { added: unknown[]; removed: unknown[] } {
    const bag = {
      patterns: this.copies.slice(head, this.copies.length - tail),
      items: reading.copy as unknown[],
      extras: false,
      via: 'index',
    } as const;
    const walk = new VerdictWalk(registeredTesters());
    const left = walk.answer(largestPairing(bag, EXACT, walk)).leftovers();
    const gone = left.patterns.map((index) => head + index);
    const restored = this.others
      .restore(gone.filter((index) => !this.isPlain[index]).map((index) => this.copies[index]))
      .values();
    const asItWas = (index: number): unknown => {
      if (!this.isPlain[index]) return restored.next().value;
      return walk.test(this.copies[index], this.elements[index], EXACT)
        ? this.elements[index]
        : this.copies[index];
    };
    return {
      added: left.items.map((index) => (reading.live as unknown[])[index]),
      removed: gone.map(asItWas),
    };
  }
}

/** A list after the action. The first `head` and the last `tail` elements are unchanged, and `reading` has those between. */
export interface ListRest {
  readonly head: number;
  readonly tail: number;
  readonly reading: ProbeReading;
  /** A copy of all of it, for a report. */
  readonly whole: () => unknown;
}

function elementsOf(list: unknown): unknown[] {
  const contents = isObject(list) ? contentsOf(list) : undefined;
  const elements = contents?.kind === 'set' ? contents.items : elementsOfList(list);
  checkArgument(
    !!elements,
    'With "adding" or "removing", the result of the probe',
    'an array or a Set',
    list,
  );
  return [...elements];
}
