import type { Mismatch } from '../compare/compare.js';
import { checkFlag, checkKeys } from '../compare/options.js';
import { printValue } from '../compare/text/print-value.js';
import { formatDifferences } from './format-differences.js';
import { styleOf, type FormatOptions } from './style.js';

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
  return formatDifferences(differences, styleOf(options, 'formatDiff(result, { expand: true })')).text;
}
