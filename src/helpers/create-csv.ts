import { stringify } from 'csv-stringify/sync';
import { isObject, tagOf } from '../shared/objects.js';
import { checkKnownKeys } from '../shared/options.js';
import { ASYMMETRIC } from '../shared/symbols.js';
import { assertKeyed, hasKey } from './objects.js';

/**
 * The options of `createCsv`.
 *
 * @example
 * createCsv([{ total: '=A1+A2' }], ',', undefined, { escapeFormulas: false }); // 'total\n=A1+A2\n'
 */
export interface CsvOptions {
  /** Put `'` before a string that a spreadsheet would run as a formula. On by default. */
  escapeFormulas?: boolean;
  /** What ends each line. Default `'\n'`; RFC 4180 has `'\r\n'`. */
  lineEnd?: '\n' | '\r\n' | '\r';
}

type Column<Row> = Row extends unknown ? keyof Row & (string | number) : never;

function checkArguments(rows: unknown, separator: unknown, keys: unknown, options: unknown): void {
  if (!Array.isArray(rows)) throw new TypeError(`createCsv: rows must be an array, got ${tagOf(rows)}`);
  for (const [index, row] of rows.entries()) {
    assertKeyed(row, `createCsv: rows[${index}]`);
    // A row of the user's may be a matcher too. It is data if it has the columns that were asked for.
    if (isPattern(row) && !(Array.isArray(keys) && keys.every((key: string) => hasKey(row, key))))
      throw new TypeError(`createCsv: rows[${index}] is a rule or matcher; give the values themselves`);
  }
  if (typeof separator !== 'string' || !/^[^"\r\n]+$/.test(separator)) {
    throw new TypeError('createCsv: the separator must be a non-empty string without quotes or line breaks');
  }
  const isName = (key: unknown): boolean => typeof key === 'string' || typeof key === 'number';
  if (keys !== undefined && !(Array.isArray(keys) && Array.from(keys).every(isName))) {
    throw new TypeError('createCsv: keys must be an array of column names');
  }
  checkKnownKeys(options, ['escapeFormulas', 'lineEnd'], {
    notObject: () => `createCsv: options must be an object with keys, got ${tagOf(options)}`,
    unknownKey: (key) =>
      `createCsv: unknown option ${JSON.stringify(key)}; the options are escapeFormulas and lineEnd`,
  });
  const { escapeFormulas, lineEnd = '\n' } = options;
  if (lineEnd !== '\n' && lineEnd !== '\r\n' && lineEnd !== '\r')
    throw new TypeError(String.raw`createCsv: lineEnd must be '\n', '\r\n' or '\r'`);
  if (escapeFormulas !== undefined && typeof escapeFormulas !== 'boolean')
    throw new TypeError(`createCsv: escapeFormulas must be true or false, got ${tagOf(escapeFormulas)}`);
}

function cellAt(row: object, index: number, key: string | number): string | number | bigint {
  try {
    return csvCell(hasKey(row, key) ? Reflect.get(row, key) : undefined);
  } catch (cause) {
    const place = `rows[${index}][${JSON.stringify(key)}]`;
    throw new TypeError(`createCsv: cannot write ${place}: ${(cause as Error).message}`, { cause });
  }
}

/**
 * A header and a line for each row, quoted as RFC 4180 says. The columns are `keys`, or else the keys of the
 * first row. Dates are written as ISO 8601, objects and arrays as JSON, `null` and `undefined` as nothing.
 *
 * @example
 * createCsv([{ id: 1, name: 'Lovelace, Ada' }]); // 'id,name\n1,"Lovelace, Ada"\n'
 */
export function createCsv<Row extends object>(
  rows: readonly Row[],
  separator: string = ',',
  keys?: readonly ([Row] extends [never] ? string : Column<Row>)[],
  options: CsvOptions = {},
): string {
  checkArguments(rows, separator, keys, options);
  const columns: readonly (string | number)[] = keys ?? Object.keys(rows[0] ?? {});
  if (columns.length === 0) {
    if (rows.length === 0) return '';
    throw new TypeError(`createCsv: there are no columns, as ${keys ? 'keys' : 'the first row'} is empty`);
  }
  const lines = rows.map((row, index) => columns.map((key) => cellAt(row, index, key)));
  return stringify([columns, ...lines], {
    delimiter: separator,
    record_delimiter: options.lineEnd ?? '\n',
    escape_formulas: options.escapeFormulas ?? true,
    // Also quoted: what a parser could read as a line end, a byte order mark or part of a long separator.
    quoted_match: ['\r', '\n', '\uFEFF', ...separator],
    // A lone empty cell would be a blank line, which parsers skip.
    ...(columns.length === 1 && { quoted_empty: true }),
  });
}

/** Kinds that `JSON.stringify` writes without losing their content. */
const jsonTags = ['Object', 'Array', 'String', 'Number', 'Boolean', 'Null', 'Undefined'];

/** A rule, or an asymmetric matcher of a runner, stands for a value that is not known. */
function isPattern(value: unknown): boolean {
  return (
    (isObject(value) || typeof value === 'function') &&
    'asymmetricMatch' in value &&
    typeof value.asymmetricMatch === 'function'
  );
}

/** A value of the user's that is a matcher too may still say how it is written. A capture's `toJSON` gives only its label. */
function refusePattern(value: unknown): void {
  if (!isPattern(value)) return;
  const { $$typeof, toJSON } = value as { $$typeof?: unknown; toJSON?: unknown };
  if ($$typeof === ASYMMETRIC || typeof toJSON !== 'function')
    throw new TypeError('a rule or matcher has no CSV form; give the value itself');
}

function toJson(value: unknown): string {
  refusePattern(value);
  return JSON.stringify(value, function (this: Record<string, unknown>, key, item: unknown) {
    // `item` is what `toJSON` gave.
    refusePattern(this[key]);
    refusePattern(item);
    if (!jsonTags.includes(tagOf(item))) throw new TypeError(`a ${tagOf(item)} has no CSV form`);
    if (typeof item === 'number' && !Number.isFinite(item)) throw new TypeError(`${item} has no JSON form`);
    return item;
  });
}

/** The content of one cell. Numbers stay numbers, so that a minus sign is not taken for a formula. */
function csvCell(value: unknown): string | number | bigint {
  if (value === null || value === undefined) return '';
  if (typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint') return value;
  if (tagOf(value) === 'Date' && Number.isNaN((value as Date).getTime())) {
    throw new TypeError('the Date is invalid');
  }
  const json = toJson(value);
  // A Date, a URL or a decimal gives a string from its toJSON.
  return json.startsWith('"') ? (JSON.parse(json) as string) : json;
}
