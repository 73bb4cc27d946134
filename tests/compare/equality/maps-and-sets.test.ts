import { OrderedMap, OrderedSet } from 'immutable';
import { dontCare } from 'kobold-matchers';
import { differences, places, verdictTable } from '../../support/reports.js';

const PARTIAL = { hash: 'existing' };

describe('a Map', () => {
  const key = { id: 1 };
  const mapOf = (fields, ...entries) => new Map([...Object.entries(fields), ...entries]);
  verdictTable([
    ['the very same object as a key', mapOf({}, [key, 1]), mapOf({}, [key, 1]), true],
    ['that key with another value', mapOf({}, [key, 1]), mapOf({}, [key, 2]), false],
    ['an extra key beside it', mapOf({}, [key, 1]), mapOf({ at: 5 }, [key, 1]), false],
    ['an ignored key beside it', mapOf({}, [key, 1]), mapOf({ at: 5 }, [key, 1]), true, { ignore: 'at' }],
  ]);

  it('is reported without its ignored keys', () => {
    const [expected, actual] = [mapOf({ other: 1, lacking: 1, n: 1 }), mapOf({ other: 2, n: 2 })];
    expect(places(expected, actual, { ignore: ['other', 'lacking'] })).toEqual(['changed n']);
  });

  it('has an entry reported at its position among all the entries', () => {
    expect(places(mapOf({ a: 1 }, [key, 1]), mapOf({ a: 1 }, [key, 2]))).toEqual(['changed 1.mapValue']);
  });
});

describe('a map that keeps its order', () => {
  const mapOf = (...keys) => OrderedMap(keys.map((key) => [key, 0]));
  const [one, two, three] = [1, 2, 3].map((id) => () => ({ id }));
  verdictTable([
    ['object keys in one order', mapOf(one(), two()), mapOf(one(), two()), true],
    ['object keys in another order', mapOf(one(), two()), mapOf(two(), one()), false],
    ['some of the object keys, in order', mapOf(one(), three()), mapOf(one(), two(), three()), true, PARTIAL],
    [
      'some of the object keys, out of order',
      mapOf(three(), one()),
      mapOf(one(), two(), three()),
      false,
      PARTIAL,
    ],
    ['an extra key that has more fields', mapOf(one()), mapOf({ id: 1, v: 2 }, one()), true, PARTIAL],
    ['a key with more fields', mapOf(one()), mapOf({ id: 1, v: 2 }), false],
    ['that key under partial', mapOf(one(), two()), mapOf({ id: 1, v: 2 }, three(), two()), true, PARTIAL],
    ['that key out of order', mapOf(one(), two()), mapOf(two(), { id: 1, v: 2 }), false, PARTIAL],
    ['a key that must be absent', OrderedMap({ a: 0, b: dontCare.absent() }), mapOf('a'), true],
    ['an ignored key in another place', mapOf('at', 'a'), mapOf('a', 'at'), true, { ignore: 'at' }],
  ]);

  it('has its order reported only if nothing else differs', () => {
    expect(places(OrderedMap({ a: 1, b: 1 }), OrderedMap({ b: 1, a: 2 }))).toEqual(['changed a']);
  });
});

describe('a set that keeps its order', () => {
  verdictTable([
    ['another order', OrderedSet([1, 2]), OrderedSet([2, 1]), false],
    ['another order, under unordered', OrderedSet([1, 2]), OrderedSet([2, 1]), true, { ordered: false }],
    ['a member with an extra key', OrderedSet([{ a: 1 }]), OrderedSet([{ a: 1, b: 2 }]), false],
    ['that member under partial', OrderedSet([{ a: 1 }]), OrderedSet([{ a: 1, b: 2 }]), true, PARTIAL],
  ]);
});

describe('names with values', () => {
  const query = (text) => new URLSearchParams(text);
  // The Headers of some DOM libraries are not sorted by name.
  class UnsortedHeaders extends URLSearchParams {}
  Object.defineProperty(UnsortedHeaders.prototype, Symbol.toStringTag, { value: 'Headers' });
  verdictTable([
    ['a query in another order', query('a=1&b=2'), query('b=2&a=1'), false],
    ['that query under partial', query('a=1&b=2'), query('b=2&a=1'), true, PARTIAL],
    ['headers in another order', new UnsortedHeaders('a=1&b=2'), new UnsortedHeaders('b=2&a=1'), true],
  ]);

  it('are reported by name, and a single value without a list around it', () => {
    expect(differences(query('a=1'), query('a=2&b=3'))).toEqual([
      { path: ['a'], kind: 'changed', expected: '1', actual: '2' },
      { path: ['b'], kind: 'unexpected', expected: undefined, actual: '3' },
    ]);
  });
});
