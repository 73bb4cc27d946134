import { count } from '../../compare/text/escape.js';
import { printValue } from '../../compare/text/print-value.js';
import { messageOf } from '../../shared/errors.js';
import { attempt, Undecidable } from '../undecidable.js';
import { loadCsvParser } from './libraries.js';

const SEPARATORS = [',', ';', '\t', '|'];

interface Row {
  readonly cells: readonly string[];
  /** Where it ends, from 1. */
  readonly line: number;
}

/** Rows of strings by column name. Throws `Undecidable` for a text that is no table, or can be read as two. */
export function readCsv(whole: string, isTsv: boolean): Record<string, string>[] {
  // Excel's own first line, and the end mark of old Windows programs.
  const declared = /^"?sep=([^\r\n"])"?[ \t,;]*(?=[\r\n]|$)/i.exec(whole);
  const text = whole.slice(declared?.[0].length).replace(/\cZ$/, '');
  const separator = declared?.[1] ?? (isTsv ? '\t' : separatorOf(text));
  const rows = attempt(() => rowsOf(text, separator));
  if (!(rows instanceof Undecidable)) return recordsOf(rows);
  // TSV has no quoting of its own, though spreadsheets use that of CSV.
  if (isTsv) return recordsOf(rowsOf(text, separator, { quote: false }));
  throw rows;
}

function rowsOf(text: string, separator: string, options: { quote?: false } = {}): Row[] {
  const rows: Row[] = [];
  try {
    loadCsvParser().parse(text, {
      delimiter: separator,
      record_delimiter: ['\r\n', '\n', '\r'],
      relax_column_count: true,
      raw: true,
      ...options,
      on_record: (found, { lines }) => {
        const { record: cells, raw } = found as unknown as { record: string[]; raw: string };
        // In a table of one column, `""` is a row with an empty cell.
        const isBlank = cells.every((cell) => cell.trim() === '') && (cells.length > 1 || raw.trim() === '');
        if (!isBlank) rows.push({ cells, line: lines });
        return null;
      },
    });
  } catch (error) {
    throw new Undecidable(`the body is not valid CSV: ${messageOf(error)}`);
  }
  return rows;
}

/** The one separator that gives every row the same cells, and more than one. */
function separatorOf(text: string): string {
  const readings = SEPARATORS.filter((separator) => text.includes(separator)).map((separator) => {
    const rows = attempt(() => rowsOf(text, separator));
    return { separator, widths: rows instanceof Undecidable ? [] : rows.map(({ cells }) => cells.length) };
  });
  const isTable = (widths: number[]): boolean =>
    widths[0]! > 1 && widths.every((width) => width === widths[0]);
  const tables = readings.filter(({ widths }) => isTable(widths)).map(({ separator }) => separator);
  if (tables.length > 1) {
    throw new Undecidable(
      `the CSV is a table with the separator ${tables.map((one) => printValue(one)).join(' and with ')}. Match it with "text"`,
    );
  }
  // With none, the separator that comes closest gives the message that names the line at fault.
  const closest =
    readings.find(({ widths }) => widths[0]! > 1) ??
    readings.find(({ widths }) => widths.length > 2 && isTable(widths.slice(1)));
  return (
    tables[0] ??
    closest?.separator ??
    SEPARATORS.find((one) => /^.*/.exec(text)![0].includes(`"${one}`)) ??
    ','
  );
}

function recordsOf([header, ...rows]: readonly Row[]): Record<string, string>[] {
  if (!header) return [];
  const [first = ''] = header.cells;
  // An error's text is valid CSV too: a header with no rows, or lines of one cell.
  if (first.startsWith('<') || (header.cells.length === 1 && rows.length === 0 && /\S\s+\S/.test(first)))
    throw new Undecidable('the body looks like a message or markup, not like CSV. Match it with "text"');
  const title = `If line ${header.line} is a title, match the CSV with "text"`;
  const ragged = rows.find(({ cells }) => cells.length !== header.cells.length);
  if (ragged) {
    throw new Undecidable(
      `line ${ragged.line} of the CSV has ${count(ragged.cells.length, 'cell')}, but its header has ${header.cells.length}` +
        (header.cells.length === 1 ? `. ${title}` : ''),
    );
  }
  // A spreadsheet also saves the empty columns that were once in use.
  const columns = [...header.cells.entries()].filter(
    ([index, name]) => name !== '' || rows.some(({ cells }) => cells[index] !== ''),
  );
  const names = new Set<string>();
  for (const [index, name] of columns) {
    // A first column without a name holds the labels of the rows.
    if (name === '' && index > 0)
      throw new Undecidable(`column ${index + 1} of the CSV has no name. ${title}`);
    if (names.has(name)) throw new Undecidable(`the CSV has two columns named ${printValue(name)}`);
    names.add(name);
  }
  return rows.map(({ cells }) => Object.fromEntries(columns.map(([index, name]) => [name, cells[index]!])));
}
