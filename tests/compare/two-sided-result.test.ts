import { compare, containing, DontCare, dontCare, partial, unordered } from 'kobold-matchers';
import { differences, expectTypeError } from '../support/reports.js';

const rows = [
  { a: 1, b: 2 },
  { a: 3, b: 4 },
];
const otherRows = [
  { a: 2, b: 2 },
  { a: 3, b: 5 },
];
const key = Symbol('key');

it.each([
  ['primitives', 1, 2, {}, [1, 2]],
  [
    'keys on one side',
    { a: 1, b: 2 },
    { b: 3, c: 4 },
    {},
    [
      { a: 1, b: 2, c: undefined },
      { a: undefined, b: 3, c: 4 },
    ],
  ],
  [
    'one element',
    [1, 2, 3],
    [1, 4, 3],
    {},
    [
      ['_', 2, '_'],
      ['_', 4, '_'],
    ],
  ],
  [
    'a shorter list',
    [1, 2, 3],
    [1, 2],
    {},
    [
      ['_', '_', 3],
      ['_', '_'],
    ],
  ],
  ['a longer list', [1], [1, 2], {}, [['_'], ['_', 2]]],
  [
    'nested rows',
    {
      a: [
        { a: 1, b: 2 },
        { c: 3, d: 4 },
      ],
    },
    {
      a: [
        { a: 2, b: 2 },
        { c: 4, d: 4 },
      ],
    },
    {},
    [{ a: [{ a: 1 }, { c: 3 }] }, { a: [{ a: 2 }, { c: 4 }] }],
  ],
  [
    'ordered rows',
    rows,
    otherRows,
    {},
    [
      [{ a: 1 }, { b: 4 }],
      [{ a: 2 }, { b: 5 }],
    ],
  ],
  ['unordered rows', rows, otherRows, { ordered: false }, [rows, otherRows]],
  [
    'unordered numbers',
    [1, 2, 3],
    [3, 9, 1],
    { ordered: false },
    [
      ['_', 2, '_'],
      ['_', 9, '_'],
    ],
  ],
  ['existing keys', { a: 1 }, { a: 1, b: 2 }, { hash: 'existing' }, 'match'],
  [
    'a rule that passes',
    { at: new DontCare({ rule: 'iso8601_datetime' }) },
    { at: '2013-06-25T10:32:00Z' },
    {},
    'match',
  ],
  ['a rule that fails', { id: dontCare }, { id: null }, {}, [{ id: dontCare }, { id: null }]],
  [
    'scopes',
    partial({ a: 1, l: unordered([1, 2]) }),
    { a: 1, l: [3, 1], z: 0 },
    {},
    [{ l: ['_', 2] }, { l: [3, '_'] }],
  ],
  [
    'a Map',
    new Map([
      ['a', 1],
      ['b', 2],
      ['c', 3],
    ]),
    new Map([
      ['a', 1],
      ['b', 5],
      ['d', 4],
    ]),
    {},
    [
      new Map([
        ['b', 2],
        ['c', 3],
      ]),
      new Map([
        ['b', 5],
        ['d', 4],
      ]),
    ],
  ],
  [
    'a Map with object keys',
    new Map([
      [{ k: 1 }, 1],
      [{ k: 2 }, 2],
    ]),
    new Map([
      [{ k: 2 }, 2],
      [{ k: 1 }, 3],
    ]),
    {},
    [new Map([[{ k: 1 }, 1]]), new Map([[{ k: 1 }, 3]])],
  ],
  ['a Set', new Set([1, 2]), new Set([2, 3]), {}, [new Set([1]), new Set([3])]],
  ['a symbol key', { a: 1, [key]: 1 }, { a: 1, [key]: 2 }, {}, [{ [key]: 1 }, { [key]: 2 }]],
  [
    'an ignored element',
    [1, 2, 3],
    [1, 5, 4],
    { ignore: '1' },
    [
      ['_', '_', 3],
      ['_', '_', 4],
    ],
  ],
  ['different kinds', { a: [] }, { a: {} }, {}, [{ a: [] }, { a: {} }]],
])('gives the exact result for %s', (_, expected, actual, options, result) => {
  expect(compare(expected, actual, options)).toStrictEqual(result);
});

it('keeps a rule that holds patterns whole', () => {
  const rule = containing([1]);
  const [expected, actual] = compare({ l: rule }, { l: [2] });
  expect(expected.l).toBe(rule);
  expect(actual).toStrictEqual({ l: [2] });
});

it('lists the differences out of sight of enumeration', () => {
  const result = compare({ a: [1], b: 1, d: dontCare.uuid() }, { a: [2], c: 1, d: 5 });
  expect(Object.keys(result)).toEqual(['0', '1']);
  expect(result.differences).toStrictEqual([
    { path: ['a', 0], kind: 'changed', expected: 1, actual: 2 },
    { path: ['b'], kind: 'missing', expected: 1, actual: undefined },
    { path: ['d'], kind: 'changed', expected: dontCare.uuid(), actual: 5, reason: 'not a string' },
    { path: ['c'], kind: 'unexpected', expected: undefined, actual: 1 },
  ]);
});

it("never takes a literal '_' for a match", () => {
  expect(differences(['_', 1], ['x', 1])).toStrictEqual([
    { path: [0], kind: 'changed', expected: '_', actual: 'x' },
  ]);
  expect(differences(['_'], [])).toStrictEqual([
    { path: [0], kind: 'missing', expected: '_', actual: undefined },
  ]);
});

it('keeps a __proto__ key as data', () => {
  const [expected] = compare(JSON.parse('{"__proto__":{"a":1}}'), {});
  expect(Object.getOwnPropertyDescriptor(expected, '__proto__').value).toEqual({ a: 1 });
  expect(expected.a).toBeUndefined();
});

it.each([
  [{ order: false }, 'Unknown option "order". Use: hash, ordered, ignore.'],
  [{ hash: 'partial' }, `Option "hash" must be 'full' or 'existing', not "partial".`],
  [{ ordered: 'no' }, 'Option "ordered" must be true or false, not "no".'],
  [null, 'Expected an object of options, not null. Use: hash, ordered, ignore.'],
  [['id'], 'Expected an object of options, not ["id"].'],
  [{ ignore: 3 }, 'Option "ignore" must be a path or an array of paths, not 3.'],
  [{ ignore: [/a/] }, 'has the path /a/, but a path is a string'],
  [{ ignore: 'a..b' }, 'has the path "a..b", which has an empty key'],
  [{ ignore: '**.**' }, 'which leaves nothing to compare'],
  [{ ignore: [[]] }, 'has the path [], which is empty'],
  [{ ignore: [['a', {}]] }, 'whose keys must be strings, numbers or symbols'],
])('refuses the options %j', (options, message) => {
  expectTypeError(() => compare(1, 1, options), message);
});
