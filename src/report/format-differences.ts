import { detailOf, stepsOf, type Difference } from '../compare/explain/difference.js';
import { MAX_DIFFERENCES } from '../compare/limits.js';
import { bodyOf } from '../compare/protocol.js';
import { count } from '../compare/text/escape.js';
import { secretsIn } from '../secrets/in-http.js';
import { knownSecrets, searchableSecrets, withhold, withholding } from '../secrets/withhold.js';
import { causesOf, type Cause } from './causes.js';
import { entriesOf, splitByHint, withHints, type Entry } from './entries.js';
import { formatEntry } from './format-entry.js';
import { orderNote } from './hints/order-note.js';
import { sideBySide, type ShownDifference, type SideBySide } from './side-by-side.js';
import { withoutColor, type Style } from './style.js';

/** What a failure shows. */
export interface Report {
  readonly text: string;
  readonly sides?: SideBySide | undefined;
}

export function withHeading<Full extends Report>(heading: string, report: Full): Full {
  return { ...report, text: `${heading}\n\n${report.text}` };
}

// 200 lines and 16 KB, less room for what a matcher puts around the differences.
const MAX_LINES = 183;
const MAX_BYTES = 12_000;

/** The count of the differences, then each cause for as long as there is room. */
export function formatDifferences(
  differences: readonly Difference[],
  style: Style,
  [left, right] = ['expected', 'received'],
): Report {
  const causes = style.expand ? [] : splitByHint(causesOf(differences));
  const entries = style.expand
    ? withHints(differences.map((example) => ({ example, members: [example] })))
    : entriesOf(causes);
  const secrets = secretsIn(valuesAround(entries.slice(0, 1000).map(({ example }) => example)));
  const known = searchableSecrets([...knownSecrets(), ...secrets]);

  const blocks: string[] = [];
  const shown: ShownDifference[] = [];
  const notes = new Set<string>();
  let [lines, bytes, listed, counted] = [1, 0, 0, 0];
  for (const entry of entries) {
    const { block, values } = withholding({ known }, () => formatEntry(entry, style));
    lines += block.length + 1;
    bytes += block.reduce((sum, line) => sum + byteLength(line) + 1, 1);
    const isOver = lines > MAX_LINES || bytes > MAX_BYTES;
    if (isOver && !style.expand && blocks.length > 0) break;
    blocks.push((isOver && !style.expand ? shorten(block) : block).join('\n'));
    if (!isOver || shown.length === 0)
      shown.push({ steps: stepsOf(entry.example), lines: isOver ? shorten(values) : values });
    for (const note of notesOn(entry.example)) notes.add(note);
    const order = blocks.length <= 3 ? orderNote(entry) : undefined;
    if (order) notes.add(withholding({ known }, () => withhold(order)));
    const size = entry.members.length * (1 + (entry.covers?.length ?? 0));
    listed += entry.members.length > 1 ? 1 : size;
    counted += size;
  }

  const isCut = counted < differences.length;
  const found = count(Math.min(differences.length, MAX_DIFFERENCES), 'difference');
  const total = [
    differences.length > MAX_DIFFERENCES ? `More than ${found}` : found,
    ...countOfCauses(causes, entries),
  ].join(', ');
  const legend = `(${style.minus(left)}, ${style.plus(right)})`;
  const cut = isCut ? `… and ${count(differences.length - counted, 'more difference')}. ` : '';
  const footer =
    listed < differences.length ? [style.dim(`${cut}${style.howToExpand} lists every difference.`)] : [];
  const sides = withholding({ known }, () => sideBySide(shown));
  return {
    text: [`${total} ${legend}`, ...blocks, ...notes, ...footer].join('\n\n'),
    sides: { expected: bounded(sides.expected), actual: bounded(sides.actual) },
  };
}

/** Said only where the report has fewer blocks than there are differences. */
function countOfCauses(causes: readonly Cause[], entries: readonly Entry[]): string[] {
  const covered = new Set(entries.flatMap(({ covers = [] }) => covers.map(({ example }) => example)));
  if (covered.size === 0 && entries.every(({ members }) => members.length === 1)) return [];
  return [count(causes.filter(({ members }) => !covered.has(members[0]!)).length, 'cause')];
}

/** What the rules around a difference have to add, such as an option that they may lack. */
function notesOn(difference: Difference): string[] {
  const notes = [];
  for (let { place } = detailOf(difference); place; place = place.parent) {
    const note = bodyOf(place.container.expected)?.note?.(place.container.actual);
    if (note) notes.push(note);
  }
  return notes;
}

/** Cuts a first difference that is over the limit by itself. Colour goes, since a cut could leave it switched on. */
function shorten(block: readonly string[]): string[] {
  const lines = block.slice(0, 12);
  const width = Math.floor(MAX_BYTES / 3 / lines.length) - 4;
  return [
    ...lines.map(withoutColor).map((line) => (line.length > width ? `${line.slice(0, width)}…` : line)),
    ...(block.length > 12 ? ['  …'] : []),
  ];
}

/** Nesting takes more lines than a path does. */
function bounded(text: string): string {
  let bytes = 0;
  const lines = text.split('\n');
  const end = lines.findIndex((line, index) => index >= 198 || (bytes += byteLength(line) + 1) > 15_000);
  return end < 0 ? text : [...lines.slice(0, end), '…'].join('\n');
}

/** In UTF-8, at most. jsdom has no TextEncoder, and a browser no Buffer. */
function byteLength(text: string): number {
  return text.length + 2 * (text.match(/[^\0-\x7f]/g)?.length ?? 0);
}

/** The values of some differences, and all that these lie in. */
function valuesAround(differences: readonly Difference[]): Set<unknown> {
  const values = new Set<unknown>();
  for (const difference of differences) {
    values.add(difference.expected).add(difference.actual);
    for (let { place } = detailOf(difference); place; place = place.parent)
      values.add(place.container.expected).add(place.container.actual);
  }
  return values;
}
