import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { flatten, projectKeys, safeMerge, symbolizeKeys } from 'kobold-matchers/helpers';

const seeded = { seed: 6, numRuns: 300 };
const key = fc.constantFrom('x', '_x', '__x', 'y', '0', '', '_proto__', '__proto__', 'constructor');
const objectOf = (value) =>
  fc
    .array(fc.tuple(key, value), { maxLength: 6 })
    .map((entries) => Object.freeze(Object.fromEntries(entries)));
const flat = objectOf(fc.integer());
const nested = objectOf(fc.oneof(fc.integer(), objectOf(fc.oneof(fc.integer(), flat))));

/** Every value with its key, less the underscores in front. */
const leaves = (object) =>
  Object.entries(object)
    .flatMap(([name, value]) =>
      typeof value === 'object' ? leaves(value) : `${name.replace(/^_+/, '')}=${value}`,
    )
    .sort();

describe('projectKeys', () => {
  it('keeps the given keys, and leaves an absent one absent', () => {
    expect(Object.entries(projectKeys({ a: 1, b: 2, c: undefined }, ['c', 'a', 'z', 'toString']))).toEqual([
      ['c', undefined],
      ['a', 1],
    ]);
  });

  it('lets keep drop a key', () => {
    expect(projectKeys({ a: 1, b: 2, c: 3 }, ['a', 'b', 'c'], (k, v) => k !== 'a' && v !== 3)).toEqual({
      b: 2,
    });
  });

  it('reads symbols and the getters of a class', () => {
    const tag = Symbol('tag');
    class User {
      [tag] = 1;
      get name() {
        return 'Ada';
      }
    }
    expect(projectKeys(new User(), ['name', tag])).toEqual({ name: 'Ada', [tag]: 1 });
  });

  it('treats __proto__ as data', () => {
    const result = projectKeys(JSON.parse('{"__proto__":{"a":1}}'), ['__proto__']);
    expect(JSON.stringify(result)).toBe('{"__proto__":{"a":1}}');
    expect(Object.keys(projectKeys({}, ['__proto__']))).toEqual([]);
  });
});

describe('safeMerge', () => {
  it.each([
    ['a taken key', { x: 1 }, { x: 2 }, { x: 1, _x: 2 }],
    ['a taken new name', { x: 1, _x: 2 }, { x: 3 }, { x: 1, _x: 2, __x: 3 }],
    ['a free key of b keeps its name', { x: 1 }, { x: 2, _x: 3 }, { x: 1, __x: 2, _x: 3 }],
    ['key order is of no account', { x: 1, _x: 2 }, { _x: 4, x: 3 }, { x: 1, _x: 2, __x: 3, ___x: 4 }],
    ['undefined takes a key', { x: undefined }, { x: 2 }, { x: undefined, _x: 2 }],
    ['inherited names are free', {}, { toString: 1 }, { toString: 1 }],
  ])('%s', (_reason, a, b, expected) => {
    expect(safeMerge(a, b)).toStrictEqual(expected);
  });

  it('loses no value and renames only what is taken', () => {
    fc.assert(
      fc.property(flat, flat, (a, b) => {
        const merged = safeMerge(a, b);
        expect(leaves(merged)).toEqual([...leaves(a), ...leaves(b)].sort());
        for (const [name, value] of Object.entries({ ...b, ...a })) expect(merged[name]).toBe(value);
        expect(Object.getPrototypeOf(merged)).toBe(Object.prototype);
      }),
      seeded,
    );
  });
});

describe('flatten', () => {
  it('lets shallower keys keep their names, across branches too', () => {
    expect(flatten({ n: { x: 2 }, x: 1 })).toEqual({ x: 1, _x: 2 });
    expect(flatten({ a: { b: { x: 1 } }, c: { x: 2 } })).toEqual({ x: 2, _x: 1 });
  });

  it('keeps whole what is not a plain object', () => {
    const values = {
      list: [{ x: 1 }],
      at: new Date(0),
      map: new Map(),
      none: null,
      own: new (class Money {})(),
    };
    expect(flatten({ values })).toStrictEqual(values);
  });

  it('opens plain objects of another realm or with no prototype', () => {
    const bare = Object.assign(Object.create(null), { y: 2 });
    expect(flatten({ foreign: runInNewContext('({ x: 1 })'), bare })).toEqual({ x: 1, y: 2 });
  });

  it('takes a shared object twice', () => {
    const address = { zip: 1 };
    expect(flatten({ billing: address, shipping: address })).toEqual({ zip: 1, _zip: 1 });
  });

  it('names a cycle', () => {
    const order = { customer: { last: {} } };
    order.customer.last.by = order.customer;
    expect(() => flatten(order)).toThrow(
      'cannot flatten a cycle: "customer.last.by" refers back to "customer"',
    );
    expect(() => flatten(order.customer)).toThrow('"last.by" refers back to the object itself');
  });

  it('has no depth limit', () => {
    let deep = { x: 1 };
    for (let level = 0; level < 20_000; level++) deep = { deep };
    expect(flatten(deep)).toEqual({ x: 1 });
  });

  it('loses no value', () => {
    fc.assert(
      fc.property(nested, (object) => {
        const result = flatten(object);
        expect(leaves(result)).toEqual(leaves(object));
        expect(Object.values(result).every(Number.isInteger)).toBe(true);
        for (const [name, value] of Object.entries(object)) {
          if (typeof value === 'number') expect(result[name]).toBe(value);
        }
      }),
      seeded,
    );
  });
});

describe('symbolizeKeys', () => {
  it('converts one level and keeps symbols', () => {
    const own = Symbol('own');
    const result = symbolizeKeys(Object.freeze({ a: { b: 1 }, ['__proto__']: 2, [own]: 3 }));
    expect(result).toStrictEqual({ [Symbol.for('a')]: { b: 1 }, [Symbol.for('__proto__')]: 2, [own]: 3 });
  });
});

describe('bad input', () => {
  const s = Symbol.for('s');
  it.each([
    ['projectKeys: the first argument must be an object with keys, got Null', () => projectKeys(null, [])],
    ['projectKeys: keys must be an array, got String', () => projectKeys({}, 'id')],
    ['a key must be a string, a number or a symbol, got Array', () => projectKeys({}, [['id']])],
    ['keep must be a function, got Boolean', () => projectKeys({}, [], true)],
    ['keep must not be async', () => projectKeys({ a: 1 }, ['a'], async () => false)],
    ['safeMerge: the second argument must be an object with keys, got Map', () => safeMerge({}, new Map())],
    ['safeMerge: the key Symbol(s) occurs twice', () => safeMerge({ [s]: 1 }, { [s]: 2 })],
    ['flatten: the argument must be an object with keys, got Array', () => flatten([])],
    ['the object has both "s" and Symbol.for("s")', () => symbolizeKeys({ s: 1, [s]: 2 })],
  ])('%s', (message, call) => {
    expect(call).toThrow(message);
  });
});
