import { joined, type HeaderMap } from '../headers.js';
import { mediaTypeOf, tableOf, type Format, type MediaType } from '../media-type.js';
import { TooLarge, type SizeLimits } from '../options.js';
import { attempt, Undecidable } from '../undecidable.js';
import { encodeUtf8, sentLength, type Bytes, type Content, type Parsed, type Text } from './content.js';
import { decodeLoosely, decodeText, lostBytes, repairText } from './decode-text.js';
import { decompress } from './decompress.js';
import { Memory } from './memory.js';
import { readAs, type Parse } from './parse-text.js';

/** A whole body, seen as bytes, as text or as a value. A view that is not available throws `Undecidable`. */
export class Body {
  readonly type: MediaType | undefined;
  readonly format: Format;
  /** Set for a table, by its Content-Type or the name of its download. */
  readonly table: 'csv' | 'tsv' | undefined;
  /** Set if the client has parsed the body itself. */
  readonly byClient: Parsed | undefined;
  /** What is left of `maxBodyMemory`. */
  readonly memory: Memory;
  private readonly source: Bytes | Text | undefined;
  private readonly length: number | undefined;
  private decoded: string | undefined;

  /** Throws `Undecidable` if the body cannot be decompressed, or is too large. */
  constructor(content: Content, headers: HeaderMap, { maxBodyBytes, maxBodyMemory }: SizeLimits) {
    this.type = mediaTypeOf(headers);
    this.length = 'text' in content ? sentLength(headers) : undefined;
    this.format = this.type?.format ?? 'unknown';
    this.table =
      this.format === 'json' ? undefined : tableOf(this.type, joined(headers, 'content-disposition'));
    this.byClient = 'parsed' in content ? content : undefined;
    const source = 'parsed' in content ? content.source : content;
    this.source =
      source && 'bytes' in source
        ? { bytes: decompress(source, headers, maxBodyBytes), coded: 'no' }
        : source;
    const text = source && 'text' in source ? source.text : '';
    if (text.length * 3 > maxBodyBytes && encodeUtf8(text).length > maxBodyBytes)
      throw new TooLarge(maxBodyBytes);
    const size = this.source && 'bytes' in this.source ? this.source.bytes.length : text.length;
    this.memory = new Memory(maxBodyMemory, size);
  }

  get isEventStream(): boolean {
    return this.type?.essence === 'text/event-stream';
  }

  get isLabelledJson(): boolean {
    return this.format === 'json' || this.format === 'ndjson';
  }

  get isEmpty(): boolean {
    const { source } = this;
    return source !== undefined && ('bytes' in source ? source.bytes : source.text).length === 0;
  }

  /** Whether the Content-Type says so, or with none, whether it decodes to something free of control codes. */
  get isText(): boolean {
    if (this.format !== 'unknown') return this.format !== 'bytes';
    const text = attempt(() => this.text());
    // eslint-disable-next-line no-control-regex
    return typeof text === 'string' && !/[\0-\x08\x0e-\x1a\x1c-\x1f]/.test(text);
  }

  bytes(): Uint8Array {
    const source = this.unparsed();
    if ('bytes' in source) return source.bytes;
    if (source.keepBytes && source.text.includes('\uFFFD')) throw lostBytes(source.keepBytes);
    const bytes = encodeUtf8(source.text);
    if (source.keepBytes && source.mayLackMark && bytes.length !== this.length)
      throw new Undecidable(
        `the client kept only the text, without any byte-order mark. ${source.keepBytes}`,
      );
    return bytes;
  }

  text(): string {
    if (this.decoded !== undefined) return this.decoded;
    const source = this.unparsed();
    this.decoded = this.isEventStream
      ? asEventText(source)
      : 'bytes' in source
        ? decodeText(source.bytes, this.type)
        : repairText(source, this.type);
    this.memory.addText(this.decoded);
    return this.decoded;
  }

  /** The text of an event stream, under any Content-Type. */
  eventText(): string {
    return this.isEventStream ? this.text() : asEventText(this.unparsed());
  }

  /** The text, with U+FFFD for what cannot be decoded. */
  looseText(): string {
    const source = this.unparsed();
    const text = attempt(() => this.text());
    return typeof text === 'string' ? text : 'bytes' in source ? decodeLoosely(source.bytes) : source.text;
  }

  /** The value, in the format that the Content-Type names. */
  parse(): Parse {
    if (this.isEmpty) return { value: '' };
    return this.isText ? readAs(this.type, this.text(), this.memory) : { value: this.bytes() };
  }

  private unparsed(): Bytes | Text {
    if (this.source) return this.source;
    throw new Undecidable(
      `the client parsed the body, and did not keep its text. ${this.byClient!.keepText}`,
    );
  }
}

/** The standard makes it UTF-8 whatever its label says, with U+FFFD for bytes that are not. */
function asEventText(source: Bytes | Text): string {
  return 'bytes' in source ? decodeLoosely(source.bytes) : source.text.replace(/^\uFEFF/, '');
}
