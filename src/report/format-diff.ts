import type { Mismatch } from '../compare/compare.js';
import type { Difference } from '../compare/explain/difference.js';
import { checkFlag, checkKeys } from '../compare/options.js';
import { count } from '../compare/text/escape.js';
import { printValue } from '../compare/text/print-value.js';
import { formatDifference } from './format-difference.js';
import { styleOf, type FormatOptions, type Style } from './style.js';

// 200 lines and 16 KB, less room for what a matcher puts around the differences.
const MAX_LINES = 185;
const MAX_BYTES = 13_000;

/**
 * Renders the result of `compare` as the matchers do. `'match'` gives an empty string.
 *
 * @example
 * console.log(formatDiff(compare({ a: 1 }, { a: 2 }), { color: false }));
 */
export function formatDiff(result: Mismatch | 'match', options: FormatOptions = {}): string {
  checkKeys(options, ['expand', 'color'], 'formatDiff() option');
  for (const [name, value] of Object.entries(options)) checkFlag(name, value);
  if (result === 'match') return '';
  const differences = (result as Partial<Mismatch> | null | undefined)?.differences;
  if (!Array.isArray(differences)) {
    throw new TypeError(
      `formatDiff() takes the result of compare() itself, not ${printValue(result)}. A copy has no differences.`,
    );
  }
  return formatDifferences(differences, styleOf(options));
}

/** The count of the differences, then each of them for as long as there is room. */
export function formatDifferences(
  differences: readonly Difference[],
  style: Style,
  [left, right] = ['expected', 'received'],
): string {
  const legend = `(${style.expected(`- ${left}`)}, ${style.received(`+ ${right}`)})`;
  const blocks = [`${count(differences.length, 'difference')} ${legend}`];
  let lines = 1;
  let bytes = 0;
  for (const difference of differences) {
    const block = formatDifference(difference, style);
    lines += block.length + 1;
    bytes += block.reduce((sum, line) => sum + byteLength(line) + 1, 1);
    const isOver = !style.expand && (lines > MAX_LINES || bytes > MAX_BYTES);
    if (isOver && blocks.length > 1) break;
    blocks.push((isOver ? shorten(block) : block).join('\n'));
  }
  const rest = differences.length - (blocks.length - 1);
  if (rest > 0) {
    blocks.push(
      style.dim(
        `… and ${count(rest, 'more difference')}. Jest's --expand or formatDiff(result, { expand: true }) shows all.`,
      ),
    );
  }
  return blocks.join('\n\n');
}

/** Cuts a first difference that is over the limit by itself. Colour goes, since a cut could leave it switched on. */
function shorten(block: readonly string[]): string[] {
  const lines = block.slice(0, 12);
  const width = Math.floor(MAX_BYTES / 3 / lines.length) - 4;
  // eslint-disable-next-line no-control-regex
  const plain = lines.map((line) => line.replace(/\u001b\[\d+m/g, ''));
  return [
    ...plain.map((line) => (line.length > width ? `${line.slice(0, width)}…` : line)),
    ...(block.length > 12 ? ['  …'] : []),
  ];
}

/** In UTF-8, at most. jsdom has no TextEncoder, and a browser no Buffer. */
function byteLength(text: string): number {
  return text.length + 2 * (text.match(/[^\0-\x7f]/g)?.length ?? 0);
}
