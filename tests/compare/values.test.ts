import { Readable } from 'node:stream';
import { runInNewContext } from 'node:vm';
import Decimal from 'decimal.js';
import { List, Map as ImmutableMap } from 'immutable';
import { dontCare } from 'kobold-matchers';
import { matches, report, verdictTable } from '../support/reports.js';
import { runner } from '../support/runner.js';
import { Secret } from '../support/secret.js';

const existing = { hash: 'existing' };
const key = Symbol('key');
const withFields = (value, fields) => Object.assign(value, fields);
const hiddenField = (name, value) => Object.defineProperty({}, name, { value });
const form = (...entries) =>
  entries.reduce((data, [name, value]) => (data.append(name, value), data), new FormData());

function detached() {
  const buffer = new ArrayBuffer(1);
  structuredClone(buffer, { transfer: [buffer] });
  return buffer;
}

class User {
  name;
  constructor(name) {
    this.name = name;
  }
  get initial() {
    return this.name[0];
  }
  greet() {}
}

describe('primitives and fields', () => {
  verdictTable([
    ['NaN', NaN, NaN, true],
    ['0 and -0', 0, -0, true],
    ['a number and its text', 1, '1', false],
    ['a number and a bigint', 1n, 1, false],
    ['a huge number and a bigint, outside JSON', 2n ** 60n, 2 ** 60, false],
    ['the same, with options', 2n ** 60n, 2 ** 60, false, {}],
    ['null and undefined', null, undefined, false],
    ['an object and null', {}, null, false],
    ['an expected undefined and an absent key', { a: undefined }, {}, true],
    ['an absent key and an actual undefined', {}, { a: undefined }, true],
    ['null and an absent key', { a: null }, {}, false],
    ['an absent key and null', {}, { a: null }, false],
    ['an expected undefined that is there', { a: undefined }, { a: 1 }, false, existing],
    ['an undefined key that hides an extra one from a count', { a: undefined }, { b: 1 }, false],
    ['keys in another order', { a: 1, b: 2, c: 3 }, { c: 3, a: 1, b: 2 }, true],
    ['values swapped with their keys', { a: 1, b: 2 }, { b: 1, a: 2 }, false],
    ['an extra key at the front', { a: 1 }, { z: 0, a: 1 }, false],
    ['equal symbol keys', { [key]: [1] }, { [key]: [1] }, true],
    ['a symbol key with another value', { [key]: 1 }, { [key]: 2 }, false],
    ['an extra symbol key', {}, { [key]: 1 }, false],
    ['an extra symbol key, with existing', {}, { [key]: 1 }, true, existing],
    ['a missing symbol key', { [key]: 1 }, {}, false, existing],
    ['non-enumerable symbols', hiddenField(key, 1), hiddenField(key, 2), true],
    ['a non-enumerable actual key', { a: 1 }, hiddenField('a', 1), true],
    ['a non-enumerable expected key', hiddenField('a', 1), { a: 1 }, false],
    [
      'a non-enumerable key that hides a getter',
      { initial: 'A' },
      Object.defineProperty(new User('Ada'), 'initial', { value: 'A' }),
      true,
      existing,
    ],
    [
      'a getter of a prototype without one',
      { a: 1 },
      Object.create(Object.defineProperty(Object.create(null), 'a', { get: () => 1 })),
      true,
    ],
    [
      'a getter of a class with isPrototypeOf',
      { a: 1 },
      new (class {
        get a() {
          return 1;
        }
        isPrototypeOf() {}
      })(),
      true,
    ],
    ['a key of Object.prototype', { toString: dontCare }, {}, false],
    ['the __proto__ getter', JSON.parse('{"__proto__":{}}'), {}, false],
    ['no prototype', { a: 1 }, withFields(Object.create(null), { a: 1 }), true],
    ['an empty prototype', Object.create(Object.create(null)), {}, true],
    ['inherited enumerable keys', withFields(Object.create({ x: 1 }), { a: 1 }), { a: 1 }, true],
    ['an empty pattern and a number', { n: {} }, { n: 7 }, false, existing],
    ['an empty pattern and an array', {}, [], false, existing],
    ['an array and an array-like', [1], { 0: 1, length: 1 }, false],
    ['existing at depth', { a: [{ b: 1 }] }, { a: [{ b: 1, c: 2 }], d: 3 }, true, existing],
    ['list lengths, with existing', [1], [1, 2], false, existing],
    ['a hole and undefined', new Array(1), [undefined], true],
    ['undefined and no element', [undefined], [], false],
    ['a named field of an expected array', withFields([1], { total: 1 }), [1], false],
    ['a named field of an actual array', [1], withFields([1], { total: 1 }), false],
    ['a named field of an actual array, with existing', [1], withFields([1], { total: 1 }), true, existing],
    [
      'a named field beside a symbol, with existing',
      withFields([1], { a: 1 }),
      withFields([1], { a: 1, b: 2 }),
      true,
      existing,
    ],
    ['equal named fields of arrays', withFields([1], { total: 1 }), withFields([1], { total: 1 }), true],
    ['a named field behind a hole', new Array(1), withFields(new Array(1), { total: 1 }), false],
    ['a field that only looks like an index', [], withFields([], { 4294967295: 1 }), false],
    ['a symbol field of an array', [1], withFields([1], { [key]: 1 }), false],
    [
      'a symbol field beside a named one',
      withFields([], { a: 1 }),
      withFields([], { a: 1, [key]: 1 }),
      false,
    ],
  ]);
});

