import * as library from 'kobold-matchers';
import { orRefusal, SiteRefusal } from '../../src/auto/edit/refusal.js';
import { markerOf } from '../../src/compare/marker.js';
import { modeOf } from '../../src/compare/options.js';
import { mendDeepMatch } from '../../src/matchers/auto-deep-match.js';
import { LiteralMerger } from '../../src/update/merge/merge-literals.js';
import { editSource } from '../../src/update/propose.js';
import { SourceFile } from '../../src/update/source/source-file.js';

/** When the runs are said to take place. */
export const PERIOD = { start: Date.parse('2020-06-15T12:00:30Z'), end: Date.parse('2020-06-15T12:00:40Z') };

const NAMES = ['auto', 'capture', 'dontCare', 'exact', 'ordered', 'partial', 'unordered'];
const IMPORT = `import { ${NAMES.join(', ')} } from 'kobold-matchers';\n`;

/** What a test process records of `auto(pattern)` and a value. The pattern is source, and may use the variable `one`. */
export function executionOf(pattern, actual, options?) {
  const values = NAMES.map((name) => library[name]);
  const marker = markerOf(new Function('one', ...NAMES, `return auto(${pattern});`)(1, ...values));
  const { isEmpty } = marker;
  if (library.compare(marker.pattern, actual, options) === 'match')
    return { isEmpty, outcome: { kind: 'passed' } };
  const plan = orRefusal(() => mendDeepMatch(marker, actual, modeOf(options)));
  const outcome =
    plan instanceof SiteRefusal
      ? { kind: 'refused', reason: plan.message }
      : { kind: 'edit', edit: plan.edit };
  return JSON.parse(JSON.stringify({ isEmpty, outcome }));
}

/** The place of an offset, as a stack frame has it. */
export const siteAt = (source, offset) => new SourceFile('a.ts', source).placeOf(offset);

/** The edited source, or the reasons of its refusals. Each site is `{ site, runs }`. */
export function editSites(source, sites) {
  const file = new SourceFile('a.ts', source);
  const { text, refused } = editSource('a.ts', file, sites, new LiteralMerger(PERIOD));
  return refused.length > 0 ? `Refused: ${refused.map(({ reason }) => reason).join('\n')}` : text;
}

/** The same for the last `auto(` of a source, with the executions of each run. */
export const editFile = (source, ...runs) =>
  editSites(source, [{ site: siteAt(source, source.lastIndexOf('auto(')), runs }]);

/** The pattern after the update, or its refusal. */
export function editPattern(pattern, ...runs) {
  const result = editFile(`${IMPORT}auto(${pattern});`, ...runs);
  return result.startsWith(IMPORT) ? result.slice(`${IMPORT}auto(`.length, -');'.length) : result;
}

/**
 * Tests rows of `[name, inside auto, the value in each run, result, options?]`. A result is the new source, or a RegExp
 * for the reason of a refusal.
 */
export function editTable(rows) {
  for (const [name, pattern, actuals, result, options] of rows) {
    it(name, () => {
      const text = editPattern(pattern, ...actuals.map((actual) => [executionOf(pattern, actual, options)]));
      if (typeof result === 'string') return expect(text).toBe(result);
      expect(text).toMatch(/^Refused: /);
      expect(text).toMatch(result);
    });
  }
}
