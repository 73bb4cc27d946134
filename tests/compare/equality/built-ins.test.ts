import { TZDate } from '@date-fns/tz';
import Decimal from 'decimal.js';
import { auto, capture } from 'kobold-matchers';
import Long from 'long';
import { differences, expectTypeError, matches, verdictTable } from '../../support/reports.js';

const PARTIAL = { hash: 'existing' };
const TAG = Symbol('tag');
const { assign } = Object;

describe('fields on a built-in', () => {
  const withHole = (fields?) => assign(new Array(2), { 1: 'b' }, fields);
  verdictTable([
    ['an extra field on a list with a hole', [undefined, 'b'], withHole({ total: 2 }), false],
    ['the same field on lists with a hole', withHole({ total: 2 }), withHole({ total: 2 }), true],
    ['a lacking field on a list with a hole', withHole({ total: 2 }), withHole(), false],
    ['an ignored extra field on a list', [1], assign([1], { total: 1 }), true, { ignore: 'total' }],
    ['an extra symbol', {}, { [TAG]: 1 }, false],
    ['an ignored extra symbol', {}, { [TAG]: 1 }, true, { ignore: [[TAG]] }],
    ["a list with an object's prototype", {}, Object.setPrototypeOf([], Object.prototype), false],
  ]);

  const kinds = [
    ['a list', () => [1], () => [1], 'meta'],
    ['a list, under a symbol', () => [1], () => [1], TAG],
    [
      'a list with a named field, under a symbol',
      () => assign([1], { n: 1 }),
      () => assign([1], { n: 1 }),
      TAG,
    ],
    ['an Error', () => new Error('a'), () => new Error('a'), 'meta'],
    ['a Date', () => new Date(0), () => new Date(0), 'meta'],
    ['a zoned Date', () => new Date(0), () => new TZDate(0, 'Asia/Tokyo'), 'meta'],
    ['a boxed number', () => Object(1), () => Object(1), 'meta'],
    ['a RegExp', () => /a/, () => /a/, 'meta'],
  ];
  for (const [name, pattern, value, key] of kinds) {
    const pair = [assign(pattern(), { [key]: { a: 1 } }), assign(value(), { [key]: { a: 1, b: 2 } })];
    verdictTable([
      [`an extra key in a field of ${name}`, ...pair, false],
      [`an extra key in a field of ${name}, under partial`, ...pair, true, PARTIAL],
    ]);
  }
});

describe('a plain pattern for an object that is more than its fields', () => {
  const long = Long.fromNumber(7);
  verdictTable([
    ['all the fields of a Date', { a: 1 }, assign(new Date(0), { a: 1 }), false],
    ['a copy of a Long', { ...long }, long, true],
    ['a copy of another Long', { ...long, low: 8 }, long, false],
    ['a copy of a Long, but for an ignored field', { ...long, low: 8 }, long, true, { ignore: 'low' }],
    ['a list for a decimal', [], new Decimal(1), false],
  ]);

  it('binds a capture in the copy of a Long', () => {
    const low = capture();
    expect(long).toDeepMatch({ ...long, low });
    expect(low.value).toBe(7);
  });
});

describe('the reason for a mismatch', () => {
  const BY_IDENTITY = 'it cannot be looked into, so it matches only itself';
  const query = new URLSearchParams('a=1');
  it.each([
    ['a RegExp and a string', /a/, 'a', expect.stringContaining('write dontCare.string(regexp)')],
    ['a RegExp and a number', /1/, 1, undefined],
    ['an object and a string', {}, 'a', undefined],
    ['two functions', () => 1, () => 1, BY_IDENTITY],
    ['a function and a number', () => 1, 1, undefined],
    ['a number and a function', 1, () => 1, undefined],
    ['two WeakMaps', new WeakMap(), new WeakMap(), BY_IDENTITY],
    ['a WeakMap and a WeakSet', new WeakMap(), new WeakSet(), undefined],
    ['a Map and a WeakMap', new Map(), new WeakMap(), undefined],
    [
      'keys and a Map',
      { a: 1, b: 2 },
      new Map([['a', 1]]),
      'it is a map, so its pattern is a new Map([[key, value]])',
    ],
    ['keys and a query', { a: '1' }, query, 'its entries are not keys; match Object.fromEntries() of it'],
    ['no keys and a query', {}, query, undefined],
    ['keys and a Date', { a: 1 }, new Date(0), undefined],
    ['keys and a promise', { a: 1 }, Promise.resolve(), 'a promise, not its value; await it first'],
  ])('of %s', (_, expected, actual, reason) => {
    expect(differences(expected, actual).map((one) => one.reason)).toEqual([reason]);
  });

  it.each([
    ['keys and a Date', { a: 1 }, new Date(0), 'it has none of the keys that the pattern names'],
    ['no keys and a Date', {}, new Date(0), undefined],
    ['two promises', Promise.resolve(1), Promise.resolve(1), BY_IDENTITY],
  ])('of %s, under partial', (_, expected, actual, reason) => {
    expect(differences(expected, actual, PARTIAL).map((one) => one.reason)).toEqual([reason]);
  });
});

it('refuses an auto() inside a pattern, though the verdict stops before it', () => {
  expectTypeError(() => matches([1, 2, auto(3)], []), 'auto() stands only as the whole pattern');
});
