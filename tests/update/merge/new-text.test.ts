import { editTable } from '../support.js';

const id = (n) => `123e4567-e89b-42d3-a456-42661417400${n}`;
const NOW = ['2020-06-15T12:00:31Z', '2020-06-15T12:00:39Z'];

describe('values that differ between the runs', () => {
  editTable([
    ['a UUID and another text', '', [id(1), 'none'], 'dontCare.string()'],
    ['two URLs', '', [new URL('http://a.test'), new URL('http://b.test')], 'dontCare'],
    [
      "an error's message",
      '',
      [new Error('a'), new Error('b')],
      "partial({ name: 'Error', message: dontCare.string() })",
    ],
    [
      'one member of a Set',
      '',
      [new Set(['a', id(1)]), new Set(['a', id(2)])],
      "new Set(['a', dontCare.uuid()])",
    ],
    ['a key in the second run only', '', [{ a: 1 }, { a: 1, b: 1 }], /the keys differ/],
    ['an array and a Set', '', [[1], new Set([1])], /the value differs .* dontCare.oneOf/],
    ['a number and NaN', '', [1, NaN], /the value differs/],
    ['a Date and an invalid one', '', [new Date(0), new Date(NaN)], /the value differs/],
    ['a URL and a RegExp', '', [new URL('http://a.test'), /a/], /the value differs/],
    [
      'an error and an empty object',
      'partial({ a: 1 })',
      [{ a: new Error('a') }, { a: {} }],
      /a: the value differs/,
    ],
    [
      'the keys of a Map',
      '',
      [
        new Map([
          [id(1), 1],
          [id(2), 2],
        ]),
        new Map([
          [id(3), 1],
          [id(4), 2],
        ]),
      ],
      /the keys of a Map differ/,
    ],
  ]);
});

describe('a list in another order', () => {
  editTable([
    [
      'with a new id among its texts',
      '',
      [
        ['a', 'b', id(1)],
        [id(2), 'a', 'b'],
      ],
      "unordered(['a', 'b', dontCare.uuid()])",
    ],
    [
      'with a new number, where any order is allowed',
      '',
      [
        [1, 2, 8],
        [9, 1, 2],
      ],
      '[1, 2, dontCare.number()]',
      { ordered: false },
    ],
    [
      'with a time of the run',
      '',
      [
        ['a', NOW[0]],
        [NOW[1], 'a'],
      ],
      "unordered(['a', dontCare.iso8601()])",
    ],
    [
      'whose inner lists are in another order too',
      '',
      [
        [
          [1, 2],
          [2, 3],
        ],
        [
          [3, 2],
          [2, 1],
        ],
      ],
      'unordered([[1, 2], [2, 3]])',
    ],
    [
      'in which two rows are nearest to the same row',
      '',
      [
        [
          { a: 1, b: 1, c: 1 },
          { a: 1, b: 2, c: 2 },
        ],
        [
          { a: 2, b: 2, c: 3 },
          { a: 1, b: 1, c: 2 },
        ],
      ],
      `unordered([
  { a: 1, b: 1, c: dontCare.number() },
  { a: dontCare.number(), b: 2, c: dontCare.number() },
])`,
    ],
    [
      'whose rows each changed a little',
      '',
      [[1, 2, 3].map((a) => ({ a, b: a, id: id(a) })), [2, 3, 1].map((a) => ({ a, b: a, id: id(a + 3) }))],
      `unordered([
  { a: 1, b: 1, id: dontCare.uuid() },
  { a: 2, b: 2, id: dontCare.uuid() },
  { a: 3, b: 3, id: dontCare.uuid() },
])`,
    ],
    [
      "is never a Map's key and value",
      '',
      [new Map([['a', 'b']]), new Map([['b', 'a']])],
      'new Map([[dontCare.string(), dontCare.string()]])',
    ],
  ]);
});

describe('a time that is the same in both runs, which last from 12:00:30 to 12:00:40', () => {
  const row = (name, time, result = `'${time}'`) => [name, '', [time, time], result];
  editTable([
    row('just before them', '2020-06-15T12:00:28Z'),
    row('just after them', '2020-06-15T12:00:42Z'),
    row('rounded up', '2020-06-15T12:00:40.500Z', 'dontCare.iso8601()'),
    row('without its seconds', '2020-06-15T12:00Z', "dontCare.iso8601({ seconds: 'optional' })"),
    row('with a zone of hours alone', '2020-06-15T14:00:35+02', 'dontCare.iso8601()'),
    row('the start of their day', '2020-06-15T00:00:00.000Z', 'dontCare.iso8601()'),
    row('the start of another day', '2020-06-12T00:00:00.000Z'),
  ]);
});
