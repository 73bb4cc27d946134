import { isRegExp } from '../../compare/equality/misuse.js';
import type { Part } from '../../compare/evaluate.js';
import type { Mode } from '../../compare/mode.js';
import { bodyOf } from '../../compare/protocol.js';
import { patternContents, unwrap } from '../../compare/unwrap.js';
import { bytesOf, isBinary } from '../../compare/values/binary.js';
import { dontCare } from '../../rules/dont-care.js';
import { isTextShape, isValueShape, shapesOf, type Shape } from '../../rules/shapes.js';
import { string } from '../../rules/strings.js';
import { isLargeInteger } from '../../shared/large-integers.js';
import { isObject } from '../../shared/objects.js';
import type { Body } from '../body/body.js';
import type { Parsed } from '../body/content.js';
import { readCsv } from '../body/csv.js';
import { looksLikeEvents } from '../body/events.js';
import { TooHeavy } from '../body/memory.js';
import { readFields, readParts } from '../body/multipart.js';
import { isLabelledUtf8, lostBytes } from '../body/decode-text.js';
import { jsonOrText, looksLikeJsonLines, readJson, type Parse } from '../body/parse-text.js';
import { attempt, Undecidable } from '../undecidable.js';
import { eventListSides } from './event-list.js';
import { printedAs } from './patterns.js';
import { withinMemory } from './within-memory.js';

/** Sets a pattern against a body, which is read as its Content-Type and the pattern's shape ask. */
export function bodyPart(pattern: unknown, body: Body, mode: Mode, withhold: (text: string) => string): Part {
  const part = (expected: unknown, actual: unknown, json = false): Part => ({
    name: 'body',
    expected,
    actual,
    mode: mode.within({ json }),
  });
  if (isBinary(pattern)) return part(bytesOf(pattern), body.bytes());
  const shapes = shapesOf(pattern);
  const isStructure = shapes.includes('object') || shapes.includes('list');
  // Without a type, `true` or `7` is taken for JSON if the pattern is such a value.
  const isUntypedValue = !body.type && shapes.every(isValueShape);
  const { byClient } = body;
  if (
    byClient &&
    !isRegExp(pattern) &&
    (!byClient.fromJson ||
      isReadAsJson(byClient, body, shapes, isStructure || isUntypedValue) ||
      needsNoText(pattern, byClient))
  )
    return part(pattern, checkedParsed(byClient, pattern, body, mode));

  if (shapes.includes('bytes')) return part(pattern, body.bytes());
  if (body.isEventStream && isOnlyForLists(shapes) && looksLikeEvents(body.text())) {
    const [expected, events] = eventListSides(pattern, body.text(), mode, body.memory);
    return withinMemory(part(expected, events, true), body.memory);
  }
  const parse = isStructure ? parseStructure(body, shapes) : parseOther(body, shapes, isUntypedValue);
  if ('value' in parse) {
    if (!isRegExp(pattern)) return withinMemory(part(pattern, parse.value, true), body.memory);
    return part(string(pattern), typeof parse.value === 'string' ? parse.value : body.text());
  }

  if (!body.isLabelledJson && asksForText(shapes)) return part(pattern, body.text());
  const label = body.type ? `its Content-Type is ${body.type.essence}` : 'it has no valid Content-Type';
  const shown = withhold(body.text());
  // The parser's message may quote the text, so it is left out if the text holds a credential.
  const fault = shown === body.text() ? ` (${parse.fault})` : '';
  const isLines = body.format !== 'ndjson' && looksLikeJsonLines(body.text());
  if (body.isEventStream && isOnlyForLists(shapes) && !isLines)
    return part(
      printedAs(pattern, () => `the body is neither events nor JSON; ${label}`),
      shown,
    );
  const reason = isLines
    ? `the body is JSON lines, not one JSON value; ${label}. A list matches it once it is sent as application/x-ndjson`
    : `the body is not valid JSON${fault}; ${label}`;
  // Whether a test of text would hold is another matter than whether the body is what it claims to be.
  if (!isStructure) throw new Undecidable(`${reason}. Use "text" to match it unparsed`);
  return part(
    printedAs(pattern, () => (isLines ? `${reason}. Until then, use "text"` : reason)),
    shown,
  );
}

/** Whether the text would have been read as JSON here too, so that the client's parsed value can stand for it. */
function isReadAsJson(
  { parsed, mayBeText }: Parsed,
  { format, table, isEventStream }: Body,
  shapes: readonly Shape[],
  asksForJson: boolean,
): boolean {
  if (format === 'ndjson' || shapes.includes('bytes')) return false;
  if (!mayBeText) return format === 'json' || asksForJson;
  if ((table || isEventStream) && shapes.includes('list')) return false;
  if (format === 'json' && parsed === '') return !shapes.includes('list');
  // Quoted or not, a string is no object.
  return format !== 'form' && shapes.every((shape) => shape === 'object' || shape === 'list');
}

