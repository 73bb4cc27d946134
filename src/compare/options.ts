import { checkKnownKeys } from '../shared/options.js';
import { ANY_DEPTH, ANY_KEY, normalKey, type Cursor } from './ignore-cursors.js';
import { EXACT, Mode } from './mode.js';
import { printValue } from './text/print-value.js';
import { hasKind } from './values/kind.js';

/** How two values are compared. */
export interface CompareOptions {
  /** `'existing'` looks only at the expected keys, at every depth. List lengths still count. Default `'full'`. */
  hash?: 'full' | 'existing' | undefined;
  /** `false` compares every list as a multiset. Default `true`. */
  ordered?: boolean | undefined;
  /** Paths left out on both sides: `'meta.etag'`, `'items.*.id'`, `'**.updatedAt'`, or an array of literal keys. */
  ignore?: string | readonly (string | readonly PropertyKey[])[] | undefined;
}

export const COMPARE_OPTIONS = ['hash', 'ordered', 'ignore'] as const;

/** Checks the options, and gives the mode at the root. */
export function modeOf(options: CompareOptions | undefined): Mode {
  if (options === undefined) return EXACT;
  checkKeys(options, COMPARE_OPTIONS, 'option');
  const { hash = 'full', ordered = true, ignore = [] } = options;
  if (hash !== 'full' && hash !== 'existing') {
    throw new TypeError(`Option "hash" must be 'full' or 'existing', not ${printValue(hash)}.`);
  }
  checkFlag('ordered', ordered);
  return Mode.of({ partial: hash === 'existing', unordered: !ordered, json: false }, parseIgnore(ignore));
}

/** Throws a TypeError unless `value` is a plain object with known keys only. `noun` names one key: "option". */
export function checkKeys(value: unknown, known: readonly string[], noun: string): void {
  const choices = (): string => `Use: ${known.join(', ')}.`;
  const faults = {
    notObject: () => `Expected an object of ${noun}s, not ${printValue(value)}. ${choices()}`,
    unknownKey: (key: string) => `Unknown ${noun} ${printValue(key)}. ${choices()}`,
  };
  checkKnownKeys(value, known, faults, (options) => hasKind(options, 'plain'));
}

/** Throws a TypeError unless an option is `true`, `false` or left out. */
export function checkFlag(name: string, value: unknown): void {
  if (value !== undefined && typeof value !== 'boolean')
    throw new TypeError(`Option "${name}" must be true or false, not ${printValue(value)}.`);
}

/** Reads the `ignore` option into one cursor a path. */
function parseIgnore(option: unknown): Cursor[] {
  const paths: unknown = typeof option === 'string' ? [option] : option;
  if (!Array.isArray(paths)) {
    throw new TypeError(`Option "ignore" must be a path or an array of paths, not ${printValue(option)}.`);
  }
  let id = 0;
  return Array.from(paths, (path) =>
    segmentsOf(path).reduceRight<Cursor>((next, segment) => ({ id: id++, segment, next }), { id: id++ }),
  );
}

function segmentsOf(path: unknown): unknown[] {
  const refuse = (cause: string): never => {
    throw new TypeError(`Option "ignore" has the path ${printValue(path)}, ${cause}.`);
  };
  if (Array.isArray(path)) {
    if (path.length === 0) refuse('which is empty');
    const isKey = (key: unknown): boolean => ['string', 'number', 'symbol'].includes(typeof key);
    return path.every(isKey) ? path.map(normalKey) : refuse('whose keys must be strings, numbers or symbols');
  }
  if (typeof path !== 'string')
    return refuse(`but a path is a string such as 'items.*.id', or an array of keys`);
  const names = path
    .replace(/\[(\d+|\*)\]/g, (_, key: string, at) => (at === 0 ? key : `.${key}`))
    .split('.');
  if (names.includes('')) refuse('which has an empty key; write a key that holds a dot in an array of keys');
  if (names.every((name) => name === '**')) refuse('which leaves nothing to compare');
  return names.map((name) => (name === '*' ? ANY_KEY : name === '**' ? ANY_DEPTH : name));
}
