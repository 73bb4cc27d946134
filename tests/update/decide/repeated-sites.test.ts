import { editPattern, editSites, executionOf, siteAt } from '../support.js';

const DISAGREE = /^Refused: it ran more than once in one run.* the values disagree/;

const update = (pattern, ...runs) =>
  editPattern(pattern, ...runs.map((values) => values.map((value) => executionOf(pattern, value))));

describe('a site with two cases that need different edits is refused', () => {
  it.each([
    ['in a value', '{ a: 1 }', { a: 2 }, { a: 3 }],
    ['in a key that is gone', '{ a: 1, b: 1 }', { a: 1 }, { b: 1 }],
    ['in a new key', '{}', { a: 1 }, { a: 2 }],
    ['in a new element', '[]', [1], [2]],
    ['in an element', '[1]', [2], [3]],
    ['in the element that is gone', '[1, 2]', [1], [2]],
    ['in a scope', 'partial({ a: 1 })', { a: 2 }, { a: 3 }],
    ['for an empty auto()', '', 1, 2],
  ])('%s', (_, pattern, one, other) => expect(update(pattern, [one, other])).toMatch(DISAGREE));

  it('if only one of the runs has both', () => {
    expect(update('', [1, 2], [1])).toMatch(DISAGREE);
    expect(update('', [1], [1, 2])).toMatch(DISAGREE);
  });

  it('if two runners give its call different places', () => {
    const source = 'auto(1);';
    const at = (offset, value) => ({ site: siteAt(source, offset), runs: [[executionOf('1', value)]] });
    expect(editSites(source, [at(0, 2), at(4, 3)])).toMatch(DISAGREE);
    expect(editSites(source, [at(0, 2), at(4, 2)])).toBe('auto(2);');
  });
});

it('writes cases that differ only in the order of their keys, or of a Set', () => {
  expect(
    update('', [
      { a: 1, b: 2 },
      { b: 2, a: 1 },
    ]),
  ).toBe('{ a: 1, b: 2 }');
  expect(update('', [new Set([1, 2]), new Set([2, 1])])).toBe('new Set([1, 2])');
});

it('refuses a site that only one of two runs reached', () => {
  expect(update('1', [], [2])).toBe('Refused: it ran only in the second of the two runs');
  expect(update('1', [2], [])).toBe('Refused: it ran only in the first of the two runs');
});

it('leaves a site whose retry passed, and edits one whose retries all failed alike', () => {
  const failed = executionOf('1', 2);
  const retried = { ...failed, outcome: { kind: 'retried', attempt: failed.outcome } };
  expect(editPattern('1', [retried, executionOf('1', 1)])).toBe('1');
  expect(editPattern('1', [retried, failed])).toBe('2');
});
