import { escapeText } from '../../compare/text/escape.js';
import { styleOf } from '../../report/style.js';
import { loadJestDiff } from '../../shared/libraries.js';

const CONTEXT = 2;

/** The changed lines of a file, each group under its line number in the file as it is now. */
export function formatFileDiff(name: string, before: string, after: string): string {
  const style = styleOf();
  const linesOf = (text: string): string[] => text.replace(/^\uFEFF|\r?\n$/g, '').split(/\r\n?|\n/);
  const changes = loadJestDiff().diffLinesRaw(linesOf(before), linesOf(after));
  const isNearChange = (index: number): boolean =>
    changes.slice(Math.max(0, index - CONTEXT), index + CONTEXT + 1).some((change) => change[0] !== 0);
  const lines: string[] = [];
  let number = 1;
  changes.forEach(({ 0: side, 1: line }, index) => {
    if (isNearChange(index)) {
      if (index === 0 || !isNearChange(index - 1))
        lines.push('', style.place(`${escapeText(name)}:${number}`));
      const text = line.split('\t').map(escapeText).join('\t');
      // As in version control: what goes is red.
      lines.push(
        side < 0
          ? style.received(`- ${text}`)
          : side > 0
            ? style.expected(`+ ${text}`)
            : style.dim(`  ${text}`),
      );
    }
    if (side <= 0) number++;
  });
  return lines.join('\n');
}
