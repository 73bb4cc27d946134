import { editTable } from '../../update/support.js';

const id = (n) => `${n}23e4567-e89b-42d3-a456-426614174000`;
const mapOf = (object) => new Map(Object.entries(object));

describe('a Set or a Map', () => {
  editTable([
    [
      'that was empty',
      '[new Set(), new Map()]',
      [[new Set([1]), mapOf({ a: 1 })]],
      "[new Set([1]), new Map([['a', 1]])]",
    ],
    [
      'keeps a rule whose entry is gone',
      "new Map([['a', dontCare.number()]])",
      [new Map()],
      /the entry is gone, but it has a rule/,
    ],
    [
      'keeps an optional entry that is absent',
      "new Map([['a', dontCare.optional(1)], ['b', 1]])",
      [mapOf({ b: 2 })],
      "new Map([['a', dontCare.optional(1)], ['b', 2]])",
    ],
    [
      'gains no entry under partial',
      "partial(new Map([['a', 1]]))",
      [mapOf({ a: 2, b: 2 })],
      "partial(new Map([['a', 2]]))",
    ],
    [
      'does not lose its last entry under partial',
      "partial(new Map([['a', 1]]))",
      [mapOf({ b: 1 })],
      /an empty one would check nothing/,
    ],
    [
      'finds an object key exactly, also under partial',
      'partial(new Map([[{ a: 1 }, 1]]))',
      [
        new Map([
          [{ a: 1, b: 1 }, 2],
          [{ a: 1 }, 3],
        ]),
      ],
      'partial(new Map([[{ a: 1 }, 3]]))',
    ],
  ]);
});

describe('a list', () => {
  editTable([
    [
      'moves its elements inside ordered',
      'unordered([ordered([1, 2])])',
      [[[2, 1]]],
      'unordered([ordered([2, 1])])',
    ],
    [
      'keeps the rule of a row whose only literal is its id',
      '[{ id: 1, n: dontCare }]',
      [[{ id: 2, n: 0 }]],
      '[{ id: 2, n: dontCare }]',
    ],
    [
      'keeps the rule of a row without an id',
      '[{ a: 1, b: 1, n: dontCare }]',
      [[{ a: 2, b: 2, n: 0 }]],
      '[{ a: 2, b: 2, n: dontCare }]',
    ],
    [
      'does not pair by an id that two rows have',
      '[/* x */ { id: 1, a: 1, b: 1, c: 1 }]',
      [
        [
          { id: 1, a: 9, b: 9, c: 9 },
          { id: 1, a: 1, b: 1, c: 2 },
        ],
      ],
      '[{ id: 1, a: 9, b: 9, c: 9 }, /* x */ { id: 1, a: 1, b: 1, c: 2 }]',
    ],
    [
      'follows a row without an id that moved and changed',
      '[{ a: 1, b: 1, c: 1, n: dontCare }, 5, 6]',
      [[5, 6, { a: 1, b: 1, c: 2, n: 0 }]],
      '[5, 6, { a: 1, b: 1, c: 2, n: dontCare }]',
    ],
    [
      'does not take a different row elsewhere for one that moved',
      '[{ a: 1, b: 1, n: dontCare }, 5, 6]',
      [[5, 6, { x: 2, y: 2, z: 2 }]],
      /the pattern's element \[0] is gone/,
    ],
    [
      'breaks a tie in the same way in any order',
      'unordered([{ n: 0, a: 1 }])',
      [
        [
          { n: 0, a: 2 },
          { n: 0, a: 3 },
        ],
        [
          { n: 0, a: 3 },
          { n: 0, a: 2 },
        ],
      ],
      'unordered([{ n: 0, a: 2 }, { n: 0, a: 3 }])',
    ],
    [
      'breaks a tie in the same way whatever its new ids are',
      'unordered([{ id: dontCare.uuid(), a: 1 }])',
      [
        [
          { id: id(1), a: 2 },
          { id: id(2), a: 3 },
        ],
        [
          { id: id(4), a: 2 },
          { id: id(3), a: 3 },
        ],
      ],
      'unordered([{ id: dontCare.uuid(), a: 2 }, { id: dontCare.uuid(), a: 3 }])',
    ],
  ]);
});

describe('an object', () => {
  editTable([
    ['is replaced by a list', '{ a: {} }', [{ a: [1] }], '{ a: [1] }'],
    [
      'with a mismatch under a symbol',
      "{ [Symbol.for('a')]: 1 }",
      [{ [Symbol.for('a')]: 2 }],
      /the mismatch is under a symbol/,
    ],
    ['that is an error', "new Error('a')", [1], /does not match the Error in the pattern/],
  ]);
});
