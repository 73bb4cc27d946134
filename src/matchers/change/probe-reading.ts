import { registeredTesters } from '../../compare/equality/foreign.js';
import type { Part } from '../../compare/evaluate.js';
import { EXACT } from '../../compare/mode.js';
import { kindOf } from '../../compare/values/kind.js';
import { VerdictWalk } from '../../compare/verdict/verdict-walk.js';
import { KeyTree, readNamedValues } from './named-keys.js';
import { Snapshot } from './snapshot.js';

/** The probe's result before the action. */
export interface Before {
  /** What may hold values that compare by identity. */
  readonly reading: ProbeReading;
  readonly copy: unknown;
  readAfter(live: unknown): After;
}

export interface After {
  readonly reading: ProbeReading;
  copy(): unknown;
  /** The comparisons with the expected change. It throws if no change could have been seen. */
  parts(): Part[];
}

/** Stands for the probed list where an element leads back to it. Otherwise each element would change with the list. */
const THE_LIST = {};

/** One result of the probe, with a copy of it. */
export class ProbeReading {
  readonly snapshot: Snapshot;
  readonly copy: unknown;
  private again: Snapshot | undefined;

  /** `live` is the value itself, which the action may go on to change. `list` is where its elements came from. */
  constructor(
    readonly live: unknown,
    private readonly keys: KeyTree,
    private readonly list?: unknown,
  ) {
    this.snapshot = this.newSnapshot();
    this.copy = this.snapshot.take(live);
  }

  private newSnapshot(): Snapshot {
    return new Snapshot(readNamedValues(this.live, this.keys), (source) =>
      source === this.list ? THE_LIST : undefined,
    );
  }

  /**
   * Parts of the copy, for matching against patterns. An object that has not changed since is given as itself,
   * so that its class, its `equals` and its methods are there.
   */
  restore(parts: readonly unknown[]): unknown[] {
    const now = (this.again ??= this.newSnapshot());
    const verdictWalk = new VerdictWalk(registeredTesters());
    const roots = new Set(parts);
    const past = new Snapshot(undefined, (copy) => {
      if (copy === THE_LIST) return this.list as object;
      const original = this.snapshot.originals.get(copy);
      if (!original || (!roots.has(copy) && ['plain', 'array'].includes(kindOf(original)))) return undefined;
      return verdictWalk.test(copy, now.take(original), EXACT) ? original : undefined;
    });
    return parts.map((part) => past.take(part));
  }
}
