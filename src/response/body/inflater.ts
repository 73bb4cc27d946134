import { ByteList } from './byte-list.js';
import { decoderFor, type Decompressor } from './decompress.js';

/** Undoes one coding of a body that is still coming, and reads each byte once. zlib can do that only asynchronously. */
export class Inflater {
  readonly output = new ByteList();
  /** Whether more output will follow without more input. */
  isBusy = false;
  /** Set once the input has proved not to have this coding, or the output has passed the limit. */
  hasFailed = false;
  private decoder: Decompressor | undefined;
  private taken = 0;

  /** `onIdle` is called each time that it has caught up with its input, or has failed. */
  constructor(
    private readonly coding: string,
    private readonly input: ByteList,
    private readonly limit: number,
    private readonly onIdle: () => void,
  ) {}

  /** Starts on the input that is new. */
  catchUp(): void {
    if (this.isBusy || this.hasFailed || this.input.size === this.taken || this.input.size < 2) return;
    const bytes = this.input.since(this.taken);
    this.taken = this.input.size;
    this.isBusy = true;
    this.write(bytes);
  }

  private write(bytes: Uint8Array): void {
    const decoder = (this.decoder ??= this.open(bytes));
    // As with any other failure, the caller hears of it only after `catchUp` has returned.
    if (!decoder) return void Promise.resolve().then(() => this.fail());
    const before = decoder.bytesWritten;
    decoder.write(bytes, (error) => {
      if (error || this.hasFailed) return this.fail();
      // The stream may still hold the last of its output.
      while (decoder.read() !== null);
      const rest = bytes.subarray(decoder.bytesWritten - before);
      if (rest.length === 0) return this.becomeIdle();
      // A decoder stops at the end of a frame, and only zstd has further ones.
      if (this.coding !== 'zstd' || decoder.bytesWritten === 0) return this.fail();
      decoder.destroy();
      this.decoder = undefined;
      this.write(rest);
    });
  }

  private open(start: Uint8Array): Decompressor | undefined {
    try {
      return decoderFor(this.coding, start)
        .on('error', () => this.fail())
        .on('data', (chunk: Uint8Array) => {
          this.output.add(chunk);
          if (this.output.size > this.limit) this.fail();
        });
    } catch {
      return undefined;
    }
  }

  private fail(): void {
    this.hasFailed = true;
    this.decoder?.destroy();
    this.becomeIdle();
  }

  private becomeIdle(): void {
    this.isBusy = false;
    this.onIdle();
  }
}
