import { count } from '../../compare/text/escape.js';
import { bytesOf } from '../../compare/values/binary.js';
import { messageOf } from '../../shared/errors.js';
import { joined, type HeaderMap } from '../headers.js';
import { TooLarge, type Limits } from '../options.js';
import { attempt, Undecidable } from '../undecidable.js';
import { concatBytes, type Bytes, type Coded, type ReadOptions } from './content.js';
import { codingsOf, decompress } from './decompress.js';

/** Deflate shrinks nothing by more than this. */
const BEST_RATIO = 1032;
/** Room for what compression adds to a body that it cannot shrink. */
const OVERHEAD = 65_536;

/** Gathers the chunks of a body, and tells when there are too many. */
export class Collector {
  size = 0;
  private chunks: Uint8Array[] = [];
  private triedAt = 0;
  private readonly isCompressed: boolean;

  constructor(
    private readonly headers: HeaderMap,
    private readonly coded: Coded,
  ) {
    this.isCompressed = codingsOf(headers, coded).length > 0;
  }

  add(chunk: Uint8Array): void {
    this.chunks.push(chunk);
    this.size += chunk.length;
  }

  /** The error, if what has come so far is already too much once it is decompressed. */
  overflow({ maxBodyBytes }: Limits): TooLarge | undefined {
    const { size } = this;
    if (size > (this.isCompressed ? 2 * maxBodyBytes + OVERHEAD : maxBodyBytes))
      return this.withStart(new TooLarge(maxBodyBytes));
    // Trying only when the size has doubled keeps the work linear.
    if (!this.isCompressed || size * BEST_RATIO < maxBodyBytes || size < 2 * this.triedAt) return undefined;
    const result = attempt(() => decompress(this.content(), this.headers, maxBodyBytes));
    if (result instanceof TooLarge) return result;
    this.triedAt = size;
    return undefined;
  }

  timedOut({ bodyTimeout, hasEnough }: ReadOptions): Undecidable {
    const isEvents = /event-stream/i.test(joined(this.headers, 'content-type') ?? '');
    const advice = !hasEnough
      ? isEvents && '. For an endless stream, match `events`, or give a session `stream: true`'
      : this.headers.has('content-encoding') && '. It is compressed, so the server may need to flush it';
    return this.withStart(
      new Undecidable(
        `the body did not end within bodyTimeout (${count(bodyTimeout)} ms), so reading stopped after ${count(this.size, 'byte')}${advice || ''}`,
      ),
    );
  }

  brokeOff(cause: unknown): Undecidable {
    const { cause: inner } = Object(cause) as Error;
    const reason = messageOf(cause) + (inner ? ` (${messageOf(inner)})` : '');
    return this.withStart(
      new Undecidable(`the body broke off after ${count(this.size, 'byte')}: ${reason}`, { cause }),
    );
  }

  wasClosed(): Undecidable {
    return this.withStart(
      new Undecidable(
        "the stream was closed once its events had been judged. To go on reading, use a session's `stream: true`",
      ),
    );
  }

  private withStart<Stop extends Undecidable>(error: Stop): Stop {
    return Object.defineProperty(error, 'bodySoFar', { value: () => this.content(), enumerable: false });
  }

  content(): Bytes {
    if (this.chunks.length === 1) return { bytes: bytesOf(this.chunks[0]!), coded: this.coded };
    this.chunks = [concatBytes(this.chunks)];
    return { bytes: this.chunks[0]!, coded: this.coded };
  }

  since(offset: number, { maxBodyBytes }: Limits): Uint8Array {
    if (this.isCompressed)
      return decompress(this.content(), this.headers, maxBodyBytes, true).subarray(offset);
    let [first, start] = [this.chunks.length, this.size];
    while (start > offset) start -= this.chunks[--first]!.length;
    return concatBytes(this.chunks.slice(first)).subarray(offset - start);
  }

  /** Of a stream that goes on: all up to the last line end, so that no character is cut. */
  wholeLines(limits: Limits): Bytes {
    const bytes = this.since(0, limits);
    return {
      bytes: bytes.subarray(0, Math.max(bytes.lastIndexOf(10), bytes.lastIndexOf(13)) + 1),
      coded: 'no',
    };
  }
}

export function alreadyRead(): Undecidable {
  return new Undecidable(
    'the body was already read, or is being read. Match the response first, or use toDeepMatch on what was read',
  );
}
