import type { Quoting } from './csv-rows.js';
import { bytesOfIndexKeys, bytesOfString, bytesPerCharacter, type Memory } from './memory.js';

const [ROW, CELL] = [72, 8];
/** Up to this many cells lie in the row's own object. More need a list, and very many a hash table. */
const [CELLS_IN_ROW, CELL_LIST] = [4, 40];
const [TABLE_FROM, TABLE_CELL] = [1000, 72];
const HEADER_CELL = 300;
/** A cell in the row that is being parsed. */
const PARSED_CELL = 40;

/** The heap that a table's rows will take, found without parsing. Throws `TooHeavy` as soon as that is too much. */
export function bytesOfTable(text: string, separator: string, quoting: Quoting, memory: Memory): number {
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
