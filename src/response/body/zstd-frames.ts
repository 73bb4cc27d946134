const FRAME = 0xfd2fb528;
/** The first of sixteen marks for a frame that holds no content. */
const SKIPPABLE = 0x184d2a50;

/**
 * The frames of a zstd body (RFC 8878). Node's decoder stops after the first, and takes one that is cut short for whole.
 * With `isPartial` the last may be cut short. Otherwise that throws.
 */
export function* zstdFrames(bytes: Uint8Array, isPartial: boolean): Generator<Uint8Array> {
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
  const mark = numberAt(start, 4);
  if (mark >>> 4 === SKIPPABLE >>> 4) return start + 8 + numberAt(start + 4, 4);
  if (mark !== FRAME) throw new Error(`no frame starts at byte ${start}`);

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
