import { isIntegerIn, show } from '../checks.js';

/** One call of `failNext`. */
export interface Fault {
  readonly kind: number | 'network';
}

export function readFault(kind: unknown): Fault {
  if (kind === 'network' || isIntegerIn(kind, 400, 599)) return { kind };
  throw new TypeError(`failNext takes a status from 400 to 599 or 'network', got ${show(kind)}`);
}

/** Throws for a further argument, such as a count. Those that `forEach` adds are no mistake. */
export function refuseExtraArguments({ kind }: Fault, extra: readonly unknown[]): void {
  const [index, list] = extra;
  const isFromForEach = Array.isArray(list) && list[index as number] === kind;
  if (extra.length === 0 || isFromForEach) return;
  throw new TypeError(
    `failNext takes one argument, got also ${extra.map(show).join(', ')}; call it once for each request that must fail`,
  );
}
