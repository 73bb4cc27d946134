import { detailOf, stepsOf, type Difference } from '../compare/explain/difference.js';
import type { Step, Via } from '../compare/step.js';
import { escapeText } from '../compare/text/escape.js';
import { isMatcher } from '../compare/values/matchers.js';
import { withhold } from '../secrets/withhold.js';
import { spreadOf } from './causes.js';
import type { Entry } from './entries.js';
import { formatPath } from './format-path.js';
import { showValues } from './show-values.js';
import type { Style } from './style.js';
import { otherTypeOf, typeNameOf } from './type-name.js';

const MAX_REASON = 400;
const MAX_OTHER_PLACES = 4;
const NOUNS: Partial<Record<Via, string>> = { key: ' key', map: ' entry', entry: ' entry', part: '' };

/** `block` is the place and the cause on a line, then the values. `values` is the lines of the values alone. */
export function formatEntry(
  { example, members, hint }: Entry,
  style: Style,
): { block: string[]; values: readonly string[] } {
  const { lines, remark } = showValues(example, style);
  const fault = faultOf(example, style);
  const indent = (all: readonly string[]): string[] => all.map((line) => `  ${line}`);
  const headline = (steps: readonly Step[], ...remarks: (string | undefined)[]): string => {
    const place = style.place(withhold(formatPath(steps, style.expand)));
    const text = remarks.filter(Boolean).join('; ');
    return text ? `${place}: ${text}` : place;
  };
  const hintText = hint && withhold(hint.text);
  if (members.length === 1)
    return { block: [headline(stepsOf(example), fault, hintText, remark), ...indent(lines)], values: lines };

  // A reason or a hint may hold for the example alone.
  const isShared = members.every(({ reason }) => reason === example.reason);
  const { steps, amount, isInAll } = spreadOf(members);
  const others = members.slice(1, 1 + MAX_OTHER_PLACES).map((other) => withhold(formatPath(stepsOf(other))));
  const isListable =
    !isInAll && detailOf(example).place?.via !== 'unplaced' && others.every((path) => path.length < 60);
  const block = [
    headline(steps, `${(isShared && fault) || summaryOf(example)}, ${amount}`),
    ...indent([headline(stepsOf(example), isShared ? undefined : fault, hintText, remark), ...lines]),
    ...(isListable
      ? [style.dim(`  also ${others.join(', ')}${members.length > others.length + 1 ? ', …' : ''}`)]
      : []),
  ];
  return { block, values: lines };
}

function faultOf(difference: Difference, { expand }: Style): string | undefined {
  const { kind, reason, actual } = difference;
  const { capturedAt, place } = detailOf(difference);
  if (capturedAt) return `differs from the value captured at ${formatPath(capturedAt, expand)}`;
  // A parser quotes the text around a fault, and so could show a piece of a credential.
  const hasSecret =
    typeof actual === 'string' && reason?.startsWith('not JSON') && withhold(actual) !== actual;
  const safe = reason && (hasSecret ? 'not JSON' : withhold(reason));
  const clipped =
    safe && escapeText(expand || safe.length <= MAX_REASON ? safe : `${safe.slice(0, MAX_REASON)}…`);
  const absence = kind === 'changed' ? undefined : kind + (NOUNS[place?.via ?? 'part'] ?? ' element');
  return [absence, clipped].filter(Boolean).join('; ') || undefined;
}

/** What the members of a cause have in common, where no reason says it. */
function summaryOf(difference: Difference): string {
  const { kind, expected, actual } = difference;
  if (kind !== 'changed') return `${kind} element`;
  if (isMatcher(expected)) return `${typeNameOf(actual)} that does not fit`;
  return typeNameOf(expected) === typeNameOf(actual) ? 'another value' : otherTypeOf(difference);
}