describe('built-ins', () => {
  const error = (message, fields?, options?) => withFields(new Error(message, options), fields);
  verdictTable([
    ['equal dates', new Date(5), new Date(5), true],
    ['other dates', new Date(5), new Date(6), false],
    ['invalid dates', new Date(NaN), new Date(NaN), true],
    ['a date and its time', new Date(5), 5, false],
    ['an empty pattern and a date', {}, new Date(5), false, existing],
    ['a date and an empty object', new Date(5), {}, false],
    ['a field on a date', new Date(5), withFields(new Date(5), { zone: 'UTC' }), false],
    [
      "a user's class that is called Map",
      new (class Map {
        size = 1;
      })(),
      { size: 1 },
      true,
    ],
    ['equal RegExps', /a/g, /a/g, true],
    ['other flags', /a/g, /a/i, false],
    ['another source', /a/, /b/, false],
    ['a field on a RegExp', /a/, withFields(/a/, { x: 1 }), false],
    ['a RegExp and a text that it fits', /a/, 'a', false],
    ['equal boxes', Object('ab'), Object('ab'), true],
    ['boxed NaN', Object(NaN), Object(NaN), true],
    ['boxed zeros', Object(0), Object(-0), true],
    ['other boxes', Object(1), Object(2), false],
    ['a box and its value', Object(1), 1, false],
    ['a field on a box', Object(1), withFields(Object(1), { x: 1 }), false],
    ['a Set and a number', { t: new Set(['x']) }, { t: 7 }, false, existing],
    ['Sets in another order', new Set([1, { a: 1 }]), new Set([{ a: 1 }, 1]), true],
    ['Sets as multisets', new Set([[1], [1], [2]]), new Set([[1], [2], [2]]), false],
    ['a rule in a Set', new Set([dontCare, 4]), new Set([4, 5]), true],
    ['a larger Set', new Set([1]), new Set([1, 2]), false, existing],
    ['the order of a list inside a Set', new Set([[1, 2]]), new Set([[2, 1]]), false],
    ['a Set and an array', new Set([1]), [1], false],
    ['a field on a Set', new Set(), withFields(new Set(), { x: 1 }), false],
    ['a Map and its clone', new Map([['k', 1]]), structuredClone(new Map([['k', 1]])), true],
    ['another Map value', new Map([['k', 1]]), new Map([['k', 2]]), false],
    ['an extra Map key', new Map(), new Map([['k', 1]]), false],
    ['an extra Map key, with existing', new Map(), new Map([['k', 1]]), true, existing],
    ['a Map key holding undefined', new Map([['k', undefined]]), new Map(), false],
    ['an optional Map key', new Map([['k', dontCare.optional(1)]]), new Map(), true],
    ['a required Map key', new Map([['k', dontCare]]), new Map(), false],
    [
      'object keys',
      new Map([
        [{ k: 1 }, 1],
        [{ k: 1 }, 2],
      ]),
      new Map([
        [{ k: 1 }, 2],
        [{ k: 1 }, 1],
      ]),
      true,
    ],
    ['another object key', new Map([[{ k: 1 }, 1]]), new Map([[{ k: 2 }, 1]]), false],
    [
      'an extra object key',
      new Map([[{ k: 1 }, 1]]),
      new Map([
        [{ k: 1 }, 1],
        [{}, 1],
      ]),
      false,
    ],
    [
      'an extra object key, with existing',
      new Map([[{ k: 1 }, 1]]),
      new Map([
        [{ k: 1 }, 1],
        [{}, 1],
      ]),
      true,
      existing,
    ],
    ['a missing object key, with existing', new Map([[{ k: 1 }, 1]]), new Map(), false, existing],
    [
      'a rule as a key',
      new Map([
        ['a', 1],
        [dontCare.string(), 1],
      ]),
      new Map([
        ['a', 1],
        ['b', 1],
      ]),
      true,
    ],
    [
      'a rule as a key that would reuse an entry',
      new Map([
        ['a', 1],
        [dontCare.string(), 1],
      ]),
      new Map([['a', 1]]),
      false,
    ],
    ['a field on a Map', new Map(), withFields(new Map(), { x: 1 }), false],
    [
      'a Map with a tag of its own',
      new Map([[1, 1]]),
      new (class extends Map {
        get [Symbol.toStringTag]() {
          return 'Cache';
        }
      })([[1, 1]]),
      true,
    ],
    ['a Buffer and its bytes', Buffer.from([1, 2]), new Uint8Array([1, 2]), true],
    ['other bytes', Buffer.from([1, 2]), Buffer.from([1, 3]), false],
    ['another first byte', Buffer.from([1]), Buffer.from([2]), false],
    ['more bytes', Buffer.from([1]), Buffer.from([1, 0]), false],
    ['fewer bytes', Buffer.from([1, 0]), Buffer.from([1]), false],
    ['no bytes', new Uint8Array(0), Buffer.alloc(0), true],
    ['another typed array', new Uint8Array([1]), new Int8Array([1]), false],
    ['a view into a buffer', new Uint16Array([2]), new Uint16Array([1, 2, 3]).subarray(1, 2), true],
    ['floats', new Float64Array([NaN, 0]), new Float64Array([NaN, -0]), true],
    ['other floats', new Float32Array([1]), new Float32Array([2]), false],
    ['more floats', new Float32Array([1]), new Float32Array([1, 0]), false],
    ['equal ArrayBuffers', new Uint8Array([1]).buffer, new Uint8Array([1]).buffer, true],
    ['other ArrayBuffers', new Uint8Array([1]).buffer, new Uint8Array([2]).buffer, false],
    ['detached buffers', detached(), detached(), true],
    [
      'equal DataViews',
      new DataView(new Uint8Array([9, 1]).buffer, 1),
      new DataView(new Uint8Array([1]).buffer),
      true,
    ],
    [
      'other DataViews',
      new DataView(new Uint8Array([1]).buffer),
      new DataView(new Uint8Array([2]).buffer),
      false,
    ],
    ['equal URLs', new URL('https://a.example'), new URL('https://a.example/'), true],
    [
      'other URLs',
      { u: new URL('https://a.example/1') },
      { u: new URL('https://a.example/2') },
      false,
      existing,
    ],
    ['equal queries', new URLSearchParams('a=1&b=2&a=3'), new URLSearchParams('a=1&b=2&a=3'), true],
    ['another query', new URLSearchParams('a=1'), new URLSearchParams('a=2'), false],
    ['a repeated name', new URLSearchParams('a=1'), new URLSearchParams('a=1&a=1'), false],
    ['a query in another order', new URLSearchParams('a=1&b=2'), new URLSearchParams('b=2&a=1'), false],
    [
      'a query in another order, unordered',
      new URLSearchParams('a=1&b=2'),
      new URLSearchParams('b=2&a=1'),
      true,
      { ordered: false },
    ],
    [
      'a query with an ignored name',
      new URLSearchParams('t=1&b=2'),
      new URLSearchParams('b=2&t=5'),
      true,
      { ignore: 't' },
    ],
    ['equal Headers', new Headers({ A: '1', b: '2' }), new Headers({ b: '2', a: '1' }), true],
    ['other Headers', new Headers({ a: '1' }), new Headers({ a: '2' }), false],
    ['Headers and a query', new Headers({ a: '1' }), new URLSearchParams('a=1'), false],
    ['equal FormData', form(['a', '1']), form(['a', '1']), true],
    ['other FormData', form(['a', '1']), form(['a', '2']), false],
    ['files that cannot be read at once', form(['f', new Blob(['a'])]), form(['f', new Blob(['b'])]), false],
    ['errors with other stacks', error('x', { code: 1 }), error('x', { code: 1 }), true],
    [
      'an enumerable stack',
      error('x'),
      Object.defineProperty(error('x'), 'stack', { value: 's', enumerable: true }),
      true,
    ],
    [
      'a non-enumerable symbol on an error',
      error('x'),
      Object.defineProperty(error('x'), key, { value: 1 }),
      true,
    ],
    [
      'a __proto__ field of an error',
      error('x'),
      Object.defineProperty(error('x'), '__proto__', { value: 1, enumerable: true }),
      false,
    ],
    ['another code', error('x', { code: 1 }), error('x', { code: 2 }), false],
    ['an extra field of an error', error('x'), error('x', { code: 2 }), false],
    ['a cloned error with another message', new Error('y'), structuredClone(new Error('x')), false],
    ['a cloned error', new Error('x'), structuredClone(new Error('x')), true],
    ['another name', new Error('x'), new TypeError('x'), false],
    ['another cause', error('x', {}, { cause: 1 }), error('x', {}, { cause: 2 }), false],
    ['other inner errors', new AggregateError([1], 'x'), new AggregateError([2], 'x'), false],
    ['an error and its fields', { name: 'Error', message: 'x' }, new Error('x'), true, existing],
    ['equal DOMExceptions', new DOMException('x', 'AbortError'), new DOMException('x', 'AbortError'), true],
    ['other DOMExceptions', new DOMException('x', 'AbortError'), new DOMException('y', 'AbortError'), false],
    [
      "a getter of an error's class",
      error('x', { name: 'AbortError', code: 20 }),
      new DOMException('x', 'AbortError'),
      true,
    ],
  ]);

  it.each([
    '{ a: [1] }',
    'new Date(1)',
    '/1/',
    'new Set([1])',
    'new Map([[1, 1]])',
    'new Uint8Array([1])',
    'Object(1)',
    'new Error("1")',
  ])('compares %s across realms', (source) => {
    const here = new Function(`return ${source}`)();
    expect(matches(here, runInNewContext(`(${source})`))).toBe(true);
    expect(matches(runInNewContext(`(${source})`), here)).toBe(true);
    expect(matches(here, runInNewContext(`(${source.replace('1', '2')})`))).toBe(false);
  });

  it('knows a Date under fake timers', () => {
    const real = new Date(5);
    runner.useFakeTimers();
    try {
      expect([matches(new Date(5), real), matches(new Date(6), real)]).toEqual([true, false]);
    } finally {
      runner.useRealTimers();
    }
  });
});

