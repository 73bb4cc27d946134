import { messageOf } from '../../shared/errors.js';
import { groupFields } from '../../shared/group-fields.js';
import { parseJson } from '../../shared/parse-json.js';
import type { MediaType } from '../media-type.js';
import { Undecidable } from '../undecidable.js';
import { decodeText } from './decode-text.js';
import { bytesOfJson } from './json-memory.js';
import { linesOf } from './lines.js';
import { bytesOfString, bytesPerCharacter, type Memory } from './memory.js';

/** A text's value, or why it has none. */
export type Parse = { readonly value: unknown } | { readonly fault: string };

/** A field of a form or a multipart body whose name is new, while the fields are being grouped. */
export const BYTES_PER_NAME = 300;
const BYTES_PER_REPEAT = 20;
/** How every JSON text starts. */
const JSON_START = /^[ \t\r\n]*(?:[[{"]|(?:[-\d][-+.\deE]*|true|false|null)[ \t\r\n]*$)/;

/** The value of a text, in the format that its type names. */
export function readAs(type: MediaType | undefined, text: string, memory: Memory): Parse {
  switch (type?.format) {
    case 'json':
      return readJson(text, memory);
    case 'ndjson':
      return readNdjson(text, memory);
    case 'form':
      return readForm(text, (bytes) => decodeText(bytes, type), memory);
    default:
      return { value: text };
  }
}

/** With `memory`, it throws `TooHeavy` for a value that would not fit. */
export function readJson(text: string, memory?: Memory): Parse {
  memory?.take(bytesOfJson(text, memory, { isSeries: false }));
  try {
    return { value: parseJson(text) };
  } catch (error) {
    if (error instanceof RangeError) throw new Undecidable(error.message);
    return { fault: messageOf(error) };
  }
}

/** The value of a text that is JSON, or else the text. */
export function jsonOrText(text: string, memory?: Memory): unknown {
  // The parser's error costs many times what this test does.
  const parse = JSON_START.test(text) ? readJson(text, memory) : undefined;
  return parse && 'value' in parse ? parse.value : text;
}

function readNdjson(text: string, memory: Memory): Parse {
  memory.take(bytesOfJson(text, memory, { isSeries: true }));
  const value: unknown[] = [];
  for (const [line, number] of linesOf(text)) {
    if (line.trim() === '') continue;
    const row = readJson(line);
    if ('fault' in row) return { fault: `line ${number}: ${row.fault}` };
    value.push(row.value);
  }
  return { value };
}

/** Whether the text starts with two lines that are each a JSON value. Long lines are not looked at. */
export function looksLikeJsonLines(text: string): boolean {
  let values = 0;
  for (const [line] of linesOf(text.slice(0, 1_000_000))) {
    if (line.trim() === '') continue;
    if ('fault' in readJson(line)) return false;
    if (++values === 2) return true;
  }
  return false;
}

/** Each field is a string, and a repeated one an array. `decode` reads the bytes that were percent-encoded. */
function readForm(text: string, decode: (bytes: Uint8Array) => string, memory: Memory): Parse {
  const perCharacter = bytesPerCharacter(text);
  const names = new Set<string>();
  function* fields(): Generator<[string, string]> {
    for (const [pair] of text.replace(/\r?\n$/, '').matchAll(/[^&]+/g)) {
      const equals = pair.includes('=') ? pair.indexOf('=') : pair.length;
      const name = unescapeField(pair.slice(0, equals), decode);
      const value = unescapeField(pair.slice(equals + 1), decode);
      if (!memory.isAmple) {
        const own = names.has(name) ? BYTES_PER_REPEAT : BYTES_PER_NAME + name.length * perCharacter;
        memory.take(own + bytesOfString(value.length, perCharacter));
        names.add(name);
      }
      yield [name, value];
    }
  }
  const value = groupFields(fields());
  if (!memory.isAmple)
    for (const name of names) if (Array.isArray(value[name])) memory.noteList(value[name].length);
  return { value };
}

const [PLUS, PERCENT, SPACE] = [43, 37, 32];

/** No `replace` here: it lists all its matches first, and a field can have millions. */
function unescapeField(field: string, decode: (bytes: Uint8Array) => string): string {
  if (!/[+%]/.test(field)) return field;
  const bytes = new Uint8Array(field.length);
  const pieces: string[] = [];
  let [result, length] = ['', 0];
  for (let at = 0; at <= field.length; at++) {
    const code = field.charCodeAt(at);
    const hex = code === PERCENT ? field.slice(at + 1, at + 3) : '';
    if (/^[\da-f]{2}$/i.test(hex)) {
      bytes[length++] = parseInt(hex, 16);
      at += 2;
    }
    // In a charset such as Shift_JIS, a letter after an escape can be the rest of its character.
    else if (length > 0 && code > SPACE && code < 127 && code !== PLUS && code !== PERCENT)
      bytes[length++] = code;
    else {
      if (length > 0) pieces.push(decode(bytes.subarray(0, length)));
      length = 0;
      pieces.push(code === PLUS ? ' ' : field.charAt(at));
      if (pieces.length > 4096) result += pieces.splice(0).join('');
    }
  }
  return result + pieces.join('');
}
