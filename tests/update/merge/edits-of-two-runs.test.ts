import { editTable } from '../support.js';

const id = (n) => `123e4567-e89b-42d3-a456-42661417400${n}`;
const twice = (make) => [make(1), make(2)];

describe('an edit that the two runs do not share is refused', () => {
  editTable([
    [
      'a key that is gone in the first run only',
      '{ a: 1, b: 1 }',
      [{ a: 2 }, { a: 2, b: 1 }],
      /the keys differ/,
    ],
    [
      'a key that is gone in the second run only',
      '{ a: 1, b: 1 }',
      [{ a: 2, b: 1 }, { a: 2 }],
      /the keys differ/,
    ],
    ['a key that is new in the second run only', '{ a: 1 }', [{ a: 2 }, { a: 2, b: 1 }], /the keys differ/],
    [
      'a new order in each run',
      '[1, 2, 3]',
      [
        [2, 1, 3],
        [1, 3, 2],
      ],
      /the order differs .* Write unordered/,
    ],
    [
      'another element that is gone in each run',
      'unordered([1, 2])',
      [[1], [2]],
      /elements that vary would take the place of literals/,
    ],
    ['a length, in one run', '[1]', [[1], [1, 2]], /the length differs/],
    [
      'an element',
      '[1, 2]',
      [
        [1, 3],
        [1, 4],
      ],
      /\[1]: the value differs .* Write dontCare.number\(\)/,
    ],
    ['a value in a scope, in one run', 'partial({ a: 1 })', [{ a: 1 }, { a: 2 }], /: a: the value differs/],
    [
      'an entry of a Map that is replaced by one with a new id',
      "new Map([['a', 1]])",
      twice((n) => new Map([['b', id(n)]])),
      /a literal is never turned into a rule/,
    ],
  ]);
});

describe('an edit that they share is written', () => {
  editTable([
    ['a key that is gone in both', '{ a: 1, b: 1 }', twice(() => ({ a: 1 })), '{ a: 1 }'],
    [
      'a new entry with a new id',
      "new Map([['a', 1]])",
      twice(
        (n) =>
          new Map([
            ['a', 1],
            ['b', id(n)],
          ]),
      ),
      "new Map([['a', 1], ['b', dontCare.uuid()]])",
    ],
  ]);
});
