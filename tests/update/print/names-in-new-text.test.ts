import { LiteralMerger } from '../../../src/update/merge/merge-literals.js';
import { editSource } from '../../../src/update/propose.js';
import { SourceFile } from '../../../src/update/source/source-file.js';
import { editFile, executionOf, PERIOD, siteAt } from '../support.js';

const from = (names, module = 'kobold-matchers') => `import { ${names} } from '${module}';\n`;
const RULES = '[dontCare.number(), dontCare.number()]';
const RENAMED = RULES.replaceAll('dontCare', 'koboldDontCare');

/** Fills the source's `auto()` with two rules. */
const withRules = (source) => editFile(source, [executionOf('', [1, 2])], [executionOf('', [3, 4])]);

it.each([
  ['once', `${from('auto')}auto();`, `${from('auto, dontCare')}auto(${RULES});`],
  [
    'before a type',
    `${from('auto, type Rule')}auto();`,
    `${from('auto, dontCare, type Rule')}auto(${RULES});`,
  ],
  [
    'before the rest of a require',
    "const { auto, ...rest } = require('kobold-matchers');\nauto();",
    `const { auto, dontCare, ...rest } = require('kobold-matchers');\nauto(${RULES});`,
  ],
  [
    "under another name, beside another library's",
    `${from('auto')}${from('dontCare', 'other')}auto();`,
    `${from('auto, dontCare as koboldDontCare')}${from('dontCare', 'other')}auto(${RENAMED});`,
  ],
  [
    'under another name, where a parameter hides it',
    `${from('auto, dontCare')}(dontCare) => auto();`,
    `${from('auto, dontCare, dontCare as koboldDontCare')}(dontCare) => auto(${RENAMED});`,
  ],
  [
    'under another name, where only its type is imported',
    `${from('auto, type dontCare')}auto();`,
    `${from('auto, dontCare as koboldDontCare, type dontCare')}auto(${RENAMED});`,
  ],
  [
    'under another name in a require',
    "const { auto } = require('kobold-matchers');\n(dontCare) => auto();",
    `const { auto, dontCare: koboldDontCare } = require('kobold-matchers');\n(dontCare) => auto(${RENAMED});`,
  ],
  [
    'with await import, after one',
    "const { auto } = await import('./ours');\nauto();",
    `const { auto } = await import('./ours');\nconst { dontCare } = await import('kobold-matchers');\nauto(${RULES});`,
  ],
  [
    'with require, in a script',
    'auto();',
    `const { dontCare } = require('kobold-matchers');\nauto(${RULES});`,
  ],
])('imports a rule %s', (_, before, after) => expect(withRules(before)).toBe(after));

it('uses the rules of the module that auto comes from', () => {
  const imports = from('auto, dontCare', './ours');
  expect(withRules(`${imports}auto();`)).toBe(`${imports}auto(${RULES});`);
});

it('imports nothing for a site that is refused', () => {
  const source = `${from('auto')}auto([0, one]);`;
  const runs = [1, 2].map((n) => [executionOf('[0, one]', [{ n }, 2])]);
  const sites = [{ site: siteAt(source, source.indexOf('auto(')), runs }];
  const { text, refused } = editSource(
    'a.ts',
    new SourceFile('a.ts', source),
    sites,
    new LiteralMerger(PERIOD),
  );
  expect([text, refused]).toEqual([
    source,
    [{ place: 'a.ts:2:1', reason: expect.stringContaining('`one`') }],
  ]);
});

describe('a global', () => {
  const withSet = (source) => editFile(source, [executionOf('', new Set())]);

  it.each([
    ['a var in an inner block', '{ var Set; }\nauto();'],
    ['a caught error', 'try {} catch (Set) { auto(); }'],
    ['a parameter with a default', '(Set = 1) => auto();'],
    ['a rest parameter', '(...Set) => auto();'],
    ['an element', 'const [, Set] = list;\nauto();'],
  ])('is reached through globalThis where %s hides it', (_, source) =>
    expect(withSet(source)).toContain('auto(new globalThis.Set())'),
  );

  it('keeps its name where nothing hides it', () => {
    expect(withSet('{ let Set; }\nauto();')).toContain('auto(new Set())');
  });
});
