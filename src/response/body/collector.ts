import { count } from '../../compare/text/escape.js';
import { messageOf } from '../../shared/errors.js';
import { joined, type HeaderMap } from '../headers.js';
import { TooLarge, type Limits } from '../options.js';
import { attempt, Undecidable } from '../undecidable.js';
import { ByteList } from './byte-list.js';
import type { Bytes, Coded, ReadOptions } from './content.js';
import { codingsOf, decompress } from './decompress.js';
import { Inflater } from './inflater.js';

/** Deflate shrinks nothing by more than this. */
const BEST_RATIO = 1032;
/** Room for what compression adds to a body that it cannot shrink. */
const OVERHEAD = 65_536;
/** The first bytes, by which a coding is known. */
const LONGEST_MARK = 4;

/** Gathers the chunks of a body, and tells when there are too many. */
export class Collector {
  /** Called when `since` may have more to give, though no chunk was added. */
  onProgress: (() => void) | undefined;
  private readonly bytes = new ByteList();
  private inflaters: Inflater[] | undefined;
  private triedAt = 0;
  /** Set once the bytes have proved not to have the coding that the headers name. */
  private isUndone = false;
  private readonly isCompressed: boolean;

  constructor(
    private readonly headers: HeaderMap,
    private readonly coded: Coded,
  ) {
    this.isCompressed = codingsOf(headers, coded).length > 0;
  }

  get size(): number {
    return this.bytes.size;
  }

  /** Whether some of what has come is still being decompressed. */
  get isBusy(): boolean {
    return this.inflaters?.some(({ isBusy }) => isBusy) ?? false;
  }

  add(chunk: Uint8Array): void {
    this.bytes.add(chunk);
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
    let advice = '';
    if (!hasEnough && isEvents)
      advice = '. For an endless stream, match `events`, or give a session `stream: true`';
    if (hasEnough && this.headers.has('content-encoding'))
      advice = '. It is compressed, so the server may need to flush it';
    return this.withStart(
      new Undecidable(
        `the body did not end within bodyTimeout (${count(bodyTimeout)} ms), so reading stopped after ${count(this.size, 'byte')}${advice}`,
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
    return { bytes: this.bytes.all(), coded: this.coded };
  }

  since(offset: number, { maxBodyBytes }: Limits): Uint8Array {
    if (!this.isCompressed || this.isUndone) return this.bytes.since(offset);
    const inflaters = (this.inflaters ??= this.openInflaters(maxBodyBytes));
    // Decompressing it all at once names the fault, or finds that a client has left nothing to undo.
    if (inflaters.some(({ hasFailed }) => hasFailed)) {
      const content = this.content();
      const plain = decompress(content, this.headers, maxBodyBytes, true);
      this.isUndone = plain === content.bytes && plain.length >= LONGEST_MARK;
      return plain.subarray(offset);
    }
    for (const inflater of inflaters) inflater.catchUp();
    const { output } = inflaters.at(-1)!;
    if (output.size > maxBodyBytes) throw new TooLarge(maxBodyBytes);
    return output.since(offset);
  }

  private openInflaters(limit: number): Inflater[] {
    let input = this.bytes;
    return codingsOf(this.headers, this.coded).map((coding) => {
      const inflater = new Inflater(coding, input, limit, () => this.onProgress?.());
      input = inflater.output;
      return inflater;
    });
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
