import { detailOf, stepsOf, type Difference, type Place } from '../compare/explain/difference.js';
import type { Step } from '../compare/step.js';
import { count } from '../compare/text/escape.js';
import { contentsOf } from '../compare/values/contents.js';
import { isObject } from '../shared/objects.js';
import { ANY_INDEX } from '../shared/symbols.js';
import { typeNameOf } from './type-name.js';

/** Differences with the same path but for indexes, and the same kind of fault. */
export interface Cause {
  readonly members: Difference[];
  /** Whether the types, a key or a reason tell the fault, so that each further member adds little. */
  readonly isOneFault: boolean;
}

/** A tree of paths, in which all the indexes of a list are one key. */
class Node {
  readonly children = new Map<unknown, Node>();
  readonly causes = new Map<string, Cause>();
}

export function isIndexStep({ via }: Step): boolean {
  return via === 'index' || via === 'unplaced' || via === 'member' || via === 'entry';
}

/** In the order of their first differences. The work is linear, since places share their parents. */
export function causesOf(differences: readonly Difference[]): Cause[] {
  const root = new Node();
  const nodeOf = (difference: Difference): Node =>
    stepsOf(difference).reduce((node, step) => {
      const key = isIndexStep(step) ? ANY_INDEX : step.key;
      if (!node.children.has(key)) node.children.set(key, new Node());
      return node.children.get(key)!;
    }, root);
  const all: Cause[] = [];
  for (const difference of differences) {
    const { causes } = nodeOf(difference);
    const { fault, isOneFault } = faultOf(difference);
    let cause = causes.get(fault);
    if (!cause) {
      cause = { members: [], isOneFault };
      causes.set(fault, cause);
      all.push(cause);
    }
    cause.members.push(difference);
  }
  return all;
}

/** `fault` is the same text for all the differences of one cause. */
function faultOf(difference: Difference): { fault: string; isOneFault: boolean } {
  const { kind, expected, actual, reason } = difference;
  const { place } = detailOf(difference);
  if (kind !== 'changed') return { fault: kind, isOneFault: !(place && isIndexStep(place)) };
  const [wanted, found] = [typeNameOf(expected), typeNameOf(actual)];
  // Reasons such as "off by 3" vary with the value.
  if (reason) return { fault: `${found} ${reason.replace(/"[^"]*"|\d[\d.,]*/g, '')}`, isOneFault: true };
  // An empty string or NaN among wrong values is mostly a fault of its own.
  const blank = actual === '' || Number.isNaN(actual) ? ' blank' : '';
  return { fault: `${wanted} ${found}${blank}`, isOneFault: wanted !== found };
}

/** The path of a cause with `*` for the indexes that vary, and how often it occurs. */
export function spreadOf(members: readonly Difference[]): {
  steps: Step[];
  amount: string;
  isInAll?: boolean;
} {
  const first = detailOf(members[0]!).place;
  const varying = new Set<Place>();
  for (const member of members) {
    let { place } = detailOf(member);
    for (let own = first; own && place && own !== place; own = own.parent, place = place.parent)
      if (own.key !== place.key && isIndexStep(own)) varying.add(own);
  }
  const steps = stepsOf(members[0]!).map((step) =>
    varying.has(step as Place) ? { ...step, key: ANY_INDEX } : step,
  );
  const [list] = varying;
  const isMissing = members[0]!.kind === 'missing' && list === first;
  const size = varying.size === 1 && !isMissing ? sizeOf(list!.container.actual) : undefined;
  if (size === undefined || size < members.length) return { steps, amount: `${count(members.length)} times` };
  const isInAll = size === members.length;
  const share = isInAll ? 'all' : `${count(members.length)} of`;
  return { steps, amount: `in ${share} ${count(size, 'element')}`, isInAll };
}

function sizeOf(list: unknown): number | undefined {
  const contents = isObject(list) ? contentsOf(list) : undefined;
  if (contents?.kind === 'array') return contents.items.length;
  return contents?.kind === 'set' || contents?.kind === 'map' ? contents.items.size : undefined;
}
