import type { PartInfo } from 'multipasta';
import { loadMultipartParser } from '../../shared/libraries.js';
import { Undecidable } from '../undecidable.js';
import { concatBytes, encodeUtf8, startsWith } from './content.js';

const [TAB, LF, CR, SPACE, DASH] = [9, 10, 13, 32, 45];
const CRLF = [CR, LF];

/** One part of a multipart body, as it was sent. */
export interface RawPart {
  readonly head: Uint8Array;
  readonly bytes: Uint8Array;
}

/**
 * Throws `Undecidable` for a body that is cut short. The library does not do this step: it refuses a part without
 * headers, passes over one without a body, and takes a line that only starts like the boundary for the boundary.
 */
export function* splitParts(bytes: Uint8Array, boundary: string | undefined): Generator<RawPart> {
  if (!boundary) throw new Undecidable('its Content-Type names no boundary');
  const mark = [...encodeUtf8(`--${boundary}`)];
  let start: number | undefined;
  for (let line = 0; line >= 0; line = nextLine(bytes, line)) {
    if (!mark.every((byte, index) => bytes[line + index] === byte)) continue;
    let end = line + mark.length;
    const isLast = bytes[end] === DASH && bytes[end + 1] === DASH;
    while (bytes[end] === SPACE || bytes[end] === TAB) end++;
    if (!isLast && !(bytes[end] === CR && bytes[end + 1] === LF)) continue;
    if (start !== undefined) yield partOf(bytes.subarray(start, line - CRLF.length));
    if (isLast) return;
    start = end + CRLF.length;
  }
  throw new Undecidable('it ends before its last boundary');
}

/** The position after the next CRLF, or -1. */
function nextLine(bytes: Uint8Array, from: number): number {
  for (let at = bytes.indexOf(CR, from); at >= 0; at = bytes.indexOf(CR, at + 1))
    if (bytes[at + 1] === LF) return at + CRLF.length;
  return -1;
}

function partOf(part: Uint8Array): RawPart {
  for (let line = 0; line >= 0; line = nextLine(part, line)) {
    if (line === part.length || startsWith(part.subarray(line), CRLF))
      return {
        head: part.subarray(0, Math.max(0, line - CRLF.length)),
        bytes: part.subarray(line + CRLF.length),
      };
  }
  return { head: part, bytes: part.subarray(part.length) };
}

/** Gives a function that reads a part's headers, or throws `Undecidable`. */
export function headReader(): (head: Uint8Array) => PartInfo {
  let info: PartInfo | undefined;
  let fault = 'the headers of a part are not valid';
  const parser = loadMultipartParser().make({
    headers: { 'content-type': 'multipart/form-data; boundary=b' },
    isFile: () => true,
    onField() {},
    onFile(found) {
      info = found;
      return () => {};
    },
    onError({ _tag }) {
      if (_tag === 'InvalidDisposition') fault = 'a part has no name';
    },
    onDone() {},
  });
  const [before, after, none] = ['--b\r\n', '\r\n\r\n\r\n--b--', 'content-type: text/plain'].map(encodeUtf8);
  return (head) => {
    info = undefined;
    try {
      parser.write(concatBytes([before!, head.length > 0 ? unfolded(head) : none!, after!]));
      parser.end();
    } catch {
      // It throws at a header that is there twice, and at a bad escape in a file's name.
    }
    if (info) return info;
    throw new Undecidable(fault);
  };
}

/** A header goes on in the next line if that starts with a blank. */
function unfolded(head: Uint8Array): Uint8Array {
  const isFold = (at: number): boolean =>
    head[at] === CR && head[at + 1] === LF && (head[at + 2] === SPACE || head[at + 2] === TAB);
  // The library refuses longer headers.
  return head.subarray(0, 32_768).filter((_, at) => !isFold(at) && !isFold(at - 1));
}
