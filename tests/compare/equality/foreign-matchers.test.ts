import Decimal from 'decimal.js';
import { List } from 'immutable';
import { verdictTable } from '../../support/reports.js';

describe("a runner's container", () => {
  // With a library's value in the sample, the runner is not asked, and the engine decides alone.
  const price = new Decimal(1);
  const [narrow, wide] = [{ a: 1 }, { a: 1, b: 2 }].map((row) => ({ price, row }));
  verdictTable([
    ['a key that holds undefined', expect.objectContaining({ a: undefined }), { a: undefined }, true],
    [
      "an absent key beside a library's value",
      expect.objectContaining({ price, a: undefined }),
      { price },
      false,
    ],
    [
      'equal lists that are stored in two ways',
      expect.objectContaining({ ids: List([1]) }),
      { ids: List([0, 1]).shift() },
      true,
    ],
    ['an extra key below objectContaining', expect.objectContaining(narrow), wide, false],
    ['an extra key below not.objectContaining', expect.not.objectContaining(narrow), wide, true],
    ['an extra key below arrayContaining', expect.arrayContaining([narrow]), [wide], false],
    ['-0 for 0, which the runner tells apart', expect.objectContaining({ a: 0 }), { a: -0 }, false],
    ['the negation of that', expect.not.objectContaining({ a: 0 }), { a: -0 }, true],
    // Vitest has no arrayOf.
    ...(expect.arrayOf ? [['an extra key below arrayOf', expect.arrayOf(narrow), [wide], false]] : []),
  ]);
});

describe("a user's matcher", () => {
  const hasId = { asymmetricMatch: (value) => 'id' in value };
  const finds = { asymmetricMatch: (text) => /a/.exec(text) };
  const withSample = (fields) => ({ sample: { a: 1 }, asymmetricMatch: () => true, ...fields });
  verdictTable([
    ['a plain one that accepts an object', hasId, { id: 1 }, true],
    ['a plain one that refuses an object', hasId, {}, false],
    ['one that answers with an object', finds, 'a', true],
    ['one that answers with null', finds, 'b', false],
    ['one with a sample of its own', withSample({ toString: () => 'SameKeys' }), { a: 2 }, true],
    ['one with a sample and no toString', withSample({ toString: undefined }), { a: 2 }, true],
  ]);
});

describe('the testers that a matcher is given', () => {
  class Page {
    size = 1;
    #rows;
    constructor(rows) {
      this.#rows = rows;
    }
    *[Symbol.iterator]() {
      yield* this.#rows;
    }
  }
  const byTesters = (pattern) => ({
    asymmetricMatch: (value, testers) => testers.some((tester) => tester(pattern, value)),
  });
  verdictTable([
    ['equal decimals', byTesters(new Decimal(1)), new Decimal('1.0'), true],
    ['other decimals', byTesters(new Decimal(1)), new Decimal(2), false],
    ['instances that yield the same', byTesters(new Page([1])), new Page([1]), true],
    ['instances that do not', byTesters(new Page([1])), new Page([2]), false],
  ]);
});
