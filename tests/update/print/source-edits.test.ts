import { SourceFile } from '../../../src/update/source/source-file.js';
import { editFile, editPattern, editSites, editTable, executionOf, siteAt } from '../support.js';

/** For a source that is not the pattern as it ran. */
const update = (source, ran, actual) => editPattern(source, [executionOf(ran, actual)]);

it.each([
  ['another value', '{ a: 5 }', '{ a: 1 }', { a: 2 }],
  ['another length', '[1, 5]', '[1]', [2]],
])('refuses a source that has %s than the pattern that ran', (_, source, ran, actual) =>
  expect(update(source, ran, actual)).toMatch(/^Refused: .*the source is not what the test ran with/),
);

it.each([
  ['a class of its own', 'new Money(1)', '[1]', 2],
  ["a call of another class's from", 'Money.from(1)', '[1]', 2],
  ['a subclass of Set', 'new Tags([1])', 'new Set([1])', new Set([1, 2])],
  ['a variable in a Date', 'new Date(one)', 'new Date(1)', new Date(2)],
  ['a computed key in an object that is replaced', '{ [one]: 1 }', '{ 1: 1 }', 2],
])('refuses to edit %s', (_, source, ran, actual) =>
  expect(update(source, ran, actual)).toMatch(/^Refused: the mismatch is in `.*`, which is no literal/),
);

it('edits inside type assertions', () => {
  expect(update('{ a: 1 as number } satisfies Row', '{ a: 1 }', { a: 2 })).toBe(
    '{ a: 2 as number } satisfies Row',
  );
});

describe('a key that goes while another comes', () => {
  editTable([
    ['with another value', '{ a: 1, z: 0 }', [{ z: 0, b: 2 }], '{ z: 0, b: 2 }'],
    ['beside a second new key', '{ a: 1, z: 0 }', [{ z: 0, b: 1, c: 2 }], '{ z: 0, b: 1, c: 2 }'],
    ['beside a second key that goes', '{ a: 1, c: 2, z: 0 }', [{ z: 0, b: 1 }], '{ z: 0, b: 1 }'],
    ['in brackets', "{ ['a']: 1, z: 0 }", [{ z: 0, b: 1 }], '{ z: 0, b: 1 }'],
  ]);
});

describe('a list with a spread', () => {
  editTable([
    ['whose elements move', '[1, 2, ...[3]]', [[2, 1, 3]], /the mismatch is in `...\[3]`/],
    ['whose first spread element differs', '[0, ...[1], ...[2]]', [[0, 5, 2]], /or between two/],
    ['whose last spread element differs', '[0, ...[1], ...[2]]', [[0, 1, 5]], /or between two/],
  ]);
});

describe('the layout of new text', () => {
  const text = (length) => 'x'.repeat(length);
  const fill = (source, actual) => editFile(source, [executionOf('', actual)]);

  it('fills a line of 100 characters, and breaks a longer one', () => {
    expect(fill('auto();', [text(89)])).toBe(`auto(['${text(89)}']);`);
    expect(fill('auto();', [text(90)])).toBe(`auto([\n  '${text(90)}',\n]);`);
  });

  it('does not count a comment at the end of the line', () => {
    expect(fill(`auto(); // ${text(100)}`, [1])).toBe(`auto([1]); // ${text(100)}`);
  });

  it('has no trailing comma in a file that has none', () => {
    expect(fill('use([\n  1\n]);\nauto();', [text(90)])).toContain(`auto([\n  '${text(90)}'\n]);`);
  });

  it('does not take its quotes from JSX attributes', () => {
    expect(fill(`use('a', <a b="c" d="e" />);\nauto();`, 'f')).toContain("auto('f')");
  });

  it('escapes what a runner would take for a source map', () => {
    expect(fill('auto();', ['sourceMapping', 'URL=a'].join(''))).toBe("auto('sourceMappingURL\\x3da');");
  });
});

describe('two sites in a file', () => {
  const at = (source, offset, execution) => ({ site: siteAt(source, offset), runs: [[execution]] });

  it('are both edited, in whatever order they ran', () => {
    const source = 'auto(1); auto(1);';
    expect(editSites(source, [at(source, 9, executionOf('1', 3)), at(source, 0, executionOf('1', 2))])).toBe(
      'auto(2); auto(3);',
    );
  });

  it('are not both edited if one is inside the other', () => {
    const source = 'auto([1, check(auto(1))]);';
    const sites = [at(source, 0, executionOf('[1, 0]', [2, 0])), at(source, 15, executionOf('1', 2))];
    expect(editSites(source, sites)).toMatch(/^Refused: it is inside another auto\(\)/);
  });
});

it('accepts an edited text only if it has no new syntax error', () => {
  const file = new SourceFile('a.ts', 'let a; let a;');
  expect(file.parsesAsWell('let a; let a; use(a);')).toBe(true);
  expect(file.parsesAsWell('let a; let a; let a;')).toBe(false);
  expect(file.parsesAsWell('let a = (;')).toBe(false);
});
