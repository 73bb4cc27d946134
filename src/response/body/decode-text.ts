import { printValue } from '../../compare/text/print-value.js';
import { loadCodecs } from '../../shared/libraries.js';
import type { MediaType } from '../media-type.js';
import { Undecidable } from '../undecidable.js';
import { encodeUtf8, startsWith, type Text } from './content.js';

type Decoder = InstanceType<ReturnType<typeof loadCodecs>['TextDecoder']>;

interface Charset {
  readonly label: string;
  /** What named it, as the end of a sentence. */
  readonly origin: string;
}

const MARKS = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
] as const;
/** How far into a document its own declaration is looked for, as in a browser. */
const PRESCAN = 1024;

let utf8: Decoder | undefined;

/** Decodes by the byte-order mark, else the Content-Type, else the document's declaration, else as UTF-8. */
export function decodeText(bytes: Uint8Array, type: MediaType | undefined): string {
  const { label, origin } = charsetOf(bytes, type);
  const decode = decoderOf(label);
  if (!decode) throw new Undecidable(`the charset ${printValue(label)}, ${origin}, is not a known one`);
  try {
    return decode(bytes);
  } catch {
    throw new Undecidable(`the body is not valid ${printValue(label)}, ${origin}`);
  }
}

/** As UTF-8, in which what cannot be decoded becomes U+FFFD. */
export function decodeLoosely(bytes: Uint8Array): string {
  return new (loadCodecs().TextDecoder)().decode(bytes);
}

/** Puts right what a client decoded as UTF-8 though it was not, or says that this is past repair. */
export function repairText({ text, keepBytes, isIntact }: Text, type: MediaType | undefined): string {
  const plain = text.replace(/^\uFEFF/, '');
  if (!keepBytes) return plain;
  const isUtf8 = plain !== text || /^utf-?8$/.test(charsetOf(encodeUtf8(text.slice(0, PRESCAN)), type).label);
  // The client has put U+FFFD for whatever was not UTF-8, and so two of them for the mark of UTF-16.
  const mayBeIntact = isIntact && isUtf8 && !/^\0*\uFFFD\uFFFD.?\0/.test(text);
  if (!mayBeIntact && text.includes('\uFFFD')) throw lostBytes(keepBytes);
  return isUtf8 ? plain : decodeText(encodeUtf8(text), type);
}

export function isLabelledUtf8(type: MediaType | undefined): boolean {
  return /^utf-?8$/.test(type?.parameters.get('charset') ?? 'utf-8');
}

export function lostBytes(keepBytes: string): Undecidable {
  return new Undecidable(
    `the client decoded the body as UTF-8, which it may not be, and kept no bytes. ${keepBytes}`,
  );
}

function charsetOf(bytes: Uint8Array, type: MediaType | undefined): Charset {
  // No mark starts with ASCII, as nearly every body does.
  const marked =
    bytes[0]! > 0 && bytes[0]! < 0x80 ? undefined : MARKS.find(([, mark]) => startsWith(bytes, mark));
  if (marked) return { label: marked[0], origin: 'which its byte-order mark names' };
  const named = type?.parameters.get('charset');
  if (named && named !== 'binary') {
    const label = /^utf-(16|32)$/.test(named) ? (wideCharsetOf(bytes) ?? named) : named;
    return { label, origin: 'which its Content-Type names' };
  }
  const wide = wideCharsetOf(bytes);
  if (wide) return { label: wide, origin: 'which its first bytes point to' };
  const declared = !type || /html|xml/.test(type.essence) ? declarationIn(bytes) : undefined;
  if (declared) return { label: declared, origin: 'which the document declares' };
  return { label: 'utf-8', origin: 'and its Content-Type names no other charset' };
}

/** JSON and markup start with ASCII, so the zero bytes around the first character tell UTF-16 and UTF-32. */
function wideCharsetOf(bytes: Uint8Array): string | undefined {
  if (bytes.length % 2 === 1 || (bytes[0] !== 0 && bytes[1] !== 0)) return undefined;
  const start = String.fromCharCode(...bytes.subarray(0, 4)).replace(/[\t\n\r -~]/g, 'a');
  if (start === 'a\0\0\0') return 'utf-32le';
  if (start === '\0\0\0a') return 'utf-32be';
  return start.startsWith('a\0') ? 'utf-16le' : start.startsWith('\0a') ? 'utf-16be' : undefined;
}

/** Not html-encoding-sniffer, which reads no XML declaration, and passes over an unknown charset that we must name. */
function declarationIn(bytes: Uint8Array): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, PRESCAN)).replace(/<!--[^]*?(-->|$)/g, '');
  const found =
    /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/.exec(start) ??
    /<meta\s+(?:[^>]*\s)?charset\s*=\s*["']?\s*([\w.:-]+)/i.exec(
      start.replace(/content\s*=\s*("[^"]*"|'[^']*')/gi, ''),
    ) ??
    /<meta\s(?=[^>]*http-equiv\s*=\s*["']?content-type)[^>]*charset\s*=\s*["']?\s*([\w.:-]+)/i.exec(start);
  const label = found?.[1]!.toLowerCase();
  // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
  return label?.startsWith('utf-16') ? 'utf-8' : label;
}

function decoderOf(label: string): ((bytes: Uint8Array) => string) | undefined {
  const { TextDecoder } = loadCodecs();
  if (label === 'utf-8') return (bytes) => (utf8 ??= new TextDecoder(label, { fatal: true })).decode(bytes);
  if (/^utf-32[lb]e$/.test(label)) return (bytes) => decodeUtf32(bytes, label === 'utf-32le');
  for (const spelling of [label, label.replaceAll('_', '-'), label.replace(/[_-]/g, '')]) {
    try {
      const decoder = new TextDecoder(spelling, { fatal: true });
      // Outside a stream, some versions of Node read windows-1252 as Latin-1, and lose "€" and curly quotes.
      return (bytes) => decoder.decode(bytes, { stream: true }) + decoder.decode();
    } catch {
      // The next spelling may be a known one.
    }
  }
  return undefined;
}

/** `TextDecoder` has no UTF-32. Throws on a cut or impossible code point. */
function decodeUtf32(bytes: Uint8Array, isLittleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = '';
  // A string that grows by one character at a time takes 32 bytes for each.
  const points: number[] = [];
  for (let at = 0; at < bytes.length; at += 4) {
    points.push(view.getUint32(at, isLittleEndian));
    if (points.length === 4096 || at + 4 === bytes.length) text += String.fromCodePoint(...points.splice(0));
  }
  return text.replace(/^\uFEFF/, '');
}