describe('instances', () => {
  class Id extends Secret {
    equals(other) {
      return this.value === other.value;
    }
  }
  class Lenient extends Secret {
    equals() {
      return true;
    }
  }
  class Token extends Secret {
    toJSON() {
      return [this.value];
    }
  }
  class Entity {
    constructor(fields) {
      Object.assign(this, fields);
    }
    equals(other) {
      return String(this.id ?? this._id) === String(other.id ?? other._id);
    }
  }
  class Document extends Entity {
    toJSON() {
      return { name: this.name };
    }
  }
  class Node extends Secret {
    id = '';
    rendered = Math.random();
    isEqualNode(other) {
      return this.value === other.value;
    }
  }
  class Empty {}
  class Heir extends Secret {}
  class Branded {
    [key] = 1;
    get [Symbol.toStringTag]() {
      return 'Branded';
    }
  }
  class Page {
    n = 1;
    next() {}
  }
  class Cursor extends Page {
    [Symbol.iterator]() {}
  }
  class Emitter {
    n = 1;
    on() {}
  }
  const tagged = (tag) => Object.create({ [Symbol.toStringTag]: tag, toJSON: () => 1 });
  const always = () => true;
  class Tagged {
    [key] = 1;
  }
  const Sealed = new Function('return class { #value; constructor(value) { this.#value = value; } }')();
  const Unlisted = class {
    constructor(value) {
      Object.defineProperty(this, 'value', { value });
    }
  };
  const Promising = class extends Secret {
    async equals() {
      return false;
    }
  };

  verdictTable([
    ['a plain pattern and an instance', { name: 'Ada' }, new User('Ada'), true],
    ['an instance and a plain object', new User('Ada'), { name: 'Ada' }, true],
    ['an instance and a date', new Empty(), new Date(), false],
    ['other fields', new User('Ada'), new User('Grace'), false],
    ['a getter of the class', { name: 'Ada', initial: 'A' }, new User('Ada'), true],
    ['a getter with another value', { initial: 'G' }, new User('Ada'), false, existing],
    ['a method', { greet: dontCare }, new User('Ada'), false, existing],
    ['hidden state through a getter', { value: 1 }, new Secret(1), true],
    ['hidden state alone', new Secret(1), new Secret(2), false],
    ['hidden state and an empty object', new Secret(1), {}, false, existing],
    ['an empty object and hidden state', { a: undefined }, new Secret(1), false],
    ['an empty object and hidden state, with existing', {}, new Secret(1), true, existing],
    ['private fields without members', new Sealed(1), new Sealed(2), false],
    ['non-enumerable state', new Unlisted(1), new Unlisted(2), false],
    ['no state at all', new Empty(), new Empty(), true],
    ['symbol fields alone', new Tagged(), new Tagged(), true],
    ['symbol fields of a class with a tag', new Branded(), new Branded(), false],
    [
      'fields of a class with a tag',
      withFields(new Branded(), { a: 1 }),
      withFields(new Branded(), { a: 1 }),
      true,
    ],
    [
      'a plain object with a tag',
      { [Symbol.toStringTag]: 'A' },
      withFields(new Empty(), { [Symbol.toStringTag]: 'A' }),
      true,
    ],
    ['hidden state in a base class', new Heir(1), new Heir(2), false],
    ['a getter beside an undefined key', { value: 1, a: undefined }, new Secret(1), true],
    ['a class with next that is no iterator', new Page(), new Page(), true],
    ['a class with on that is no stream', new Emitter(), new Emitter(), true],
    ['classes that differ only in their tag', tagged('A'), tagged('B'), false],
    ['an iterator with fields', new Cursor(), new Cursor(), false],
    [
      'a field called equals',
      withFields(new Empty(), { equals: 1 }),
      withFields(new Empty(), { equals: 1 }),
      true,
    ],
    [
      'equals on a plain expected object',
      { equals: always, a: 1 },
      withFields(new Empty(), { equals: always, a: 2 }),
      false,
    ],
    [
      'equals on a plain actual object',
      withFields(new Empty(), { equals: always, a: 1 }),
      { equals: always, a: 2 },
      false,
    ],
    ['equals on the expected side only', new Entity({ name: 'Ada' }), new User('Ada'), true],
    ['equals on the actual side only', new User('Ada'), new Entity({ name: 'Ada' }), true],
    ['equals that a subclass inherits', new Id(1), new (class UserId extends Id {})(1), true],
    [
      'equals of a class that was loaded twice',
      new Id(1),
      new (class Id extends Secret {
        equals() {}
      })(1),
      true,
    ],
    ['equals and other fields, without an id', new Entity({ a: 1, b: 1 }), new Entity({ a: 2, b: 2 }), true],
    ['equals that agrees', new Id(1), new Id(1), true],
    ['equals that does not', new Id(1), new Id(2), false],
    ['equals of another class', new Lenient(1), new Id(1), false],
    ['equals and a plain object', new Lenient(1), { value: 1 }, false],
    ['equals and an instance without one', new Lenient(1), new Secret(1), false],
    ['an async equals', new Promising(1), new Promising(2), false],
    ['equal JSON', new Token(1), new Token(1), true],
    ['other JSON', new Token(1), new Token(2), false],
    ['equal JSON of another class', new Token(1), new (class Other extends Token {})(1), false],
    ['equal JSON beside a field', new Token(1), withFields(new Token(1), { x: 1 }), false],
    ['equal entities', new Entity({ id: 1, name: 'a' }), new Entity({ id: 1, name: 'a' }), true],
    [
      'entities that share only their id',
      new Entity({ id: 1, name: 'a' }),
      new Entity({ id: 1, name: 'b' }),
      false,
    ],
    [
      'documents that share only their id',
      new Document({ _id: 1, name: 'a' }),
      new Document({ _id: 1, name: 'b' }),
      false,
    ],
    [
      'documents with a field that their JSON leaves out',
      new Document({ _id: 1, name: 'a', cache: 1 }),
      new Document({ _id: 1, name: 'a' }),
      false,
    ],
    ['ids that are no more than an id', new Entity({ id: 1 }), new Entity({ id: '1' }), true],
    ['equal nodes', new Node(1), new Node(1), true],
    ['other nodes', new Node(1), new Node(2), false],
    ['equal decimals', new Decimal('1.50'), new Decimal('1.5'), true],
    ['other decimals', new Decimal('1.5'), new Decimal('1.51'), false],
    [
      'Immutable maps built in another order',
      ImmutableMap({ a: 1, b: 2 }),
      ImmutableMap({ b: 2, a: 1 }),
      true,
    ],
    ['other Immutable lists', List([1]), List([2]), false],
  ]);
});