/** Whether the verdict is the same for every text that parses to the client's value. */
function needsNoText(pattern: unknown, { parsed, mayBeText }: Parsed): boolean {
  if (mayBeText) return false;
  if (isObject(pattern)) return pattern === dontCare && parsed !== null;
  const spelt = typeof pattern === 'string' ? jsonOrText(pattern.replace(/^\uFEFF/, '')) : pattern;
  // The client rounds a large integer.
  const value = typeof spelt === 'bigint' ? Number(spelt) : spelt;
  const mayBeSame = isObject(value) ? isObject(parsed) : value === parsed;
  return pattern !== parsed && !mayBeSame;
}

/** An object or array pattern also reads JSON that was sent under another Content-Type, or none. */
function parseStructure(body: Body, shapes: readonly Shape[]): Parse {
  const { format, table, type, memory } = body;
  const isMultipart = type?.essence.startsWith('multipart/') && !body.isEmpty;
  const isTable = table && shapes.includes('list');
  const isFields = isMultipart && shapes.includes('object');
  if (isTable || isFields || (isMultipart && type!.essence !== 'multipart/form-data')) {
    const json = attempt(() => readJson(body.text(), memory));
    if (json instanceof TooHeavy) throw json;
    if ('value' in json && isObject(json.value)) return json;
    // A pattern that is for a string too, such as oneOf('none', [...]), sees the text.
    if (!asksForText(shapes)) {
      if (isTable) return { value: readCsv(body.text(), table === 'tsv', memory) };
      return { value: (isFields ? readFields : readParts)(body.bytes(), type!, memory) };
    }
  }
  if (body.isEmpty) return { value: format === 'ndjson' ? [] : format === 'form' ? {} : '' };
  if (body.isLabelledJson) return body.parse();
  const json = readJson(body.text(), memory);
  return format === 'form' && 'fault' in json ? body.parse() : json;
}

function parseOther(body: Body, shapes: readonly Shape[], isUntypedValue: boolean): Parse {
  const json = isUntypedValue && body.isText ? readJson(body.text(), body.memory) : undefined;
  if (json && 'value' in json) return json;
  return asksForText(shapes) && !body.isLabelledJson ? { value: body.text() } : body.parse();
}

function isOnlyForLists(shapes: readonly Shape[]): boolean {
  return shapes.includes('list') && !asksForText(shapes);
}

function asksForText(shapes: readonly Shape[]): boolean {
  return shapes.some((shape) => isTextShape(shape) || shape === 'regexp');
}

/** The client's own value, unless the pattern asks about characters, digits or keys that it may have lost. */
function checkedParsed(content: Parsed, pattern: unknown, { type }: Body, mode: Mode): unknown {
  const { parsed, fromJson, isIntact, lostKeys = [], keepText } = content;
  const doubtful = isLabelledUtf8(type) ? /\uFFFD/ : /[^\0-\x7f]/;
  const isDoubtful = (value: unknown): boolean => typeof value === 'string' && doubtful.test(value);
  if (fromJson && !isIntact && holds(parsed, isDoubtful)) throw lostBytes(keepText);
  if (fromJson && holds(parsed, isLargeInteger) && holds(pattern, isLargeInteger))
    throw new Undecidable(
      `the client parsed the body, and may have rounded a large integer in it. ${keepText}`,
    );
  if (lostKeys.some((key) => mayLookAt(key, pattern, mode)))
    throw new Undecidable(`the client took the files out of the multipart body. ${keepText}`);
  return parsed;
}

/** Whether any key, value or rule's argument passes the test. `containsValue` stops at a size, and would miss the rest. */
function holds(root: unknown, test: (value: unknown) => boolean): boolean {
  // A Set iterates over what is added to it, so it is both the queue and the guard against cycles.
  const found = new Set<object>([[root]]);
  for (const container of found) {
    const isList = Array.isArray(container);
    if (!isList && Object.keys(container).some(test)) return true;
    for (const inner of isList
      ? (container as unknown[])
      : (bodyOf(container)?.madeOf ?? Object.values(container))) {
      if (test(inner)) return true;
      if (isObject(inner)) found.add(inner);
    }
  }
  return false;
}

function mayLookAt(key: string, pattern: unknown, outer: Mode): boolean {
  if (pattern === dontCare) return false;
  const { value, mode } = unwrap(pattern, outer);
  const contents = patternContents(value);
  if (contents?.kind !== 'plain') return true;
  return mode.step(key) !== undefined && (!mode.partial || key in contents.fields);
}
