import { editSites, executionOf } from '../support.js';

const NOT_FOUND = /^Refused: the stack trace leads to no call of auto\(\) here/;
const JEST_29_WRAPPER = '({"Object.<anonymous>":function(module,exports,require,__dirname,__filename,jest){';

const update = (source, site, execution = executionOf('', 2)) =>
  editSites(source, [{ site, runs: [[execution]] }]);

it('refuses a call whose argument is not the one that ran', () => {
  expect(update('auto(1);', { line: 1, column: 1 })).toMatch(NOT_FOUND);
  expect(update('auto();', { line: 1, column: 1 }, executionOf('1', 2))).toMatch(NOT_FOUND);
});

it('says nothing of a site that passed, even if its call is not found', () => {
  expect(update('other(1);', { line: 1, column: 1 }, executionOf('1', 1))).toBe('other(1);');
});

it('refuses a line number that U+2028 lets lead to two calls', () => {
  expect(update("'\u2028';\nauto();\nauto();", { line: 3, column: 1 })).toMatch(
    /^Refused: the file holds U\+2028/,
  );
});

describe('where Jest has no source map', () => {
  it('takes a place whose offset agrees with the file', () => {
    expect(update('a;\nauto();', { line: 2, column: 1, unmappedOffset: 3 })).toBe('a;\nauto(2);');
  });

  it("allows for Jest 29's wrapper on the first line", () => {
    const { length } = JEST_29_WRAPPER;
    expect(update('auto();', { line: 1, column: length + 1, unmappedOffset: length })).toBe('auto(2);');
  });

  it('refuses a place in code that was transformed', () => {
    expect(update('a;\nauto();', { line: 2, column: 1, unmappedOffset: 14 })).toMatch(
      /^Refused: Jest ran a transformed file without a source map/,
    );
  });
});
