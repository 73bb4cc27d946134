import { isConversion, type Step } from '../compare/step.js';
import { printValue } from '../compare/text/print-value.js';
import { isIndexStep } from './causes.js';
import { formatPath } from './format-path.js';
import { withoutColor } from './style.js';

/** Two texts for an editor's side-by-side view. They have what the report shows, so only its differences differ. */
export interface SideBySide {
  readonly expected: string;
  readonly actual: string;
}

/** A difference with its lines in the report: `-` for the expected side, `+` for the other, and neither for both. */
export interface ShownDifference {
  readonly steps: readonly Step[];
  readonly lines: readonly string[];
}

const MAX_NESTING = 12;

class Branch {
  readonly children = new Map<string, Branch>();
  readonly lines: string[] = [];
}

/** Both values, cut down to the differences that are shown. A list's elements are under their indexes. */
export function sideBySide(shown: readonly ShownDifference[]): SideBySide {
  const root = new Branch();
  for (const { steps, lines } of shown) {
    const labels =
      steps.length > MAX_NESTING
        ? [formatPath(steps)]
        : steps.filter(({ via }) => !isConversion(via)).map(labelOf);
    const leaf = labels.reduce((branch, label) => {
      if (!branch.children.has(label)) branch.children.set(label, new Branch());
      return branch.children.get(label)!;
    }, root);
    leaf.lines.push(...lines.map(withoutColor));
  }
  return { expected: render(root, '+').join('\n'), actual: render(root, '-').join('\n') };
}

function labelOf(step: Step): string {
  return isIndexStep(step) ? `[${String(step.key)}]` : printValue(step.key, 60);
}

function render({ children, lines }: Branch, otherSign: string): string[] {
  const own = lines.filter((line) => !line.startsWith(otherSign)).map((line) => line.slice(2));
  if (children.size === 0) return own;
  const inner = [...children].flatMap(([label, child]) => {
    const [first, ...rest] = render(child, otherSign);
    return first === undefined ? [] : [`${label}: ${first}`, ...rest];
  });
  return [...own, '{', ...inner.map((line) => `  ${line}`), '}'];
}
