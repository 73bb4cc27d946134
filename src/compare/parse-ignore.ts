import { ANY_DEPTH, ANY_KEY, normalKey, type Cursor } from './ignore-cursors.js';
import { printValue } from './text/print-value.js';

/** Reads the `ignore` option into one cursor a path. */
export function parseIgnore(option: unknown): Cursor[] {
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
