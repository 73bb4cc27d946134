import type { PartInfo } from 'multipasta';
import { groupFields } from '../../shared/group-fields.js';
import { parseMediaType, type MediaType } from '../media-type.js';
import { attempt, Undecidable } from '../undecidable.js';
import { decodeText } from './decode-text.js';
import { bytesOfString, TooHeavy, type Memory } from './memory.js';
import { BYTES_PER_NAME, readAs } from './parse-text.js';
import { headReader, splitParts } from './split-parts.js';
import { decodeTransfer } from './transfer-encoding.js';

/** A file's object and the two for its bytes, which themselves lie outside the heap. */
const BYTES_PER_FILE = 300;
const BYTES_PER_PART = 24;
/** Before any part is read, each is taken to need this much. Reading a million only to refuse them takes seconds. */
const EXPECTED_PER_PART = 400;
const MAX_NESTING = 20;

interface MimePart {
  readonly info: PartInfo;
  readonly type: MediaType | undefined;
  readonly bytes: Uint8Array;
}

/** The parts by name: a field as a string, a file as `{ name, type, bytes }`, and a repeated name as an array. */
export function readFields(bytes: Uint8Array, type: MediaType, memory: Memory): object {
  const names = new Set<string>();
  const fieldOf = (part: MimePart): [string, unknown] => {
    const { name, filename } = part.info;
    if (name === '')
      throw new Undecidable(
        type.essence === 'multipart/form-data'
          ? 'a part has no name'
          : 'a part has no name. A pattern for a list sees such parts',
      );
    if (!names.has(name)) memory.take(BYTES_PER_NAME + 2 * name.length);
    names.add(name);
    const isFile = filename !== undefined || part.type?.format === 'bytes';
    return [unescapeName(name), isFile ? fileOf(part, memory) : textOf(part, memory)];
  };
  return withContext('the multipart body cannot be read as fields: ', () =>
    groupFields(mapParts(bytes, type, memory, fieldOf)),
  );
}

/** The parts' bodies, each read by its own Content-Type. A binary one is `{ name, type, bytes }`. */
export function readParts(bytes: Uint8Array, type: MediaType, memory: Memory): unknown[] {
  const valueOf = (part: MimePart, depth: number): unknown => {
    if (part.type?.essence.startsWith('multipart/')) {
      if (depth >= MAX_NESTING)
        throw new Undecidable(`its parts are nested more than ${MAX_NESTING} levels deep`);
      memory.take(BYTES_PER_FILE);
      return [...mapParts(part.bytes, part.type, memory, (inner) => valueOf(inner, depth + 1))];
    }
    if (part.type?.format === 'bytes') return fileOf(part, memory);
    if (part.bytes.length === 0) return '';
    const parse = readAs(part.type, textOf(part, memory), memory);
    if ('value' in parse) return parse.value;
    // The parser's own message quotes the text, which may hold a credential.
    throw new Undecidable(`its Content-Type is ${part.type!.essence}, but it is not valid JSON`);
  };
  const parts = mapParts(bytes, type, memory, (part) => valueOf(part, 1));
  return withContext('the multipart body cannot be read as a list: ', () => [...parts]);
}

function* mapParts<Value>(
  body: Uint8Array,
  { parameters }: MediaType,
  memory: Memory,
  valueOf: (part: MimePart) => Value,
): Generator<Value> {
  if (!memory.isAmple) checkCount(splitParts(body, parameters.get('boundary')), memory);
  const readHead = headReader();
  let number = 0;
  for (const { head, bytes } of splitParts(body, parameters.get('boundary'))) {
    memory.take(BYTES_PER_PART);
    memory.noteList(++number);
    yield withContext(`in part ${number}, `, () => {
      const info = withLongFileName(readHead(head));
      const header = (name: string): string | undefined => info.headers[name]?.toString();
      const type = parseMediaType(header('content-type') ?? 'text/plain');
      return valueOf({ info, type, bytes: decodeTransfer(bytes, header('content-transfer-encoding')) });
    });
  }
}

/** Mail programs split a long name into `filename*0`, `filename*1` and so on (RFC 2231), which the library passes over. */
function withLongFileName(info: PartInfo): PartInfo {
  const header = info.headers['content-disposition']?.toString() ?? '';
  const pieces = [...header.matchAll(/;\s*filename\*(\d+)(\*?)=(?:"((?:[^"\\]|\\.)*)"|([^;\s]*))/gi)];
  if (pieces.length === 0 || info.filename !== undefined) return info;
  const escaped = pieces
    .sort((one, other) => Number(one[1]) - Number(other[1]))
    .map(([, , isEscaped, quoted, token]) => {
      const text = quoted?.replace(/\\(.)/g, '$1') ?? token!;
      return isEscaped ? text : text.replaceAll('%', '%25');
    });
  try {
    return { ...info, filename: decodeURIComponent(escaped.join('').replace(/^utf-8'[\w-]*'/i, '')) };
  } catch {
    throw new Undecidable('its file name is not in UTF-8');
  }
}

function checkCount(parts: Iterator<unknown>, memory: Memory): void {
  for (let count = 1; !parts.next().done; count++) memory.check(count * EXPECTED_PER_PART);
}

/** Puts `context` before the reason why `read` fails. A lack of memory is about the whole body, and gets none. */
function withContext<Value>(context: string, read: () => Value): Value {
  const value = attempt(read);
  if (!(value instanceof Undecidable)) return value;
  throw value instanceof TooHeavy ? value : new Undecidable(context + value.message);
}

function fileOf({ info: { filename, contentType }, bytes }: MimePart, memory: Memory): object {
  memory.take(BYTES_PER_FILE + 2 * ((filename?.length ?? 0) + contentType.length));
  return { name: filename && unescapeName(filename), type: contentType, bytes: new Uint8Array(bytes) };
}

function textOf({ bytes, type }: MimePart, memory: Memory): string {
  memory.take(bytesOfString(bytes.length, 2));
  return decodeText(bytes, type);
}

/** Browsers and `FormData` escape just these three. */
function unescapeName(name: string): string {
  return name.replace(/%(22|0D|0A)/g, decodeURIComponent);
}