describe('what cannot be looked into', () => {
  function* counter() {
    yield 1;
  }
  class Query {
    table = 'users';
    then() {}
  }
  it.each([
    ['functions', () => () => 1],
    ['promises', () => Promise.resolve(1)],
    ['thenables', () => new Query()],
    ['WeakMaps', () => new WeakMap()],
    ['WeakSets', () => new WeakSet()],
    ['WeakRefs', () => new WeakRef(counter)],
    ['generators', counter],
    ['async generators', async function* () {}],
    ['Node streams', () => new Readable()],
    ['web streams', () => new ReadableStream()],
    ['writable web streams', () => new WritableStream()],
    ['Blobs', () => new Blob(['a'])],
    ['Responses', () => new Response('a')],
  ])('matches %s by identity alone', (_, make) => {
    const value = make();
    expect(matches({ value }, { value })).toBe(true);
    expect(report({ value }, { value: make() })).toContain(
      'value: it cannot be looked into, so it matches only itself',
    );
    expect(matches({}, value, existing)).toBe(false);
  });

  it('leaves a generator unread', () => {
    const [left, right] = [counter(), counter()];
    report([left], [right]);
    expect([...left, ...right]).toEqual([1, 1]);
  });

  it('reads no getter that is ignored or not asked for', () => {
    const actual = {
      a: 1,
      get b() {
        throw new Error('read');
      },
    };
    expect(matches({ a: 1 }, actual, existing)).toBe(true);
    expect(matches({ a: 1, b: 0 }, actual, { ignore: 'b' })).toBe(true);
    expect(matches({ a: 1 }, actual, { ignore: 'b' })).toBe(true);
    expect(() => matches({ a: 1 }, actual)).toThrow('read');
  });
});
