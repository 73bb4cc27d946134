// What `kobold-matchers update` does with a pattern and a value: `[name, inside auto, actual, result]`.
// A result is the new source, or a RegExp for the reason of a refusal. `run` counts the runs from 1.
const [A, B] = ["{ sku: 'tea', n: 1 }", "{ sku: 'jam', n: 2 }"];
const [B2, C] = ["{ sku: 'jam', n: 3 }", "{ sku: 'ale', n: 9 }"];
const ID = "'123e4567-e89b-42d3-a456-426614174000'";
const lines = (...all) => all.join('\n    ');

export const prelude = `const name = 'Ada';
const base = { a: 1 };
const cycle = (holder = { self: {} }) => (holder.self = holder);`;

export const rows = [
  ['a fixed id', '', `{ id: ${ID} }`, `{ id: ${ID} }`],
  ['a time in 1990', '', "{ at: '1990-01-02T03:04:05Z' }", "{ at: '1990-01-02T03:04:05Z' }"],
  ['a Date', '', 'new Date(0)', "new Date('1970-01-01T00:00:00.000Z')"],
  ['a Map and a Set', '', "new Map([['a', new Set([1])]])", "new Map([['a', new Set([1])]])"],
  ['a bigint', '', "BigInt('9007199254740993')", '9007199254740993n'],
  [
    'bytes',
    '',
    '[Uint8Array.of(1, 2), Buffer.from([255])]',
    "[new Uint8Array([1, 2]), Buffer.from('ff', 'hex')]",
  ],
  ['an own __proto__', '', `JSON.parse('{"__proto__":{"a":1}}')`, "{ ['__proto__']: { a: 1 } }"],
  ['a new id', '', '{ id: randomUUID(), n: run }', '{ id: dontCare.uuid(), n: dontCare.number() }'],
  [
    'a time of the run',
    '',
    '[new Date(), new Date().toISOString()]',
    '[dontCare.date(), dontCare.iso8601()]',
  ],
  ['a credential', '', "{ token: ['hun', 'ter2'].join('') }", '{ token: dontCare.string() }'],
  ['another order', '', 'run === 1 ? [1, 2] : [2, 1]', 'unordered([1, 2])'],
  ['a function', '', '{ f() {} }', /f: a function cannot be written/],
  ['a cycle', '', 'cycle()', /self: a cycle cannot be written/],
  ['a leaf', lines('{', '  n: 1, // why', '}'), '{ n: 2 }', lines('{', '  n: 2, // why', '}')],
  ['keys', '{ a: 1, b: 2 }', '{ a: 1, c: 3 }', '{ a: 1, c: 3 }'],
  ['partial', 'partial({ a: 1 })', '{ a: 2, b: 3 }', 'partial({ a: 2 })'],
  ['an insertion', `[${A}, /* b */ ${B}]`, `[${C}, ${A}, ${B2}]`, `[${C}, ${A}, /* b */ ${B2}]`],
  [
    'a move',
    lines('[', '  // first', `  ${A}, // tea`, `  ${B}, // jam`, ']'),
    `[${B}, ${A}]`,
    lines('[', `  ${B}, // jam`, '  // first', `  ${A}, // tea`, ']'),
  ],
  ['unordered', `unordered([${A}, ${B}])`, `[${B2}, ${C}, ${A}]`, `unordered([${A}, ${B2}, ${C}])`],
  [
    'a rule against null',
    '{ id: dontCare.uuid(), n: 1 }',
    '{ id: null, n: 2 }',
    /id: the value does not fit/,
  ],
  ['a rule whose key is gone', '{ id: dontCare.uuid(), n: 1 }', '{ n: 1 }', /id: the key is gone/],
  ['a row with a rule is gone', `[{ id: dontCare.uuid() }, ${A}]`, `[${A}]`, /element \[0] is gone/],
  ['a shorthand', '{ name, n: 1 }', "{ name: 'Eve', n: 2 }", /name: the mismatch is in `name`/],
  ['a spread', '{ ...base }', '{ a: 2 }', /a: the mismatch is in `...base`/],
  ['oneOf', '{ a: dontCare.oneOf(1, 2) }', '{ a: 3 }', /a: the value does not fit/],
  ['containing', '{ a: containing([1]) }', '{ a: [2] }', /a: the value does not fit containing/],
  ['a capture', '{ a: capture(1) }', '{ a: 2 }', /a: the value does not fit capture/],
  [
    'a literal for what varies',
    `{ id: ${ID} }`,
    '{ id: randomUUID() }',
    /id: the value differs .* dontCare.uuid\(\)/,
  ],
];
