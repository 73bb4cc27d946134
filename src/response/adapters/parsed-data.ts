import { encodeUtf8, sentLength, type Content } from '../body/content.js';
import { readJson } from '../body/parse-text.js';
import { jsonOf } from '../body/readings.js';
import type { HeaderMap } from '../headers.js';
import { mediaTypeOf } from '../media-type.js';

/**
 * JSON that another text of the same length or less could have given: with integers as keys, which parsing puts in
 * order; with a number that is rounded, or has a spelling such as `1e2`; or with an escape that has two letter cases.
 */
const HAS_OTHER_SPELLING = /"\d+":|(^|[:,[])-?([\d.]{16}|\d+00(?![\d.])|0\.0|[\d.]+e)|\\u|\uFFFD/;

/**
 * The body of a client that runs `JSON.parse` on any text, and keeps the text only if that throws.
 * The text is given only where Content-Length proves what it was. `keep` names the option that would have kept it.
 */
export function contentOfParsed(data: unknown, headers: HeaderMap, keep: string): Content {
  const length = sentLength(headers);
  const json = jsonOf(data);
  const size = length === undefined || json === undefined ? undefined : encodeUtf8(json).length;
  const mayBeText = typeof data === 'string' && 'fault' in readJson(data);
  // The text with a byte-order mark can be just as long.
  const isQuoted =
    size !== undefined && size === length && !(mayBeText && size === encodeUtf8(data).length + 3);
  if (isQuoted && !HAS_OTHER_SPELLING.test(json!)) return { text: json!, keepBytes: keep };
  if (mayBeText && !isQuoted && isDocument(data, headers)) return { text: data, keepBytes: keep };
  if (mayBeText && size !== undefined && length! < size)
    return { text: data, keepBytes: keep, mayLackMark: true };
  return { parsed: data, keepText: keep, fromJson: true, mayBeText };
}

/** Markup, or lines of data, under a type that says so. In quotes it would be no document of that type. */
function isDocument(text: string, headers: HeaderMap): boolean {
  const type = mediaTypeOf(headers);
  if (/html|xml/.test(type?.essence ?? '')) return /^\s*<[^]*>\s*$/.test(text);
  return (
    (type?.format === 'ndjson' || /[ct]sv|separated|event-stream/.test(type?.essence ?? '')) &&
    text.trim().includes('\n')
  );
}
