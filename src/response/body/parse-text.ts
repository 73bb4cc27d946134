import { messageOf } from '../../shared/errors.js';
import { groupFields } from '../../shared/group-fields.js';
import { parseJson } from '../../shared/parse-json.js';
import { Undecidable } from '../undecidable.js';

/** A text's value, or why it has none. */
export type Parse = { readonly value: unknown } | { readonly fault: string };

export function readJson(text: string): Parse {
  try {
    return { value: parseJson(text) };
  } catch (error) {
    if (error instanceof RangeError) throw new Undecidable(error.message);
    return { fault: messageOf(error) };
  }
}

export function readNdjson(text: string): Parse {
  const value: unknown[] = [];
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    if (line.trim() === '') continue;
    const row = readJson(line);
    if ('fault' in row) return { fault: `line ${index + 1}: ${row.fault}` };
    value.push(row.value);
  }
  return { value };
}

/** Each field is a string, and a repeated one an array. `decode` reads the bytes that were percent-encoded. */
export function readForm(text: string, decode: (bytes: Uint8Array) => string): Parse {
  const unescape = (part: string): string =>
    part
      .replaceAll('+', ' ')
      .replace(/%[\da-f]{2}(?:%[\da-f]{2}|[!-$&-~])*/gi, (run) =>
        decode(
          Uint8Array.from(run.match(/%..|./g)!, (byte) =>
            byte.length > 1 ? parseInt(byte.slice(1), 16) : byte.charCodeAt(0),
          ),
        ),
      );
  const pairs = text
    .replace(/\r?\n$/, '')
    .split('&')
    .filter(Boolean);
  const fields = pairs.map((pair): [string, string] => {
    const [key = '', ...rest] = pair.split('=');
    return [unescape(key), unescape(rest.join('='))];
  });
  return { value: groupFields(fields) };
}
