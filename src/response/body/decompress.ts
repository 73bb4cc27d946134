import { messageOf } from '../../shared/errors.js';
import { joined, splitList, type HeaderMap } from '../headers.js';
import { TooLarge } from '../options.js';
import { Undecidable } from '../undecidable.js';
import { startsWith, type Bytes, type Coded } from './content.js';
import { loadZlib } from './libraries.js';

type Inflate = (bytes: Uint8Array, options: { maxOutputLength: number }) => Uint8Array;

const INFLATERS = new Map([
  ['gzip', 'gunzipSync'],
  ['x-gzip', 'gunzipSync'],
  ['deflate', 'inflateSync'],
  ['br', 'brotliDecompressSync'],
  ['zstd', 'zstdDecompressSync'],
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
    .filter((coding) => INFLATERS.has(coding))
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
    const mark = coding === 'zstd' ? ZSTD : coding.endsWith('gzip') ? GZIP : undefined;
    if (result.length === 0 || (coded !== 'yes' && mark && !startsWith(result, mark))) break;
    try {
      result = inflaterOf(coding, result)(result, {
        maxOutputLength: Math.min(Math.floor(limit) + 1, MAX_BUFFER),
        // Each library's number for "flush what there is", in place of "finish".
        ...(isPartial && { finishFlush: coding === 'br' || coding === 'zstd' ? 1 : 2 }),
      });
    } catch (error) {
      if ((error as { code?: string }).code === 'ERR_BUFFER_TOO_LARGE') throw new TooLarge(limit);
      // Deflate and Brotli have no mark, so only trying tells whether the bytes have them.
      if (coded !== 'yes' && !mark) break;
      throw new Undecidable(
        `Content-Encoding is ${coding}, but the body cannot be decompressed: ${messageOf(error)}`,
      );
    }
  }
  if (result.length > limit) throw new TooLarge(limit);
  return result;
}

function inflaterOf(coding: string, [first = 0, second = 0]: Uint8Array): Inflate {
  // Servers send "deflate" with the zlib header that it should have, and without.
  const isRaw = coding === 'deflate' && ((first & 0x0f) !== 8 || (first * 256 + second) % 31 !== 0);
  const zlib = loadZlib() as Record<string, Inflate | undefined> | undefined;
  const inflate = zlib?.[isRaw ? 'inflateRawSync' : INFLATERS.get(coding)!];
  if (inflate) return inflate;
  throw new Error(zlib ? 'this version of Node has no decoder for it' : 'a browser has no decoder for it');
}
