import type { Requirement } from '../equality/inspect.js';
import { MAX_DIFFERENCES } from '../limits.js';
import { count } from '../text/escape.js';

/** The reason, for two lists whose lengths alone differ by more than a report would list. */
export function lengthsFarApart(requirement: Requirement): string | undefined {
  const { patterns, items } =
    requirement.type === 'list'
      ? { patterns: requirement.expected, items: requirement.actual }
      : requirement.type === 'bag' && !requirement.bag.extras
        ? requirement.bag
        : { patterns: [], items: [] };
  const isFar = Math.abs(patterns.length - items.length) > MAX_DIFFERENCES;
  return isFar ? `has ${count(items.length, 'element')}, not ${count(patterns.length)}` : undefined;
}
