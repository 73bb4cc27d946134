import { inspect } from 'node:util';
import Decimal from 'decimal.js';
import { compare, defineRule, dontCare, formatDiff } from 'kobold-matchers';
import { expectTypeError, lines, nest, range, report } from '../support/reports.js';

it('counts the differences, then gives the place, the cause and the values of each', () => {
  const expected = { users: [{ zip: '10030', createdAt: dontCare.iso8601(), name: 'Ada' }] };
  const actual = { users: [{ zip: 10030, createdAt: '2026-02-30T10:00:00Z', nmae: 'Ada' }, { id: 99 }] };
  expect(formatDiff(compare(expected, actual), { color: false })).toBe(
    lines(
      '5 differences, 4 causes (- expected, + received)',
      '',
      'users[0].zip',
      '  - "10030"',
      '  + 10030',
      '',
      'users[0].createdAt: February has no day 30',
      '  - DontCare<iso8601_datetime>',
      '  + "2026-02-30T10:00:00Z"',
      '',
      'users[0].name: missing key; there is nmae, which matches',
      '  - "Ada"',
      '',
      'users[1]: unexpected element',
      '  + { "id": 99 }',
    ),
  );
});

it.each([
  ['received', (leaf) => leaf],
  ['received["content-type"].a1', (leaf) => ({ 'content-type': { a1: leaf } })],
  ['received["1"][0]', (leaf) => ({ 1: [leaf] })],
  ['received[Symbol.for("k")]', (leaf) => ({ [Symbol.for('k')]: leaf })],
  ['received.get("k").get(2)', (leaf) => new Map([['k', new Map([[2, leaf]])]])],
  ['[...received][1].n', (leaf) => new Set([0, { n: leaf }])],
  [
    '[...received][1][1]',
    (leaf) =>
      new Map([
        ['k', 0],
        [{}, leaf],
      ]),
  ],
  ['received[0].cause', (leaf) => [new Error('x', { cause: leaf })]],
  ['JSON.parse(received).a', (leaf) => (leaf === 1 ? dontCare.json({ a: 1 }) : `{"a":${leaf}}`)],
])('writes the path %s, which reads the value when pasted', (path, make) => {
  expect(report(make(1), make(2)).split('\n')[0]).toBe(path);
  expect(new Function('received', `return ${path}`)(make(2))).toBe(2);
});

describe('unequal values never print alike', () => {
  const long = (end) => new Decimal(`1.${'0'.repeat(300)}${end}`);
  it.each([
    ['a no-break space', 'a b', 'a\u00a0b', '"a b"', '"a\\u00a0b"'],
    ['a zero-width space', 'ab', 'a\u200bb', '"ab"', '"a\\u200bb"'],
    ['a line ending', 'a\n', 'a\r\n', '"a\\n"', '"a\\r\\n"'],
    ['a written escape', '\\n', '\n', '"\\\\n"', '"\\n"'],
    ['another Unicode form', 'caf\u00e9', 'cafe\u0301', '"caf\\u00e9"', '"cafe\\u0301"'],
    ['a Cyrillic a', 'pay', 'p\u0430y', '"pay"', '"p\\u0430y"'],
    ['real Cyrillic', 'дом', 'дым', '"дом"', '"дым"'],
    ['emoji', 'a😀', 'a😁', '"a😀"', '"a😁"'],
    ['a bigint', 1, 1n, '1', '1n'],
    ['a box', 'a', Object('a'), '"a"', 'String("a")'],
    [
      'a date and its text',
      new Date(0),
      new Date(0).toISOString(),
      'Date(1970-01-01T00:00:00.000Z)',
      '"1970-01-01T00:00:00.000Z"',
    ],
    ['a URL and its text', new URL('a:b'), 'a:b', 'URL("a:b")', '"a:b"'],
    ['collections', new Set([1]), new Map([[1, 2]]), 'Set { 1 }', 'Map { 1 => 2 }'],
    ['typed arrays', Buffer.from([1]), new Int8Array([1]), 'Uint8Array [1]', 'Int8Array [1]'],
    [
      'an error',
      Object.assign(new RangeError('x'), { code: 1 }),
      null,
      'RangeError("x") { "code": 1 }',
      'null',
    ],
    [
      'an instance',
      new (class Point {
        x = 1;
      })(),
      [],
      'Point { "x": 1 }',
      '[]',
    ],
    ['decimals', new Decimal(1), new Decimal(2), 'Decimal("1")', 'Decimal("2")'],
    ['symbols', Symbol('a'), Symbol('a'), 'Symbol(a)', 'Symbol(a) (another one that prints alike)'],
    ['a late difference', long(1), long(2), `…${'0'.repeat(30)}1")`, `…${'0'.repeat(30)}2")`],
  ])('%s', (_, expected, actual, minus, plus) => {
    expect(report(expected, actual).split('\n').slice(1)).toEqual([`  - ${minus}`, `  + ${plus}`]);
  });
});

