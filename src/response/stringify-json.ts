import { printValue } from '../compare/text/print-value.js';
import { messageOf } from './undecidable.js';

/** `JSON.stringify`, except that a bigint is written as an integer. `subject` names the value in a TypeError. */
export function stringifyJson(value: unknown, subject: string): string {
  const write = (bigint: (value: bigint) => string): string | undefined =>
    JSON.stringify(value, (_, inner: unknown) => {
      if (/ (Map|Set)]$/.test(Object.prototype.toString.call(inner)))
        throw new Error('a Map or Set would lose its content');
      return typeof inner === 'bigint' ? bigint(inner) : inner;
    });
  try {
    let hasBigint = false;
    const text = write(() => String((hasBigint = true)));
    if (text === undefined) throw new Error(`it is ${printValue(value)}`);
    if (!hasBigint) return text;
    // Each bigint goes in as a string with a mark that the data does not hold, and then loses its quotes.
    let mark = 'bigint:';
    while (text.includes(mark)) mark += ':';
    return write((inner) => `${mark}${inner}`)!.replace(new RegExp(`"${mark}(-?\\d+)"`, 'g'), '$1');
  } catch (cause) {
    throw new TypeError(`${subject} cannot be written as JSON: ${messageOf(cause)}.`, { cause });
  }
}
