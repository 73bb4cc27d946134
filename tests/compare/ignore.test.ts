import { dontCare, partial, unordered } from 'kobold-matchers';
import { matches, places, range, shuffled, verdictTable } from '../support/reports.js';

const key = Symbol('key');
const stamped = (at) => range(30, (id) => ({ at: at + id, id }));

verdictTable([
  ['another value', { meta: { etag: 1 } }, { meta: { etag: 2 } }, true, { ignore: 'meta.etag' }],
  ['a key on the expected side only', { a: 1 }, {}, true, { ignore: ['a'] }],
  ['a key on the actual side only', {}, { a: 1 }, true, { ignore: ['a'] }],
  ['a sibling', { meta: { etag: 1, n: 1 } }, { meta: { etag: 2, n: 2 } }, false, { ignore: 'meta.etag' }],
  ['the same name elsewhere', { etag: 1 }, { etag: 2 }, false, { ignore: 'meta.etag' }],
  ['a missing parent', { meta: { etag: 1 } }, {}, false, { ignore: 'meta.etag' }],
  ['* for an index', { items: [{ id: 1 }] }, { items: [{ id: 2 }] }, true, { ignore: 'items.*.id' }],
  ['* for two keys', { a: { b: { id: 1 } } }, { a: { b: { id: 2 } } }, false, { ignore: '*.id' }],
  ['* for no key', { id: 1 }, { id: 2 }, false, { ignore: '*.id' }],
  [
    '** for any depth',
    { t: 1, a: [{ b: { t: 1 } }] },
    { t: 2, a: [{ b: { t: 2 } }] },
    true,
    { ignore: '**.t' },
  ],
  [
    '** before a path that is met only in part',
    { a: { c: 1 } },
    { a: { c: 2 } },
    false,
    { ignore: '**.a.b' },
  ],
  ['two paths', { a: 1, b: 1 }, { a: 2, b: 2 }, true, { ignore: ['a', 'b'] }],
  ['a path as a report prints it', [{ l: [1, 2] }], [{ l: [1, 3] }], true, { ignore: '[0].l[1]' }],
  ['a longer index in brackets', range(12), [...range(11), 0], true, { ignore: '[11]' }],
  ['beside a path as a report prints it', [{ l: [1, 2] }], [{ l: [0, 2] }], false, { ignore: '[0].l[1]' }],
  ['another index', [1, 2], [3, 2], false, { ignore: '1' }],
  ['an element that one side lacks', [1, 2], [1], true, { ignore: '1' }],
  ['an element beyond the ignored one', [1], [1, 2, 3], false, { ignore: '1' }],
  ['a key with a dot', { 'a.b': [1] }, { 'a.b': [2] }, true, { ignore: [['a.b', 0]] }],
  ['a literal * in an array of keys', { a: 1 }, { a: 2 }, false, { ignore: [['*']] }],
  ['a symbol', { [key]: 1 }, { [key]: 2 }, true, { ignore: [[key]] }],
  [
    'keys of a Map',
    new Map([
      ['a', 1],
      ['b', 1],
    ]),
    new Map([
      ['a', 2],
      ['c', 1],
    ]),
    true,
    { ignore: ['a', 'b', 'c'] },
  ],
  ['inside a Set', new Set([{ t: 1 }]), new Set([{ t: 2 }]), true, { ignore: '*.t' }],
  ['inside scopes', partial(unordered({ a: { t: 1 } })), { a: { t: 2 }, b: 0 }, true, { ignore: 'a.t' }],
  ['inside a JSON string', { p: dontCare.json({ t: 1 }) }, { p: '{"t":2}' }, true, { ignore: 'p.t' }],
  [
    'the field that would index the rows',
    stamped(0),
    shuffled(stamped(100)),
    true,
    { ignore: '*.at', ordered: false },
  ],
  [
    'that field, at one index',
    stamped(0),
    stamped(0).with(3, { at: -1, id: 3 }),
    true,
    { ignore: '3.at', ordered: false },
  ],
  [
    'that field, at another index',
    stamped(0),
    stamped(0).with(4, { at: -1, id: 4 }),
    false,
    { ignore: '3.at', ordered: false },
  ],
  [
    'that field, at an index of two digits',
    stamped(0),
    stamped(0).with(13, { at: -1, id: 13 }),
    true,
    { ignore: '13.at', ordered: false },
  ],
  ['a whole element of an unordered list', [9, 1, 2], [8, 2, 1], true, { ignore: '0', ordered: false }],
  ['every element of an unordered list', { l: [1] }, { l: [2, 3] }, true, { ignore: 'l.*', ordered: false }],
]);

it('keeps ignored places out of the differences', () => {
  const expected = { at: 1, gone: 1, l: [{ at: 1, n: 1 }, 2] };
  const actual = { at: 2, extra: 1, l: [{ at: 2, n: 2 }] };
  expect(places(expected, actual, { ignore: ['**.at', 'gone', 'extra', 'l.1'] })).toEqual(['changed l.0.n']);
});

describe('a Map with object keys', () => {
  const map = (key, value) => new Map([[key, value]]);
  it.each([
    ['*.t', map({ k: 1 }, { t: 1 }), map({ k: 1 }, { t: 2 }), true],
    ['*.t', map({ k: 1 }, { t: 1, u: 1 }), map({ k: 1 }, { t: 2, u: 2 }), false],
    ['*.t', map({ t: 1 }, 0), map({ t: 2 }, 0), false],
    ['**.t', map({ t: 1 }, { t: 1 }), map({ t: 2 }, { t: 2 }), true],
    ['*', map({ k: 1 }, 1), map({ k: 2 }, 2), true],
    ['0', map({ k: 1 }, 1), map({ k: 1 }, 2), false],
    ['*.mapValue', map({ k: 1 }, 1), map({ k: 1 }, 2), false],
  ])('takes one step from the Map to a value: %s', (ignore, expected, actual, verdict) => {
    expect(matches(expected, actual, { ignore })).toBe(verdict);
  });
});