it('escapes control characters wherever the data shows', () => {
  const evil = '\u001b[2J\r\u009b\u202e';
  const Named = Object.defineProperty(
    class {
      a = 1;
    },
    'name',
    { value: evil },
  );
  const actual = {
    [evil]: evil,
    a: Symbol(evil),
    b: new Named(),
    c: new Error(evil),
    d: evil,
    e: `1\n${evil}\n3`,
    f: new RegExp('\u001b'.repeat(2)),
    g: evil,
  };
  const text = report({ d: defineRule(evil, (value) => value), e: '1\n2\n3', g: dontCare.json() }, actual);
  expect([...text].filter((character) => evil.replace('[2J', '').includes(character))).toEqual([]);
  expect(text).toContain('received["\\u001b[2J\\r\\u009b\\u202e"]');
});

it('prints cycles and getters that throw', () => {
  const value = {
    broken: {
      get a() {
        throw new Error('read');
      },
    },
  };
  value.self = value;
  expect(report(1, value)).toContain('+ { "broken": [unreadable], "self": [Circular] }');
});

it('shows the changed part of a long string', () => {
  const [head, tail] = ['a'.repeat(50_000), 'z'.repeat(50_000)];
  expect(report(`${head}one${tail}`, `${head}three${tail}`)).toBe(
    lines(
      'received: first differs at index 50000 (length 100,005, not 100,003)',
      `  - …"${'a'.repeat(30)}one${'z'.repeat(29)}"…`,
      `  + …"${'a'.repeat(30)}three${'z'.repeat(29)}"…`,
    ),
  );
});

it('shows the changed lines of a text', () => {
  const text = range(100, (n) => `line ${n + 1}`);
  expect(report(text.join('\n'), text.with(49, 'line 50 ').toSpliced(97, 1).join('\n'))).toBe(
    lines(
      'received: first differs at line 50',
      '    "line 48"',
      '    "line 49"',
      '  - "line 50"',
      '  + "line 50 "',
      '    "line 51"',
      '    "line 52"',
      '    …',
      '    "line 96"',
      '    "line 97"',
      '  - "line 98"',
      '    "line 99"',
      '    "line 100"',
    ),
  );
  expect(report(range(5000).join('\n'), range(5000, (n) => `x${n}`).join('\n'))).toMatch(
    /… at least 1,962 more changed lines$/,
  );
});

it('shows the first offset at which binary data differs', () => {
  const actual = Buffer.alloc(1_000_000);
  actual[524_288] = 255;
  const zeros = '00 00 00 00 00 00 00 00';
  expect(report(Buffer.alloc(1_000_000), actual)).toBe(
    lines(
      'received: first differs at offset 524288 (1,000,000 bytes)',
      `  - … ${zeros} [00] ${zeros} …`,
      `  + … ${zeros} [ff] ${zeros} …`,
    ),
  );
  expect(report(new Int16Array([1, 300]), new Int16Array([1]))).toBe(
    lines('received: first differs at index 1 (1 element, not 2)', '  - 1 [300]', '  + 1 [end]'),
  );
});

describe('size', () => {
  const wide = '語'.repeat(1000);
  it.each([
    ['many differences', range(1000), range(1000, (n) => -1 - n)],
    ['wide characters', range(100, (n) => wide + n), range(100, (n) => n)],
    [
      'escapes on many lines',
      range(99, () => '\0'.repeat(999)).join('\n'),
      range(99, () => '\u0001'.repeat(999)).join('\n'),
    ],
    [
      'a long path of long keys',
      nest(3000, 1, (inner) => ({ [wide]: inner })),
      nest(3000, 2, (inner) => ({ [wide]: inner })),
    ],
    ['a long reason', defineRule('x', () => '\0'.repeat(100_000)), range(1000, () => wide)],
  ])('is bounded for %s', (_, expected, actual) => {
    const text = formatDiff(compare(expected, actual), { color: true });
    expect(text.split('\n').length).toBeLessThanOrEqual(190);
    expect(Buffer.byteLength(text)).toBeLessThanOrEqual(13_500);
  });

  it('counts the rest, and shows all when expanded', () => {
    const result = compare(
      range(1000, () => 'a'),
      range(1000, (n) => `${'b'.repeat(n === 0 ? 500 : 1)}`),
    );
    expect(formatDiff(result, { color: false })).toMatch(
      /^1,000 differences, 1 cause[^]*in all 1,000 elements[^]*\nformatDiff\(result, { expand: true }\) lists every difference\.$/,
    );
    const all = formatDiff(result, { color: false, expand: true });
    expect([all.includes('received[999]'), all.includes('b'.repeat(500)), all.includes('…')]).toEqual([
      true,
      true,
      false,
    ]);
  });
});

it('colours the sides and marks the changed part', () => {
  expect(inspect(formatDiff(compare('abc', 'axc'), { color: true }))).toContain(
    '\\x1B[31m+ "a\\x1B[7mx\\x1B[27mc"\\x1B[39m',
  );
});

it('gives nothing for a match, and refuses anything but a result', () => {
  expect(formatDiff('match')).toBe('');
  expectTypeError(
    () => formatDiff([...compare(1, 2)]),
    'formatDiff() takes the result of compare() itself, not [1, 2].',
  );
  expectTypeError(
    () => formatDiff('match', { colour: true }),
    'Unknown formatDiff() option "colour". Use: expand, color.',
  );
  expectTypeError(() => formatDiff('match', { expand: 1 }), 'Option "expand" must be true or false, not 1.');
});
