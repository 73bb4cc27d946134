import { Undecidable } from '../undecidable.js';
import { decodeLoosely } from './decode-text.js';

const [TAB, LF, CR, SPACE, EQUALS] = [9, 10, 13, 32, 61];

/** The bytes of a part without its Content-Transfer-Encoding. Any but base64 and quoted-printable changes nothing. */
export function decodeTransfer(bytes: Uint8Array, header: string | undefined): Uint8Array {
  const encoding = header && /[\w-]+/.exec(header.toLowerCase())?.[0];
  if (encoding === 'quoted-printable') return fromQuotedPrintable(bytes);
  const decoded = encoding === 'base64' ? decodeBase64(decodeLoosely(bytes)) : bytes;
  if (decoded) return decoded;
  throw new Undecidable('its Content-Transfer-Encoding is base64, but it is not valid base64');
}

export function decodeBase64(text: string): Uint8Array | undefined {
  let binary: string;
  try {
    binary = atob(text);
  } catch {
    return undefined;
  }
  const result = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) result[at] = binary.charCodeAt(at);
  return result;
}

/** RFC 2045, section 6.7. As it advises, an "=" that starts no escape is kept. */
function fromQuotedPrintable(bytes: Uint8Array): Uint8Array {
  const result = new Uint8Array(bytes.length);
  const isLineEnd = (at: number): boolean => at >= bytes.length || bytes[at] === CR || bytes[at] === LF;
  const afterBlanks = (at: number): number => {
    while (bytes[at] === SPACE || bytes[at] === TAB) at++;
    return at;
  };
  let length = 0;
  for (let at = 0; at < bytes.length;) {
    const byte = bytes[at]!;
    const hex = byte === EQUALS ? String.fromCharCode(...bytes.subarray(at + 1, at + 3)) : '';
    const next = afterBlanks(at + 1);
    if (hex && /^[\da-f]{2}$/i.test(hex)) {
      result[length++] = parseInt(hex, 16);
      at += 3;
    } else if (byte === EQUALS && isLineEnd(next)) {
      at = next + (bytes[next] === CR && bytes[next + 1] === LF ? 2 : 1);
    } else if (byte === SPACE || byte === TAB) {
      // Blanks at the end of a line were added on the way.
      if (!isLineEnd(next)) while (at < next) result[length++] = bytes[at++]!;
      at = next;
    } else result[length++] = bytes[at++]!;
  }
  return result.slice(0, length);
}
