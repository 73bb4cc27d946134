import { capture, dontCare } from 'kobold-matchers';
import {
  expectTypeError,
  matches,
  places,
  range,
  report,
  shuffled,
  verdictTable,
} from '../support/reports.js';

describe("the runner's asymmetric matchers", () => {
  const set = (...members) => ({ s: new Set(members) });
  verdictTable([
    ['any', { a: expect.any(Number) }, { a: 1 }, true],
    ['any, of another type', { a: expect.any(Number) }, { a: '1' }, false],
    ['anything, for an absent key', { a: expect.anything() }, {}, false],
    ['in an unordered list', [expect.any(Number), 4], [4, 5], true, { ordered: false }],
    [
      'in many unordered rows',
      range(20, (n) => ({ id: expect.closeTo(n) })),
      shuffled(range(20, (id) => ({ id }))),
      true,
      { ordered: false },
    ],
    [
      'a rule inside objectContaining',
      expect.objectContaining({ a: dontCare.number() }),
      { a: 1, b: 2 },
      true,
    ],
    ['objectContaining and a key that it requires', expect.objectContaining({ a: undefined }), {}, false],
    ['equal Sets inside objectContaining', expect.objectContaining(set(1)), set(1), true],
    ['other Sets inside objectContaining', expect.objectContaining(set(1)), set(2), false],
    ['equal Sets inside arrayContaining', expect.arrayContaining([set(1), set(1)]), [0, set(1)], true],
    ['other Sets inside arrayContaining', expect.arrayContaining([0, set(1)]), [0, set(2)], false],
    ['equal Sets inside not.objectContaining', expect.not.objectContaining(set(1)), set(1), false],
    ['other Sets inside not.objectContaining', expect.not.objectContaining(set(1)), set(2), true],
    ['equal Sets inside not.arrayContaining', expect.not.arrayContaining([set(1)]), [set(1)], false],
    ['other Sets inside not.arrayContaining', expect.not.arrayContaining([set(1)]), [set(2)], true],
    // Only Jest has arrayOf.
    ...(expect.arrayOf
      ? [
          ['equal Sets inside arrayOf', expect.arrayOf(set(1)), [set(1), set(1)], true],
          ['other Sets inside arrayOf', expect.arrayOf(set(1)), [set(1), set(2)], false],
          ['other Sets inside not.arrayOf', expect.not.arrayOf(set(1)), [set(2)], true],
        ]
      : []),
    ['objectContaining and null', expect.objectContaining({ a: 1 }), null, false],
    ['arrayContaining, which tells 0 from -0', expect.arrayContaining([0]), [-0], false],
    ['arrayContaining nothing, and an object', expect.arrayContaining([]), {}, true],
    ["a plugin's matcher with a list as its sample", { sample: [1], asymmetricMatch: () => true }, [2], true],
    ['an inverse that passes', expect.not.objectContaining({ a: 1 }), { a: 2 }, true],
    ['an inverse that fails', expect.not.objectContaining({ a: 1 }), { a: 1 }, false],
    ["a plugin's matcher that passes", { asymmetricMatch: (value) => value === 1 }, 1, true],
    ["a plugin's matcher that fails", { asymmetricMatch: (value) => value === 1 }, 2, false],
    ['data with that key', { asymmetricMatch: 1 }, { asymmetricMatch: 1 }, true],
  ]);

  it('hands a tester for Sets and Maps to a matcher that takes testers', () => {
    const asking = (sample) => ({
      asymmetricMatch: (actual, testers) => testers.at(-1)(sample, actual) ?? 'no opinion' === sample,
    });
    expect([
      matches(asking(new Set([1])), new Set([1])),
      matches(asking(new Set([1])), new Set([2])),
    ]).toEqual([true, false]);
    const hidden = () =>
      new (class {
        get a() {
          return 1;
        }
      })();
    const opinionOn = (sample, actual) => {
      let opinion;
      matches({ asymmetricMatch: (_, testers) => (opinion = testers.at(-1)(sample, actual)) }, 0);
      return opinion;
    };
    expect(opinionOn(hidden(), hidden())).toBe(false);
    for (const sample of [
      1,
      { equals() {} },
      [],
      dontCare,
      new (class {
        a = 1;
      })(),
    ])
      expect(opinionOn(sample, sample)).toBeUndefined();
  });

  it('names the field inside objectContaining', () => {
    expect(places({ u: expect.objectContaining({ a: 1, b: 2 }) }, { u: { a: 1, b: 3, c: 4 } })).toEqual([
      'changed u.b',
    ]);
  });

  it('prints them readably', () => {
    expect(report([expect.any(Number), expect.stringContaining('x')], ['a', 'b'])).toMatch(
      /- Any<Number>[^]*- StringContaining "x"/,
    );
  });

  it('refuses an async one', () => {
    expectTypeError(
      () => matches({ asymmetricMatch: async () => false }, 1),
      'is async. A pattern must answer at once.',
    );
  });
});

describe('addEqualityTesters', () => {
  class Litres {
    constructor(amount, unit = 1) {
      Object.assign(this, { amount, unit });
    }
  }
  const isLitres = (value) => value instanceof Litres;
  const isShout = (value) => typeof value === 'string' && value.startsWith('!');

  beforeAll(() => {
    expect.addEqualityTesters([
      function (a, b, testers) {
        return isLitres(a) && isLitres(b)
          ? this.equals(a.amount * a.unit, b.amount * b.unit, testers)
          : undefined;
      },
      (a, b) => (isShout(a) && isShout(b) ? a.toLowerCase() === b.toLowerCase() : undefined),
      (a, b) => (a?.never && b?.never ? false : undefined),
    ]);
  });

  const names = (prefix) => range(20, (n) => ({ name: `${prefix}${n}` }));
  verdictTable([
    ['a tester that agrees', { v: new Litres(1000) }, { v: new Litres(1, 1000) }, true],
    ['a tester that does not', new Litres(1), new Litres(1, 1000), false],
    ['a tester that overrules equal fields', { never: true }, { never: true }, false],
    ['a tester of primitives', ['!a', 'b'], ['b', '!A'], true, { ordered: false }],
    ['rows that the index would keep apart', names('!a'), shuffled(names('!A')), true, { ordered: false }],
    ['rows that no tester equates', names('!a'), shuffled(names('!b')), false, { ordered: false }],
  ]);

  it('reports only the row that no tester equates', () => {
    expect(places(names('!a'), names('!A').with(3, { name: '!B3' }), { ordered: false })).toEqual([
      'changed 3.name',
    ]);
  });

  it('sees that a tester makes a capture ambiguous', () => {
    const pattern = (id) => [...names('x'), { name: '!a', id }, { name: '!A', id: dontCare }];
    const actual = [...names('x'), { name: '!a', id: 1 }, { name: '!A', id: 2 }];
    expectTypeError(() => matches(pattern(capture()), actual, { ordered: false }), 'it is ambiguous');
  });
});
