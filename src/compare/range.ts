/** Bounds on a number or a time, both included. */
export interface Range {
  readonly low: number;
  readonly high: number;
  /** The number for a token of the index, in which a Date is its time already. `NaN` if it has none. */
  readonly measure: (token: unknown) => number;
}

export function measureNumber(token: unknown): number {
  return typeof token === 'number' || typeof token === 'bigint' ? Number(token) : NaN;
}

/** A little wider than asked, so that no way of rounding can put a value that passes outside it. */
export function rangeAround(centre: number, tolerance: number, measure: Range['measure']): Range {
  const reach = tolerance + (Math.abs(centre) + tolerance) * 1e-15;
  return Number.isFinite(reach)
    ? { low: centre - reach, high: centre + reach, measure }
    : { low: -Infinity, high: Infinity, measure };
}
