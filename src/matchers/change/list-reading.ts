import { registeredTesters } from '../../compare/equality/foreign.js';
import type { Part } from '../../compare/evaluate.js';
import { EXACT } from '../../compare/mode.js';
import { largestPairing } from '../../compare/pairing/pairs-up.js';
import { contentsOf, elementsOfList } from '../../compare/values/contents.js';
import { VerdictWalk } from '../../compare/verdict/verdict-walk.js';
import { checkArgument } from '../../rules/arguments.js';
import { inAnyOrder } from '../../rules/scopes.js';
import { isObject } from '../../shared/objects.js';
import type { Change } from './change.js';
import { keysNamedBy, readNamedValues, type KeyTree } from './named-keys.js';
import { plainCopies } from './plain-copy.js';
import { ProbeReading, type After, type Before } from './probe-reading.js';

/** The elements of a probed list before the action. Plain rows have a quick copy each, and all others one `ProbeReading`. */
export class ListReading implements Before {
  /** The elements that are no plain data. */
  readonly reading: ProbeReading;
  /** The whole list as it was. */
  readonly copy: unknown[];
  private readonly elements: unknown[];
  private readonly isPlain: boolean[];
  private readonly keys: KeyTree;

  constructor(
    list: unknown,
    private readonly change: Change,
  ) {
    const keys = (this.keys = keysNamedBy([change.removing]));
    const elements = (this.elements = elementsOf(list));
    const hasNamed = readNamedValues(elements, keys).size > 0;
    const quick = hasNamed ? elements.map(() => undefined) : plainCopies(elements);
    this.isPlain = quick.map((copy) => copy !== undefined);
    this.reading = new ProbeReading(
      elements.filter((_, index) => !this.isPlain[index]),
      keys,
      list,
    );
    let next = 0;
    this.copy = quick.map((copy) => copy ?? (this.reading.copy as unknown[])[next++]);
  }

  /** Reads the list again, less the plain rows at its start and its end that are as they were. */
  readAfter(list: unknown): After {
    const now = elementsOf(list);
    const walk = new VerdictWalk(registeredTesters());
    const isSame = (was: number, is: number): boolean =>
      this.isPlain[was]! && walk.test(this.copy[was], now[is], EXACT);
    const { length } = this.copy;
    let [head, tail] = [0, 0];
    while (head < Math.min(length, now.length) && isSame(head, head)) head++;
    while (head + tail < Math.min(length, now.length) && isSame(length - 1 - tail, now.length - 1 - tail))
      tail++;
    const rest = new ProbeReading(now.slice(head, now.length - tail), this.keys, list);
    return {
      reading: rest,
      copy: () => new ProbeReading(now, this.keys, list).copy,
      parts: () => this.parts(head, tail, rest),
    };
  }

  /** The first `head` and the last `tail` elements are unchanged, and `rest` has those that are now between them. */
  private parts(head: number, tail: number, rest: ProbeReading): Part[] {
    const bag = {
      patterns: this.copy.slice(head, this.copy.length - tail),
      items: rest.copy as unknown[],
      extras: false,
      via: 'index',
    } as const;
    const walk = new VerdictWalk(registeredTesters());
    const left = walk.answer(largestPairing(bag, EXACT, walk)).leftovers();
    const gone = left.patterns.map((index) => head + index);
    const restored = this.reading
      .restore(gone.filter((index) => !this.isPlain[index]).map((index) => this.copy[index]))
      .values();
    const asItWas = (index: number): unknown => {
      if (!this.isPlain[index]) return restored.next().value;
      return walk.test(this.copy[index], this.elements[index], EXACT)
        ? this.elements[index]
        : this.copy[index];
    };
    const added = left.items.map((index) => (rest.live as unknown[])[index]);
    const removed = gone.map(asItWas);
    return [
      { name: 'added', expected: listPattern('adding', this.change.adding), actual: added },
      { name: 'removed', expected: listPattern('removing', this.change.removing), actual: removed },
    ];
  }
}

function listPattern(name: string, pattern: unknown = []): unknown {
  return Array.isArray(pattern) ? inAnyOrder(name, pattern, false) : pattern;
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
