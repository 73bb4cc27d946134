import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { capture, dontCare, partial } from 'kobold-matchers';
import { createCsv } from 'kobold-matchers/helpers';

describe('createCsv', () => {
  it.each([
    [
      'columns from the first row',
      [
        [
          { a: 1, b: 2 },
          { b: 3, c: 4 },
        ],
      ],
      'a,b\n1,2\n,3\n',
    ],
    ['columns from keys', [[{ a: 1, b: 2, c: 3 }], ';', ['c', 'a']], 'c;a\n3;1\n'],
    ['quoting', [[{ a: 'x,y', b: '"', c: 'x\ry' }]], 'a,b,c\n"x,y","""","x\ry"\n'],
    ['no rows', [[]], ''],
    ['no rows, but keys', [[], ',', ['a', 'b']], 'a,b\n'],
    ['a lone empty cell', [[{ a: null }]], 'a\n""\n'],
    ['booleans and bigints', [[{ a: false, b: -(2n ** 64n) }]], 'a,b\nfalse,-18446744073709551616\n'],
    ['objects', [[{ a: [1], b: { c: 1 }, d: new URL('x:y') }]], 'a,b,d\n[1],"{""c"":1}",x:y\n'],
    ['a dot in a name is no path', [[{ 'a.b': 1, a: { b: 2 } }], ',', ['a.b']], 'a.b\n1\n'],
    ['inherited names are empty', [[{ a: 1 }], ',', ['a', 'constructor']], 'a,constructor\n1,\n'],
    ['__proto__ is data', [[{ ['__proto__']: 1 }]], '__proto__\n1\n'],
    [
      'formulas, in the header too',
      [[{ '=h': '=1', b: '@x', c: '-1', d: -1 }]],
      "'=h,b,c,d\n'=1,'@x,'-1,-1\n",
    ],
    ['formulas left alone', [[{ a: '=1' }], ',', undefined, { escapeFormulas: false }], 'a\n=1\n'],
  ])('%s', (_reason, args, expected) => {
    expect(createCsv(...args)).toBe(expected);
  });

  const text = fc.string({ unit: fc.constantFrom(...'a ,;|\t"\'\r\n=-\\é😀\uFEFF'), maxLength: 5 });
  const cell = fc.oneof(text, fc.double(), fc.boolean(), fc.date({ noInvalidDate: true }), fc.constant(null));
  const table = fc
    .uniqueArray(text, { minLength: 1, maxLength: 4 })
    .chain((keys) =>
      fc.tuple(fc.constant(keys), fc.array(fc.tuple(...keys.map(() => cell)), { maxLength: 4 })),
    );
  const separator = fc.constantFrom(',', ';', '\t', '||', ', ', '-');
  const written = (value) => (value instanceof Date ? value.toISOString() : String(value ?? ''));

  it.each([false, true])('is read back by a CSV parser, with escapeFormulas %s', (escapeFormulas) => {
    const shown = (value) =>
      escapeFormulas && typeof value === 'string' && /^[=\-\t\r]/.test(value) ? `'${value}` : written(value);
    fc.assert(
      fc.property(table, separator, ([keys, lines], delimiter) => {
        // A date before year 0 or after 9999 starts with a sign, and is escaped like any such text.
        const cells = lines.map((line) =>
          line.map((value) => (value instanceof Date ? new Date(+value % 6e13) : value)),
        );
        const rows = cells.map((line) =>
          Object.freeze(Object.fromEntries(keys.map((key, i) => [key, line[i]]))),
        );
        const csv = createCsv(Object.freeze(rows), delimiter, keys, { escapeFormulas });
        expect(parse(csv, { delimiter, bom: true, skip_empty_lines: true })).toEqual(
          [keys, ...cells].map((line) => line.map(shown)),
        );
      }),
      { seed: 6, numRuns: 500 },
    );
  });

  it.each([
    ['rows must be an array, got Object', [{}]],
    ['rows[1] must be an object with keys, got Null', [[{ a: 1 }, null]]],
    ['the separator must be a non-empty string without quotes or line breaks', [[], '"']],
    ['keys must be an array of column names', [[], ',', 'a']],
    [
      'unknown option "escape"; the options are escapeFormulas and lineEnd',
      [[], ',', undefined, { escape: false }],
    ],
    ['lineEnd must be', [[], ',', undefined, { lineEnd: 'crlf' }]],
    ['escapeFormulas must be true or false, got String', [[], ',', undefined, { escapeFormulas: 'no' }]],
    ['there are no columns, as the first row is empty', [[{}, { a: 1 }]]],
    ['cannot write rows[0]["a"]: the Date is invalid', [[{ a: new Date(NaN) }]]],
    ['cannot write rows[0]["a"]: a Set has no CSV form', [[{ a: { tags: new Set([1]) } }]]],
    ['cannot write rows[0]["a"]: a Function has no CSV form', [[{ a() {} }]]],
  ])('refuses: %s', (message, args) => {
    expect(() => createCsv(...args)).toThrow(message);
  });
});

it.each([
  ['a rule', { a: dontCare.uuid() }],
  ['an uncalled rule', { a: dontCare.uuid }],
  ['a capture inside a cell', { a: [capture()] }],
  ['a rule that toJSON gives', { a: { toJSON: () => dontCare.uuid() } }],
  [
    'a matcher of your own',
    {
      a: new (class {
        asymmetricMatch() {
          return true;
        }
      })(),
    },
  ],
  ["a runner's matcher", { a: { b: expect.any(String) } }],
])('refuses %s', (_, row) => {
  expect(() => createCsv([row])).toThrow(
    'createCsv: cannot write rows[0]["a"]: a rule or matcher has no CSV form',
  );
});

it('refuses a rule as a row', () => {
  expect(() => createCsv([partial({ a: 1 })])).toThrow('createCsv: rows[0] is a rule or matcher');
  expect(() => createCsv([partial({ a: 1 })], ',', ['a'])).toThrow('createCsv: rows[0] is a rule or matcher');
});

it('writes a value that is a matcher too, by its toJSON or by the columns given', () => {
  class Money {
    cents = 150;
    toJSON() {
      return '1.50';
    }
    asymmetricMatch(other) {
      return other === '1.50';
    }
  }
  expect(createCsv([{ price: new Money() }])).toBe('price\n1.50\n');
  expect(createCsv([new Money()], ',', ['cents'])).toBe('cents\n150\n');
});

it('ends lines as asked, and leaves the line ends in a cell as they are', () => {
  expect(createCsv([{ a: '1\n2' }], ',', undefined, { lineEnd: '\r\n' })).toBe('a\r\n"1\n2"\r\n');
});
