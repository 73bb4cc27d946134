import { bytesOf } from '../../compare/values/binary.js';
import { concatBytes } from './content.js';

/** A chunk takes far more memory than a few bytes do, so this many are joined into one. */
const MAX_LOOSE = 1024;

/** Bytes that come in chunks. */
export class ByteList {
  size = 0;
  private chunks: Uint8Array[] = [];
  private loose = 0;

  add(chunk: Uint8Array): void {
    this.chunks.push(chunk);
    this.size += chunk.length;
    if (++this.loose < MAX_LOOSE) return;
    this.chunks.push(concatBytes(this.chunks.splice(-this.loose)));
    this.loose = 0;
  }

  all(): Uint8Array {
    if (this.chunks.length !== 1) [this.chunks, this.loose] = [[concatBytes(this.chunks)], 0];
    return bytesOf(this.chunks[0]!);
  }

  /** What comes after the first `offset` bytes, at a cost that does not depend on those. */
  since(offset: number): Uint8Array {
    if (offset === 0) return this.all();
    let [first, start] = [this.chunks.length, this.size];
    while (start > offset) start -= this.chunks[--first]!.length;
    const [head = new Uint8Array(), ...rest] = this.chunks.slice(first);
    return concatBytes([head.subarray(offset - start), ...rest]);
  }
}
