import { count } from '../../compare/text/escape.js';
import { printValue } from '../../compare/text/print-value.js';
import { groupFields } from '../../shared/group-fields.js';
import { Undecidable } from '../undecidable.js';
import { readRows, type Quoting, type CsvReading } from './csv-rows.js';
import { bytesOfIndexKeys, bytesOfString, bytesPerCharacter, type Memory } from './memory.js';

const SEPARATORS = [',', ';', '\t', '|'];

// What a table takes in V8, in bytes.
const [ROW, CELL] = [72, 8];
/** Up to this many cells lie in the row's own object. More need a list, and very many a hash table. */
const [CELLS_IN_ROW, CELL_LIST] = [4, 40];
const [TABLE_FROM, TABLE_CELL] = [1000, 72];
const HEADER_CELL = 300;
/** A cell in the row that is being parsed. */
const PARSED_CELL = 40;

type Read = (separator: string, quoting: Quoting, keepsRecords?: boolean) => CsvReading;

/** Rows of strings by column name. Throws `Undecidable` for a text that is no table, or can be read as two. */
export function readCsv(whole: string, isTsv: boolean, memory: Memory): Record<string, string>[] {
  // Excel's own first line, and the end mark of old Windows programs.
  const declared = /^"?sep=([^\r\n"])"?[ \t,;]*(?=[\r\n]|$)/i.exec(whole);
  const text = whole.slice(declared?.[0].length, whole.endsWith('\x1a') ? -1 : undefined);
  const read: Read = (separator, quoting, keepsRecords = true) => {
    memory.check(bytesOfTable(text, separator, quoting, memory));
    return readRows(text, separator, quoting, keepsRecords);
  };
  const reading = isTsv
    ? tsvReading(text, declared?.[1] ?? '\t', read)
    : declared
      ? strictOrLoose(declared[1]!, read)
      : csvReading(text, read);
  if (reading.quoting === 'loose') refuseJoinedRows(reading, read);
  const records = recordsOf(reading);
  memory.take(bytesOfTable(text, reading.separator, reading.quoting, memory));
  memory.noteList(records.length);
  return records;
}

/** A writer that leaves one quote bare may have meant none of them to enclose a cell. */
function refuseJoinedRows({ separator, count: rows }: CsvReading, read: Read): void {
  const plain = read(separator, 'none', false);
  if (!isEven(plain) || plain.count === rows || widthOf(plain) < 2) return;
  throw new Undecidable(
    `the table has stray quotes. With all quotes as text it gives ${count(plain.count, 'row')}, and otherwise ${count(rows)}. Match it with "text"`,
  );
}

function isEven({ fault, ragged }: CsvReading): boolean {
  return !fault && !ragged;
}

