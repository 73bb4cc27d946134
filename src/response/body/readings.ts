import type { HeaderMap } from '../headers.js';
import { mediaTypeOf } from '../media-type.js';
import { attempt } from '../undecidable.js';
import { encodeUtf8, sentLength, type Content, type Parsed, type Text } from './content.js';
import { decodeText, isLabelledUtf8 } from './decode-text.js';
import { readJson } from './parse-text.js';

const STRING_OR_NUMBER = /"(?:[^"\\]|\\.)*"|-?\d[\d.]*(?:e[+-]\d+)?/g;
/** Parsing puts keys that are integers in order, and rounds long numbers, without changing the length. */
const HAS_LOST_DETAIL = /"\d+":|(^|[:,[])-?[\d.]{16}/;

/**
 * What a body may have been, where its client lost one detail of it. The likeliest reading comes first, and any other
 * differs from it at every place in doubt. So a pattern that judges them alike does not depend on that detail.
 * Empty where too much was lost.
 */
export function readingsOf(content: Content, headers: HeaderMap): Content[] {
  if ('bytes' in content) return [];
  return 'text' in content ? readingsOfText(content, headers) : readingsOfParsed(content, headers);
}

/** U+FFFD may have been sent, or may stand for bytes that were not UTF-8. Those would have been shorter. */
function readingsOfText(content: Text, headers: HeaderMap): Text[] {
  const length = sentLength(headers);
  if (!content.text.includes('\uFFFD') || (length ?? Infinity) < encodeUtf8(content.text).length) return [];
  const texts = length === undefined ? [content.text, withoutReplacements(content.text)] : [content.text];
  return texts.map((text) => ({ ...content, text, isIntact: true }));
}

function readingsOfParsed(content: Parsed, headers: HeaderMap): Content[] {
  const { parsed, mayBeText, fromJson, keepText } = content;
  const json = fromJson ? jsonOf(parsed) : undefined;
  if (json === undefined) return [];
  const [length, size] = [sentLength(headers), encodeUtf8(json).length];
  const asTexts = (...texts: string[]): Text[] =>
    texts.map((text) => ({ text, keepBytes: keepText, isIntact: true }));
  const asValues = (...texts: string[]): Parsed[] =>
    texts.map((text) => ({ ...content, parsed: JSON.parse(text) as unknown, isIntact: true }));

  if (mayBeText && length === encodeUtf8(`\uFEFF${parsed as string}`).length)
    return asTexts(`\uFEFF${parsed as string}`, length === size ? json : `${json}\n`);
  if (length === size && !HAS_LOST_DETAIL.test(json)) return asTexts(json, respelled(json));
  const type = mediaTypeOf(headers);
  if (json.includes('\uFFFD'))
    return isLabelledUtf8(type) && (length ?? size) >= size ? asValues(json, withoutReplacements(json)) : [];
  // The characters outside ASCII were either escapes, or bytes that the label gives another meaning.
  const byLabel = isLabelledUtf8(type) ? undefined : attempt(() => decodeText(encodeUtf8(json), type));
  return typeof byLabel === 'string' && 'value' in readJson(byLabel) ? asValues(json, byLabel) : [];
}

export function jsonOf(data: unknown): string | undefined {
  try {
    return JSON.stringify(data);
  } catch {
    // An interceptor has put something there that is not JSON.
    return undefined;
  }
}

function withoutReplacements(text: string): string {
  return text.replaceAll('\uFFFD', '\uFFFC');
}

/** The same JSON, with every number and escape that has another spelling of no greater length in that spelling. */
function respelled(json: string): string {
  return json.replace(STRING_OR_NUMBER, (token) => {
    if (token.startsWith('"'))
      return token.replace(/\\(?:u(.{4})|.)/g, (all, hex?: string) =>
        hex ? `\\u${hex.toUpperCase()}` : all,
      );
    const [mantissa = '', exponent] = Number(token).toExponential().split('e');
    const [whole, fraction = ''] = mantissa.split('.');
    const other = `${whole}${fraction}e${Number(exponent) - fraction.length}`;
    return other.length <= token.length ? other : token;
  });
}
