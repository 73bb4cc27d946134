import { ANY_INDEX } from '../../shared/symbols.js';
import type { Pair } from '../equality/inspect.js';
import { Array, Map, Math } from '../globals.js';
import type { Mode } from '../mode.js';
import type { Bag, Walk } from '../protocol.js';
import type { Step } from '../step.js';
import { takeSince, type CaptureGroup } from '../verdict/capture-log.js';
import type { Decision, MatchContext } from '../verdict/decision.js';
import { divide, FEW, likelyPairs, type Bucket } from './buckets.js';

export const UNPAIRED = -1;

/** Which pattern of a bag has which item so far. */
export class Pairing {
  readonly itemOf: number[];
  readonly patternOf: number[];
  /** The patterns and items that are not ignored. */
  readonly all: Bucket;
  /** What captures saw in each pattern's present pair. */
  readonly captures = new Map<number, CaptureGroup>();
  private readonly step: Step;
  private readonly logLength: number;
  private isIndexed = true;
  private divided: Bucket[] | undefined;

  constructor(
    readonly bag: Bag,
    readonly mode: Mode,
    readonly context: MatchContext,
  ) {
    this.itemOf = new Array<number>(bag.patterns.length).fill(UNPAIRED);
    this.patternOf = new Array<number>(bag.items.length).fill(UNPAIRED);
    this.all = { patterns: placesOf(bag.patterns, mode), items: placesOf(bag.items, mode) };
    this.step = { key: ANY_INDEX, via: bag.via };
    this.logLength = context.captureLog.length;
    context.work += bag.items.length;
  }

  /** Every pattern is in one bucket, beside all the items that it could match. */
  buckets(): readonly Bucket[] {
    return (this.divided ??= this.divide(this.all));
  }

  /** From now on, any pattern could match any item. */
  dropIndex(): void {
    this.isIndexed = false;
    this.divided = undefined;
  }

  divide(bucket: Bucket): Bucket[] {
    return divide(this.bag, bucket, this.isIndexed ? this.mode.step(ANY_INDEX) : undefined);
  }

  /** The comparison of a pattern with an item. After asking it, call `takeCaptures`. */
  trial(pattern: number, item: number): Pair {
    const { patterns, items } = this.bag;
    return { expected: patterns[pattern], actual: items[item], mode: this.mode.step(item)!, step: this.step };
  }

  /** The verdict on one trial, in which a capture binds nothing. */
  fits(pattern: number, item: number, walk: Walk): boolean {
    const { expected, actual, mode } = this.trial(pattern, item);
    return walk.test(expected, actual, mode);
  }

  takeCaptures(): CaptureGroup | undefined {
    return takeSince(this.context.captureLog, this.logLength);
  }

  join(pattern: number, item: number, captures: CaptureGroup | undefined): void {
    this.itemOf[pattern] = item;
    this.patternOf[item] = pattern;
    if (captures) this.captures.set(pattern, captures);
    else if (this.captures.size > 0) this.captures.delete(pattern);
  }

  /**
   * Gives each pattern the first free item that fits, trying only a few. That nearly always pairs them all.
   * Answers `undefined` if it does not, or with `mayStop`, `false` at a pattern that fits no item at all.
   */
  *firstFit(mayStop: boolean): Decision<boolean | undefined> {
    let complete = true;
    for (const bucket of this.buckets()) {
      const isLarge = bucket.patterns.length > FEW && bucket.items.length > FEW;
      for (const { patterns, items } of isLarge ? [...likelyPairs(this.bag, bucket), bucket] : [bucket]) {
        const isWhole = items === bucket.items;
        let head = 0;
        for (const pattern of patterns) {
          while (head < items.length && this.patternOf[items[head]!] !== UNPAIRED) head++;
          const end = Math.min(items.length, head + FEW);
          let tried = 0;
          for (let at = head; at < end && this.itemOf[pattern] === UNPAIRED; at++) {
            const item = items[at]!;
            if (this.patternOf[item] !== UNPAIRED) continue;
            const pass = yield this.trial(pattern, item);
            const captures = this.takeCaptures();
            if (pass) this.join(pattern, item, captures);
            else tried++;
          }
          if (!isWhole) continue;
          if (mayStop && tried === items.length) return false;
          complete &&= this.itemOf[pattern] !== UNPAIRED;
        }
      }
    }
    return complete || undefined;
  }

  leftovers(): Bucket {
    return {
      patterns: this.all.patterns.filter((pattern) => this.itemOf[pattern] === UNPAIRED),
      items: this.all.items.filter((item) => this.patternOf[item] === UNPAIRED),
    };
  }
}

function placesOf(list: readonly unknown[], mode: Mode): number[] {
  const places = new Array<number>(list.length);
  for (let index = 0; index < list.length; index++) places[index] = index;
  return mode.ignores ? places.filter((index) => mode.step(index)) : places;
}
