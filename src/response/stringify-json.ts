import { isAwaitable } from '../compare/equality/thenables.js';
import { printValue } from '../compare/text/print-value.js';
import { messageOf } from '../shared/errors.js';
import { tagOf } from '../shared/objects.js';
import { writeJson } from '../shared/stringify-json.js';

const OPAQUE = /^(Promise|URLSearchParams|FormData|Headers|Blob|File|ArrayBuffer|ReadableStream)$/;

/** `JSON.stringify`, except that a bigint is written as an integer. `subject` names the value in a TypeError. */
export function stringifyJson(value: unknown, subject: string): string {
  try {
    const text = writeJson(value, (_, inner) => {
      if (['Map', 'Set'].includes(tagOf(inner))) throw new Error('a Map or Set would lose its content');
      if (OPAQUE.test(tagOf(inner))) throw new Error(`${tagOf(inner)} would be written as {}`);
      if (isAwaitable(inner) && tagOf(inner) !== 'Object') throw new Error(`${tagOf(inner)} was not awaited`);
      return inner;
    });
    if (text === undefined) throw new Error(`it is ${printValue(value)}`);
    return text;
  } catch (cause) {
    throw new TypeError(`${subject} cannot be written as JSON: ${messageOf(cause)}.`, { cause });
  }
}
