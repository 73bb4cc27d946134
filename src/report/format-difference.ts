import { detailOf, stepsOf, type Difference } from '../compare/explain/difference.js';
import type { Via } from '../compare/step.js';
import { count, escapeText } from '../compare/text/escape.js';
import { printValue } from '../compare/text/print-value.js';
import { isBinary } from '../compare/values/binary.js';
import { baseOf } from '../compare/values/kind.js';
import { showChangedBytes } from './binary-diff.js';
import { formatPath } from './format-path.js';
import { showChangedLines } from './line-diff.js';
import { minus, plus, type Shown } from './shown.js';
import { showChangedPart } from './string-diff.js';
import type { Style } from './style.js';

const MAX_REASON = 400;
const NOUNS: Partial<Record<Via, string>> = { key: ' key', map: ' entry', entry: ' entry', part: '' };

/** One difference: its place and cause on a line, then the values. */
export function formatDifference(difference: Difference, style: Style): string[] {
  const steps = stepsOf(difference);
  const { capturedAt } = detailOf(difference);
  const { lines, remark } = show(difference, style);
  const { kind, reason } = difference;
  const cause = [
    kind === 'changed' ? undefined : kind + (NOUNS[steps.at(-1)?.via ?? 'part'] ?? ' element'),
    capturedAt
      ? `differs from the value captured at ${formatPath(capturedAt, style.expand)}`
      : clip(reason, style),
    remark,
  ].filter(Boolean);
  const place = style.place(formatPath(steps, style.expand));
  return [cause.length > 0 ? `${place}: ${cause.join('; ')}` : place, ...lines.map((line) => `  ${line}`)];
}

function clip(reason: string | undefined, { expand }: Style): string | undefined {
  return (
    reason && escapeText(expand || reason.length <= MAX_REASON ? reason : `${reason.slice(0, MAX_REASON)}…`)
  );
}

function show(difference: Difference, style: Style): Shown {
  const { kind, expected, actual } = difference;
  const print = (value: unknown): string => printValue(value, style.width);
  if (kind === 'missing') return { lines: [minus(print(expected), style)] };
  if (kind === 'unexpected') return { lines: [plus(print(actual), style)] };

  if (typeof expected === 'string' && typeof actual === 'string' && expected !== actual) {
    const hasLines = (text: string): boolean =>
      text.indexOf('\n') >= 0 && text.indexOf('\n') < text.length - 1;
    return (hasLines(expected) && hasLines(actual) ? showChangedLines : showChangedPart)(
      expected,
      actual,
      style,
    );
  }
  if (isBinary(expected) && isBinary(actual) && baseOf(expected) === baseOf(actual)) {
    return showChangedBytes(expected, actual, style);
  }

  const { from = 0 } = detailOf(difference);
  const [wanted, found] = [expected, actual].map((value) =>
    from > 2 ? `[… ${count(from)} alike, ${print((value as unknown[]).slice(from)).slice(1)}` : print(value),
  ) as [string, string];
  if (wanted !== found) return { lines: [minus(wanted, style), plus(found, style)] };

  // Unequal values must never print alike: look further in, and else say so.
  const [longWanted, longFound] = [printValue(expected, 1_000_000), printValue(actual, 1_000_000)];
  if (longWanted !== longFound) return showChangedPart(longWanted, longFound, style, false);
  return { lines: [minus(wanted, style), plus(`${found} (another one that prints alike)`, style)] };
}