/** With stray quotes allowed, a line of any text would be a table without rows, and JSON lines one with rows. */
function isSound(reading: CsvReading): boolean {
  const { quoting, count: rows, header } = reading;
  return isEven(reading) && (quoting !== 'loose' || (rows > 0 && !/^\s*[[{]+"/.test(header!.cells[0]!)));
}

function widthOf({ fault, header }: CsvReading): number {
  return fault ? 0 : (header?.cells.length ?? 0);
}

function strictOrLoose(separator: string, read: Read): CsvReading {
  const strict = read(separator, 'strict');
  const loose = strict.fault && read(separator, 'loose');
  return loose && isSound(loose) ? loose : strict;
}

/** TSV has no quoting of its own, though spreadsheets use that of CSV. */
function tsvReading(text: string, separator: string, read: Read): CsvReading {
  const quoted = read(separator, 'strict');
  if (quoted.fault) {
    const plain = read(separator, 'none');
    const loose = plain.ragged && read(separator, 'loose');
    return loose && isSound(loose) ? loose : plain;
  }
  const plain = text.includes('"') ? read(separator, 'none', false) : quoted;
  // With one column every text is a table, so there it takes a quote at each end.
  const hasLoneQuotes = plain.loneQuotes.length >= (widthOf(plain) > 1 ? 1 : 2);
  if (isEven(plain) && plain.count !== quoted.count && hasLoneQuotes) {
    throw new Undecidable(
      `line ${plain.loneQuotes[0]} of the TSV has a lone quote. As text it gives ${count(plain.count, 'row')}, and as the quote of a cell ${count(quoted.count)}. Match it with "text"`,
    );
  }
  return quoted;
}

/** The reading of the one separator that gives every row the same cells, and more than one. */
function csvReading(text: string, read: Read): CsvReading {
  const separators = SEPARATORS.filter((separator) => text.includes(separator));
  const strict = readEach(separators, 'strict', read);
  const faulty = strict.filter(({ fault }) => fault).map(({ separator }) => separator);
  const table = strict.find(isTable) ?? readEach(faulty, 'loose', read).find(isTable);
  if (table) return table;
  if (separators.length === 0) return strictOrLoose(',', read);
  // With none, the separator that comes closest gives the message that names the line at fault.
  const closest =
    strict.find((reading) => widthOf(reading) > 1) ??
    strict.find(({ fault, count, width = 0 }) => !fault && count > 1 && width > 1);
  const firstLine = /^.*/.exec(text)![0];
  return closest ?? read(SEPARATORS.find((one) => firstLine.includes(`"${one}`)) ?? ',', 'strict');
}

function isTable(reading: CsvReading): boolean {
  return isSound(reading) && widthOf(reading) > 1;
}

/** Throws `Undecidable` if several of the separators give a table. */
function readEach(separators: readonly string[], quoting: Quoting, read: Read): CsvReading[] {
  const readings: CsvReading[] = [];
  for (const separator of separators) {
    const reading = read(separator, quoting, !readings.some(isTable));
    readings.push(isTable(reading) ? reading : { ...reading, records: [] });
  }
  const tables = readings.filter(isTable).map(({ separator }) => printValue(separator));
  if (tables.length < 2) return readings;
  throw new Undecidable(
    `the CSV is a table with the separator ${tables.join(' and with ')}. Match it with "text"`,
  );
}

function recordsOf(reading: CsvReading): Record<string, string>[] {
  const { fault, header, ragged, count: rows, unnamed, records } = reading;
  if (fault) throw fault;
  if (!header) return [];
  const [first = ''] = header.cells;
  // An error's text is valid CSV too: a header with no rows, or lines of one cell.
  if (first.startsWith('<') || (header.cells.length === 1 && rows === 0 && /\S\s+\S/.test(first)))
    throw new Undecidable('the body looks like a message or markup, not like CSV. Match it with "text"');
  const title = `If line ${header.line} is a title, match the CSV with "text"`;
  if (ragged) {
    throw new Undecidable(
      `line ${ragged.line} of the CSV has ${count(ragged.cells.length, 'cell')}, but its header has ${header.cells.length}` +
        (header.cells.length === 1 ? `. ${title}` : ''),
    );
  }
  const names = new Set<string>();
  for (const [index, name] of header.cells.entries()) {
    // A spreadsheet also saves the empty columns that were once in use.
    if (name === '' && !unnamed.has(index)) continue;
    // A first column without a name holds the labels of the rows.
    if (name === '' && index > 0)
      throw new Undecidable(`column ${index + 1} of the CSV has no name. ${title}`);
    if (names.has(name)) throw new Undecidable(`the CSV has two columns named ${printValue(name)}`);
    names.add(name);
  }
  if (first === '' && !unnamed.has(0)) {
    records.forEach((record, index) => {
      records[index] = groupFields(Object.entries(record).filter(([name]) => name !== '')) as typeof record;
    });
  }
  return records;
}

/** The heap that a table's rows will take, found without parsing. Throws `TooHeavy` as soon as that is too much. */
function bytesOfTable(text: string, separator: string, quoting: Quoting, memory: Memory): number {
  if (memory.isAmple) return 0;
  const [perCharacter, between] = [bytesPerCharacter(text), separator.charCodeAt(0)];
  let [bytes, rows, cells, strings, filled, start] = [0, 0, 0, 0, 0, 0];
  let [numbered, largest] = [0, 0];
  let isQuoted = false;
  for (let at = 0; at <= text.length; at++) {
    const code = at < text.length ? text.charCodeAt(at) : 10;
    if (code === 34 && quoting !== 'none' && text.charCodeAt(start) === 34) isQuoted = !isQuoted;
    if ((isQuoted && at < text.length) || (code !== between && code !== 10 && code !== 13)) continue;
    const digits = rows === 0 ? /^"?(\d{1,10})"?$/.exec(text.slice(start, at))?.[1] : undefined;
    if (digits) [numbered, largest] = [numbered + 1, Math.max(largest, Number(digits))];
    strings += bytesOfString(at - start, perCharacter);
    filled += at - start;
    start = at + 1;
    memory.check(bytes + ++cells * PARSED_CELL);
    if (code === between) continue;
    if (filled > 0)
      bytes +=
        strings +
        (rows++ === 0 ? cells * HEADER_CELL : bytesOfRow(cells, bytesOfIndexKeys(numbered, largest)));
    [cells, strings, filled] = [0, 0, 0];
  }
  return bytes;
}

function bytesOfRow(cells: number, apart: number): number {
  if (cells <= CELLS_IN_ROW) return ROW + apart;
  return ROW + apart + CELL_LIST + cells * (cells >= TABLE_FROM ? TABLE_CELL : CELL);
}
