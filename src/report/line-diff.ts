import { count } from '../compare/text/escape.js';
import { printValue } from '../compare/text/print-value.js';
import { loadJestDiff } from '../shared/libraries.js';
import { sharedEnds, showChangedPart, type Shown } from './string-diff.js';
import type { Style } from './style.js';

const CONTEXT = 2;
const MAX_SHOWN = 40;

/** Two texts of several lines: the lines that differ, with a little context. */
export function showChangedLines(expected: string, actual: string, style: Style): Shown {
  const { head } = sharedEnds(expected, actual);
  let start = head;
  for (let n = 0; n <= CONTEXT && start >= 0; n++)
    start = start === 0 ? -1 : expected.lastIndexOf('\n', start - 1);
  start++;
  // Diffing is quadratic at worst, so only a stretch from the first change on is read.
  const maxLines = style.expand ? 20_000 : 1000;
  const [left, right] = [expected, actual].map((text) => text.slice(start).split('\n', maxLines + 1)) as [
    string[],
    string[],
  ];
  const isCut = left.length > maxLines || right.length > maxLines;

  const rows = loadJestDiff()
    .diffLinesRaw(left, right)
    .map((row) => ({ sign: row[0], text: row[1] }));
  // Where the stretch was cut, lines seem to differ only because their counterparts lie beyond it.
  const lastShared = rows.findLastIndex(({ sign }) => sign === 0);
  if (isCut && lastShared > CONTEXT) rows.length = lastShared + 1;

  const lines: string[] = [];
  const isNearChange = (index: number): boolean =>
    rows.slice(Math.max(0, index - CONTEXT), index + CONTEXT + 1).some(({ sign }) => sign !== 0);
  const limit = style.expand ? Infinity : MAX_SHOWN;
  let omitted = 0;
  for (let index = 0; index < rows.length;) {
    if (rows[index]!.sign === 0) {
      const gap = style.dim('  …');
      const line = isNearChange(index) ? style.dim(`  ${printValue(rows[index]!.text, style.width)}`) : gap;
      if (lines.length < limit && (line !== gap || lines.at(-1) !== gap)) lines.push(line);
      index++;
      continue;
    }
    const removed: string[] = [];
    const added: string[] = [];
    for (; rows[index] && rows[index]!.sign !== 0; index++)
      (rows[index]!.sign < 0 ? removed : added).push(rows[index]!.text);
    const room = Math.max(0, Math.ceil((limit - lines.length) / 2));
    const shown = showHunk(removed.slice(0, room), added.slice(0, room), style);
    omitted += removed.length + added.length - shown.length;
    for (const line of shown) lines.push(line);
  }
  if (omitted > 0)
    lines.push(style.dim(`  … ${isCut ? 'at least ' : ''}${count(omitted, 'more changed line')}`));
  else if (isCut)
    lines.push(style.dim(`  … only ${count(maxLines)} lines from there on were read for this report`));
  return { lines, remark: `first differs at line ${lineAt(expected, head)}` };
}

function showHunk(removed: string[], added: string[], style: Style): string[] {
  const pairs = removed
    .slice(0, added.length)
    .map((line, index) => showChangedPart(line, added[index]!, style).lines);
  return [
    ...removed.map((line, index) => pairs[index]?.[0] ?? style.minus(printValue(line, style.width))),
    ...added.map((line, index) => pairs[index]?.[1] ?? style.plus(printValue(line, style.width))),
  ];
}

function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}
