import { bytesOf, isBinary } from '../../compare/values/binary.js';
import { loadCodecs } from '../../shared/libraries.js';
import { joined, type HeaderMap } from '../headers.js';
import type { Limits } from '../options.js';

/** Whether the bytes still have their Content-Encoding. `maybe` is for where nothing tells, as in a response built by hand. */
export type Coded = 'yes' | 'no' | 'maybe';

export interface Bytes {
  readonly bytes: Uint8Array;
  readonly coded: Coded;
}

export interface Text {
  readonly text: string;
  /** Set if the client took the bytes for UTF-8, whatever they were: how to make it keep them. */
  readonly keepBytes?: string | undefined;
  /** Whether the client would have dropped a byte-order mark, so that the text does not tell the bytes. */
  readonly mayLackMark?: boolean;
  /** Set on a reading that takes each U+FFFD to have been sent. */
  readonly isIntact?: boolean;
}

export interface Parsed {
  readonly parsed: unknown;
  /** What it was parsed from, where that is known. */
  readonly source?: Bytes | Text | undefined;
  /** How to get the text, where it is not. */
  readonly keepText: string;
  /** Whether `JSON.parse` made it, from bytes taken for UTF-8. That rounds huge integers. */
  readonly fromJson?: boolean;
  /** For a string: whether it may also be the body's own text, which `JSON.parse` refused. */
  readonly mayBeText?: boolean;
  /** Set on a reading that takes each character to be the one that was sent. */
  readonly isIntact?: boolean;
  /** The keys that the client took out of the value, as supertest does with the files of a multipart body. */
  readonly lostKeys?: readonly string[];
}

/** A whole body, in the form in which its client kept it. */
export type Content = Bytes | Text | Parsed;

/** A body that has yet to be read. It rejects with `Undecidable` past a limit, or if the stream breaks. */
export type StreamedContent = (options: ReadOptions) => Promise<Bytes>;

export interface ReadOptions extends Limits {
  /** For events: asked after each chunk. Once it says yes, the whole lines so far stand for the body. */
  readonly hasEnough?: HasEnough | undefined;
}

/** `since` gives what has come after the first `offset` bytes, both counted without the Content-Encoding. */
export type HasEnough = (since: (offset: number) => Uint8Array) => boolean;

export const EMPTY: Text = { text: '' };

/** A string or bytes as content, and `undefined` for anything else. */
export function contentOf(value: unknown, coded: Coded): Bytes | Text | undefined {
  if (typeof value === 'string') return { text: value };
  return isBinary(value) ? { bytes: bytesOf(value), coded } : undefined;
}

/** The number of bytes that a client made its text from, if the headers tell. */
export function sentLength(headers: HeaderMap): number | undefined {
  const length = headers.has('content-encoding') ? undefined : joined(headers, 'content-length');
  return length === undefined ? undefined : Number(length);
}

export function encodeUtf8(text: string): Uint8Array {
  return new (loadCodecs().TextEncoder)().encode(text);
}

export function startsWith(bytes: Uint8Array, start: readonly number[]): boolean {
  return start.every((byte, index) => bytes[index] === byte);
}

export function concatBytes(chunks: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}
