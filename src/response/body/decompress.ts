import type { Transform } from 'node:stream';
import { messageOf } from '../../shared/errors.js';
import { loadZlib } from '../../shared/libraries.js';
import { joined, splitList, type HeaderMap } from '../headers.js';
import { TooLarge } from '../options.js';
import { Undecidable } from '../undecidable.js';
import { ByteList } from './byte-list.js';
import { startsWith, type Bytes, type Coded } from './content.js';

type Inflate = (bytes: Uint8Array, options: { maxOutputLength: number }) => Uint8Array;
export type Decompressor = Transform & { readonly bytesWritten: number };

/** The names of zlib's function for a whole body, and of its function for a stream. */
type ZlibNames = readonly [whole: string, stream: string];

const GUNZIP: ZlibNames = ['gunzipSync', 'createGunzip'];
const RAW_INFLATE: ZlibNames = ['inflateRawSync', 'createInflateRaw'];
const NAMES = new Map<string, ZlibNames>([
  ['gzip', GUNZIP],
  ['x-gzip', GUNZIP],
  ['deflate', ['inflateSync', 'createInflate']],
  ['br', ['brotliDecompressSync', 'createBrotliDecompress']],
  ['zstd', ['zstdDecompressSync', 'createZstdDecompress']],
]);
const GZIP = [0x1f, 0x8b];
const ZSTD = [0x28, 0xb5, 0x2f, 0xfd];
/** The most that every supported Node takes for `maxOutputLength`. */
const MAX_BUFFER = 2 ** 32 - 1;

/** The compressions that the bytes may still have, outermost first. Other codings are ignored, as clients do. */
export function codingsOf(headers: HeaderMap, coded: Coded): string[] {
  const header = joined(headers, 'content-encoding');
  if (header === undefined || coded === 'no') return [];
  return splitList(header.toLowerCase())
    .filter((coding) => NAMES.has(coding))
    .reverse();
}

/** The bytes without their Content-Encoding. Never makes more than `limit` of them. `isPartial` is for a stream's start. */
export function decompress(
  { bytes, coded }: Bytes,
  headers: HeaderMap,
  limit: number,
  isPartial = false,
): Uint8Array {
  let result = bytes;
  for (const coding of codingsOf(headers, coded)) {
    const isMarked = hasMark(coding, result);
    if (result.length === 0 || (coded !== 'yes' && isMarked === false)) break;
    try {
      result = undo(coding, result, limit, isPartial);
    } catch (error) {
      if (error instanceof TooLarge || (error as { code?: string }).code === 'ERR_BUFFER_TOO_LARGE')
        throw new TooLarge(limit);
      if (coded !== 'yes' && !isMarked) break;
      throw new Undecidable(
        `Content-Encoding is ${coding}, but the body cannot be decompressed: ${messageOf(error)}`,
      );
    }
  }
  if (result.length > limit) throw new TooLarge(limit);
  return result;
}

/** Deflate and Brotli have no mark, so only trying tells whether the bytes have them. */
function hasMark(coding: string, bytes: Uint8Array): boolean | undefined {
  if (coding !== 'zstd') return coding.endsWith('gzip') ? startsWith(bytes, GZIP) : undefined;
  return isSkippable(bytes) || startsWith(bytes, ZSTD);
}

/** Whether the bytes start with one of the sixteen marks for a zstd frame that holds no content. */
function isSkippable(bytes: Uint8Array): boolean {
  return bytes[0]! >> 4 === 5 && startsWith(bytes.subarray(1), [0x2a, 0x4d, 0x18]);
}

function undo(coding: string, bytes: Uint8Array, limit: number, isPartial: boolean): Uint8Array {
  const inflate = fromZlib<Inflate>(namesOf(coding, bytes)[0]);
  const output = new ByteList();
  for (const frame of coding === 'zstd' ? zstdFrames(bytes, isPartial) : [bytes]) {
    output.add(
      inflate(frame, {
        maxOutputLength: Math.min(Math.floor(limit) - output.size + 1, MAX_BUFFER),
        // Each library's number for "flush what there is", in place of "finish".
        ...(isPartial && { finishFlush: coding === 'br' || coding === 'zstd' ? 1 : 2 }),
      }),
    );
    if (output.size > limit) throw new TooLarge(limit);
  }
  return output.all();
}

/** A stream that undoes a coding. `start` is the first two bytes, or more, of what it will be given. */
export function decoderFor(coding: string, start: Uint8Array): Decompressor {
  return fromZlib<() => Decompressor>(namesOf(coding, start)[1])();
}

function namesOf(coding: string, [first = 0, second = 0]: Uint8Array): ZlibNames {
  // Servers send "deflate" with the zlib header that it should have, and without.
  const isRaw = coding === 'deflate' && ((first & 0x0f) !== 8 || (first * 256 + second) % 31 !== 0);
  return isRaw ? RAW_INFLATE : NAMES.get(coding)!;
}

function fromZlib<Member>(name: string): Member {
  const zlib = loadZlib() as Record<string, Member | undefined> | undefined;
  const member = zlib?.[name];
  if (member) return member;
  throw new Error(zlib ? 'this version of Node has no decoder for it' : 'a browser has no decoder for it');
}

/**
 * The frames of a zstd body (RFC 8878). Node's decoder stops after the first, and takes one that is cut short for whole.
 * With `isPartial` the last may be cut short. Otherwise that throws.
 */
function* zstdFrames(bytes: Uint8Array, isPartial: boolean): Generator<Uint8Array> {
  for (let start = 0; start < bytes.length;) {
    const end = endOfFrame(bytes, start);
    if (end > bytes.length && !isPartial) throw new Error('unexpected end of file');
    yield bytes.subarray(start, end);
    start = end;
  }
}

/** Past the end of the bytes, for a frame that is cut short. */
function endOfFrame(bytes: Uint8Array, start: number): number {
  const numberAt = (at: number, length: number): number =>
    bytes.subarray(at, at + length).reduceRight((sum, byte) => sum * 256 + byte, 0);
  if (start + 4 > bytes.length) return Infinity;
  if (isSkippable(bytes.subarray(start))) return start + 8 + numberAt(start + 4, 4);
  if (!startsWith(bytes.subarray(start), ZSTD)) throw new Error(`no frame starts at byte ${start}`);

  const flags = numberAt(start + 4, 1);
  const isOneSegment = (flags & 0x20) !== 0;
  const windowBytes = isOneSegment ? 0 : 1;
  const dictionaryBytes = [0, 1, 2, 4][flags & 3]!;
  const sizeBytes = [isOneSegment ? 1 : 0, 2, 4, 8][flags >> 6]!;
  const checksumBytes = flags & 4 ? 4 : 0;
  for (let at = start + 5 + windowBytes + dictionaryBytes + sizeBytes; at + 3 <= bytes.length;) {
    const header = numberAt(at, 3);
    const isOneRepeatedByte = ((header >> 1) & 3) === 1;
    at += 3 + (isOneRepeatedByte ? 1 : header >> 3);
    const isLastBlock = (header & 1) === 1;
    if (isLastBlock) return at + checksumBytes;
  }
  return Infinity;
}
