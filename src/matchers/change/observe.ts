import type { Part } from '../../compare/evaluate.js';
import { isAboutList, partsOf, partsOfList, type Change } from './change.js';
import { ListReading } from './list-reading.js';
import { keysNamedBy } from './named-keys.js';
import { ProbeReading } from './probe-reading.js';
import { refuseInvisibleState } from './visibility.js';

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

/** Copies the probe's first result, as deep as the change's patterns look. */
export function observe(live: unknown, change: Change | undefined): Before {
  if (change && isAboutList(change)) {
    const list = new ListReading(live, keysNamedBy([change.removing]));
    const readAfter = (next: unknown): After => {
      const rest = list.readRest(next);
      return {
        reading: rest.reading,
        copy: rest.whole,
        parts: () => partsOfList(change, list.addedAndRemoved(rest)),
      };
    };
    return { reading: list.others, copy: list.copy, readAfter };
  }
  const keys = keysNamedBy([change?.from, change?.to]);
  const first = new ProbeReading(live, keys);
  const readAfter = (next: unknown): After => {
    const reading = new ProbeReading(next, keys);
    const parts = (): Part[] => {
      refuseInvisibleState(first, reading);
      return change ? partsOf(change, first, reading) : [];
    };
    return { reading, copy: () => reading.copy, parts };
  };
  return { reading: first, copy: first.copy, readAfter };
}
