/** Bounds on a measure of a value, such as a number or a time. Both are included. */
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

/** By the lengths of both ends. Ranges that share a measure are looked up together. */
const endMeasures = new Map<string, Range['measure']>();

/** A range that holds every string with this start and this end: their hash, and nothing else. */
export function rangeOfEnds(start: string, end: string): Range {
  const [head, tail] = [start.length, end.length];
  const measure =
    endMeasures.get(`${head} ${tail}`) ??
    ((token) =>
      typeof token === 'string' ? hash(token.slice(0, head) + token.slice(token.length - tail)) : NaN);
  endMeasures.set(`${head} ${tail}`, measure);
  return { low: hash(start + end), high: hash(start + end), measure };
}

/** FNV-1a. */
function hash(text: string): number {
  let result = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) result = Math.imul(result ^ text.charCodeAt(at), 0x01000193);
  return result;
}
