import { IncomingMessage } from 'node:http';
import { compare, dontCare, partial, unordered } from 'kobold-matchers';
import { lines, matches, places, range, report, verdictTable } from '../support/reports.js';
import { isVitest } from '../support/runner.js';

const coded = (code) => Object.assign(new Error('x'), { code });
const served = (data) => new Proxy({}, { get: (_, key) => data[key] });

describe('a key that the pattern names', () => {
  const strict = new Proxy({ a: 1 }, { get: (target, key) => target[key] ?? JSON.parse('no such key') });
  verdictTable([
    ['an inherited value', { kind: 'a' }, Object.create({ kind: 'a' }), true],
    [
      'an inherited value that must be absent',
      partial({ kind: dontCare.absent() }),
      Object.create({ kind: 'a' }),
      false,
    ],
    [
      'an inherited function that is no method',
      partial({ run: dontCare }),
      Object.create({ run() {} }),
      true,
    ],
    ['a constructor', partial({ constructor: dontCare }), coded('E'), false],
    ['a key that a Proxy serves', partial({ a: 1 }), served({ a: 1 }), true],
    ['the same, where it must be absent', partial({ a: dontCare.absent() }), served({ a: 1 }), false],
    ['a Proxy that throws at an unknown key', { a: 1, b: dontCare.absent() }, strict, true],
    [
      'rows told apart by keys that are not enumerable',
      unordered(range(9, (n) => ({ [`k${n}`]: 1 }))),
      range(9, (n) => Object.defineProperty({}, `k${8 - n}`, { value: 1 })),
      true,
    ],
    [
      'rows told apart by keys of a Proxy',
      unordered(range(9, (n) => ({ [`k${n}`]: 1 }))),
      range(9, (n) => served({ [`k${8 - n}`]: 1 })),
      true,
    ],
  ]);
});

describe('a plain pattern under partial', () => {
  describe.each([
    ['an Error', coded('E'), { code: 'E', message: 'x' }],
    ['a URL', new URL('https://a.example/x'), { pathname: '/x' }],
    ['a File', new File(['a'], 'a.txt'), { name: 'a.txt', size: 1 }],
    ['a Response', new Response('', { status: 201 }), { status: 201 }],
    ['an IncomingMessage', Object.assign(new IncomingMessage(), { url: '/x' }), { url: '/x' }],
    ['a Map', new Map([[1, 2]]), { size: 1 }],
    ['a Buffer', Buffer.alloc(2), { length: 2 }],
  ])('against %s', (_, value, keys) => {
    const [key] = Object.keys(keys);

    it('is matched by its keys', () => {
      expect(value).toDeepMatch(partial(keys));
      expect(places(partial({ ...keys, [key]: 'other' }), value)).toEqual([`changed ${key}`]);
      expect(compare(partial({ [key]: 'other' }), value)).toEqual([{ [key]: 'other' }, { [key]: keys[key] }]);
    });

    it('is found among unordered rows', () => {
      const others = range(20, (n) => ({ [key]: `row ${n}` }));
      expect([...others, value]).toDeepMatch(partial(unordered([keys, ...others])));
      expect([...range(20), value].map((v) => ({ v }))).toDeepMatch(
        partial(unordered([keys, ...range(20)].map((v) => ({ v })))),
      );
    });

    it('needs one of its keys to be there', () => {
      expect(report(partial({ other: dontCare.absent() }), value)).toContain(
        'it has none of the keys that the pattern names',
      );
    });

    it('is advised for an exact one', () => {
      expect(report(keys, value)).toContain('wrap the pattern in partial()');
    });
  });

  it('fits no array', () => expect(matches(partial({ length: 1 }), [1])).toBe(false));
});

it('prints what tells two Files apart', () => {
  expect(report(new File(['a'], 'a.txt'), new File(['bb'], 'b.txt', { type: 'text/plain' }))).toBe(
    lines(
      'received: it cannot be looked into, so it matches only itself',
      '  - [File] { "name": "a.txt", "size": 1 }',
      '  + [File] { "name": "b.txt", "type": "text/plain", "size": 2 }',
    ),
  );
});

describe('what only looks like a built-in', () => {
  it.each([
    ['a Map', () => new Map([[1, 2]])],
    ['a Set', () => new Set([1])],
    ['a Date', () => new Date(0)],
    ['a RegExp', () => /a/],
    ['a Float32Array', () => new Float32Array(1)],
    ['an ArrayBuffer', () => new ArrayBuffer(1)],
    ['a boxed number', () => Object(1)],
  ])('gives a verdict on a Proxy around %s, and on an object with its prototype', (_, make) => {
    for (const fake of [new Proxy(make(), {}), Object.create(Object.getPrototypeOf(make()))]) {
      expect(report({ v: make() }, { v: fake })).toContain('v: it cannot be looked into');
      expect([matches(fake, make()), matches([fake], [fake]), matches(make(), make())]).toEqual([
        false,
        true,
        true,
      ]);
    }
  });

  it('looks into a Proxy that binds its methods', () => {
    const bound = (map) =>
      new Proxy(map, { get: (target, key) => target[key]?.bind?.(target) ?? target[key] });
    expect(places(new Map([['k', 1]]), bound(new Map([['k', 2]])))).toEqual(['changed k']);
    expect(matches(bound(new Map([['k', 1]])), new Map([['k', 1]]))).toBe(true);
  });

  it('matches a deep mock by identity, and adds nothing to it', async () => {
    const { mockDeep } = await import(isVitest ? 'vitest-mock-extended' : 'jest-mock-extended');
    const [db, other] = [mockDeep(), mockDeep()];
    const { find } = db.users;
    const keys = () => [db, other, find].map(Reflect.ownKeys);
    const before = keys();
    expect(matches({ db, find }, { db, find })).toBe(true);
    expect(places({ db: other, find }, { db: mockDeep(), find: 1 })).toEqual(['changed db', 'changed find']);
    expect(
      report(unordered([db, ...range(9, (id) => ({ id }))]), [other, ...range(9, (id) => ({ id }))]),
    ).toContain('[Mock]');
    expect(keys()).toEqual(before);
  });
});
