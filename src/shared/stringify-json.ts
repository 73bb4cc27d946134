/** A number as it is to be written. */
export class NumberText {
  constructor(readonly text: string) {}
}

/**
 * `JSON.stringify`, except that a bigint is written as an integer.
 * `replace` sees each value after its `toJSON`. It may throw to refuse one, or give a `NumberText`.
 */
export function writeJson(
  value: unknown,
  replace: (key: string, value: unknown) => unknown,
): string | undefined {
  const write = (mark: string, onNumber?: () => void): string | undefined =>
    JSON.stringify(value, (key, given: unknown) => {
      const inner = replace(key, given);
      if (typeof inner !== 'bigint' && !(inner instanceof NumberText)) return inner;
      onNumber?.();
      return mark + (typeof inner === 'bigint' ? String(inner) : inner.text);
    });
  let needsMark = false;
  const text = write('', () => (needsMark = true));
  if (text === undefined || !needsMark) return text;
  // Each such number goes in as a string with a mark that the data does not hold, and then loses its quotes.
  let mark = 'number:';
  while (text.includes(mark)) mark += ':';
  return write(mark)!.replace(new RegExp(`"${mark}([\\d.e+-]+)"`, 'g'), '$1');
}
