import { messageOf } from '../../shared/errors.js';
import { recordMaker } from '../../shared/group-fields.js';
import { loadCsvParser } from '../../shared/libraries.js';
import { writeField } from '../../shared/objects.js';
import { Undecidable } from '../undecidable.js';
import { linesOf } from './lines.js';

/** `strict` is RFC 4180. `loose` also takes a quote inside an unquoted cell, and with `none` every quote is text. */
export type Quoting = 'strict' | 'loose' | 'none';

export interface CsvRow {
  readonly cells: readonly string[];
  /** Where it ends, from 1. */
  readonly line: number;
}

/** What one separator and one kind of quoting make of a text. Blank rows do not count. */
export interface CsvReading {
  readonly separator: string;
  readonly quoting: Quoting;
  /** Set if the quotes cannot be read in this way. The other fields then tell of the rows before the fault. */
  fault?: Undecidable;
  header?: CsvRow;
  newRecord?: () => Record<string, string>;
  /** The first row with more or fewer cells than the header. */
  ragged?: CsvRow;
  /** The number of rows after the header. */
  count: number;
  /** The number of cells in each of them, if they all have as many. */
  width?: number | undefined;
  /** The columns that have data and no name. */
  readonly unnamed: Set<number>;
  /** The lines that have a cell of nothing but a quote, up to two. */
  readonly loneQuotes: number[];
  /** The rows by column name, if they were asked for and none is ragged. */
  records: Record<string, string>[];
}

/** Keeps no row but as its record, since a table can have millions. */
export function readRows(
  text: string,
  separator: string,
  quoting: Quoting,
  keepsRecords: boolean,
): CsvReading {
  const reading: CsvReading = {
    separator,
    quoting,
    count: 0,
    unnamed: new Set(),
    loneQuotes: [],
    records: [],
  };
  const add = (row: CsvRow, raw: string): void => {
    // In a table of one column, `""` is a row with an empty cell.
    const isBlank =
      row.cells.every((cell) => cell.trim() === '') && (row.cells.length > 1 || raw.trim() === '');
    if (!isBlank) addRow(reading, row, keepsRecords);
  };
  try {
    if (quoting !== 'none' && text.includes('"')) parseRows(text, separator, quoting, add);
    // Without quotes there is nothing to parse, and the library takes several times as long.
    else for (const [raw, line] of linesOf(text)) add({ cells: raw.split(separator), line }, raw);
  } catch (error) {
    reading.fault = new Undecidable(`the body is not valid CSV: ${messageOf(error)}`);
    reading.records = [];
  }
  return reading;
}

type OnRow = (row: CsvRow, raw: string) => void;

function parseRows(text: string, separator: string, quoting: Quoting, onRow: OnRow): void {
  loadCsvParser().parse(text, {
    delimiter: separator,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    skip_empty_lines: true,
    relax_quotes: quoting === 'loose',
    raw: true,
    on_record: (found, { lines: line }) => {
      const { record: cells, raw } = found as unknown as { record: string[]; raw: string };
      if (quoting === 'loose' && !hasClearQuotes(cells, raw, separator))
        throw new Error(`the quotes on line ${line} may or may not enclose a cell`);
      onRow({ cells, line }, raw);
      return null;
    },
  });
}

function addRow(reading: CsvReading, row: CsvRow, keepsRecords: boolean): void {
  const { cells } = row;
  for (const cell of cells)
    if (cell === '"' && reading.loneQuotes.length < 2) reading.loneQuotes.push(row.line);
  if (!reading.header) {
    reading.header = row;
    return;
  }
  const names = reading.header.cells;
  reading.width = reading.count === 0 || reading.width === cells.length ? cells.length : undefined;
  reading.count++;
  if (!reading.ragged && cells.length !== names.length) [reading.ragged, reading.records] = [row, []];
  if (reading.ragged) return;
  const record = keepsRecords ? (reading.newRecord ??= recordMaker(names))() : {};
  names.forEach((name, index) => {
    if (name === '' && cells[index] !== '') reading.unnamed.add(index);
    if (keepsRecords && (name !== '' || index === 0)) writeField(record, name, cells[index]);
  });
  if (keepsRecords) reading.records.push(record);
}

/** Whether each cell is either well quoted, or stands as it was written and cannot be a piece of a quoted one. */
function hasClearQuotes(cells: readonly string[], raw: string, separator: string): boolean {
  // The empty lines before a row are part of its raw text.
  let at = raw.search(/[^\r\n]|$/);
  return cells.every((cell) => {
    const quoted = raw[at] === '"' ? `"${cell.replaceAll('"', '""')}"` : undefined;
    const written = quoted && raw.startsWith(quoted, at) ? quoted : cell;
    const isThere = raw.startsWith(written, at);
    at += written.length + separator.length;
    if (written === quoted) return true;
    return isThere && !mayOpenCell(cell) && !cell.includes(separator) && !/[\r\n]/.test(cell);
  });
}

/** Whether its first quote may have been meant to enclose a cell, as in `a, "b"`, `="a,b"` or `"27" monitor"`. */
function mayOpenCell(cell: string): boolean {
  if (cell.startsWith('="')) return !cell.endsWith('"');
  if (!cell.startsWith('"')) return /^\s+"/.test(cell);
  return cell.endsWith('"') || cell.split('"').length % 2 === 0;
}
