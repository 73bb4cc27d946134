import { lines, updateTable } from './project.js';

describe('a leaf', () => {
  updateTable([
    ['keeps its quotes', `{ a: "x", b: 'x' }`, `{ a: 'y"', b: 'y' }`, `{ a: "y\\"", b: 'y' }`],
    ['in a template', '`x`', "'y'", "'y'"],
    ['in parentheses, beside odd spaces', '{a :( -1 ) , b:0x10}', '{ a: 2, b: 16 }', '{a :( 2 ) , b:0x10}'],
    ['under a number or a computed string', "{ 1.0: 1, ['b']: 1 }", '{ 1: 2, b: 2 }', "{ 1.0: 2, ['b']: 2 }"],
    ['under a key that is there twice', '{ a: 0, a: 1 }', '{ a: 2 }', '{ a: 0, a: 2 }'],
    ['that was undefined', '{ a: undefined }', '{ a: 1 }', '{ a: 1 }'],
    ['of another kind', '{ a: [1], b: { c: 1 } }', '{ a: { x: 1 }, b: null }', '{ a: { x: 1 }, b: null }'],
    ['a Date', 'new Date(0)', 'new Date(1000)', "new Date('1970-01-01T00:00:01.000Z')"],
    ['bytes', "Buffer.from('a')", "Buffer.from('b')", "Buffer.from('b')"],
    [
      'in a Map, beside a rule',
      "new Map([['id', dontCare], ['n', 1], ['x', 1]])",
      "new Map([['n', 2], ['id', 1], ['y', 3]])",
      "new Map([['id', dontCare], ['n', 2], ['y', 3]])",
    ],
    ['in a Set', 'new Set([1, 2])', 'new Set([3, 2, 1])', 'new Set([1, 2, 3])'],
    [
      'in scopes inside scopes',
      'partial({ a: exact({ b: 1 }) })',
      '{ a: { b: 1, c: 2 }, d: 3 }',
      'partial({ a: exact({ b: 1, c: 2 }) })',
    ],
    [
      'under options',
      '{ a: [1, 2] }',
      '{ a: [3, 2, 1], b: 1 }',
      '{ a: [1, 2, 3] }',
      "{ hash: 'existing', ordered: false }",
    ],
    ['of an error', "partial({ message: 'a' })", "new Error('b')", "partial({ message: 'b' })"],
    ['beside a capture', '{ id: capture(), n: 1 }', '{ id: 1, n: 2 }', '{ id: capture(), n: 2 }'],
  ]);
});

describe('comments and layout', () => {
  updateTable([
    [
      'a new key without trailing commas',
      lines('{', '    a: 1 // one', '}'),
      '{ a: 1, b: 2 }',
      lines('{', '    a: 1, // one', '    b: 2', '}'),
    ],
    [
      'a last key that goes',
      lines('{', '  a: 1, // one', '  b: 2 // two', '}'),
      '{ a: 1 }',
      lines('{', '  a: 1 // one', '}'),
    ],
    [
      'a comment above a key that goes',
      lines('{ // head', '  // money', '  a: 1,', '  b: 2,', '  // end', '}'),
      '{ b: 2 }',
      lines('{ // head', '  // money', '  b: 2,', '  // end', '}'),
    ],
    [
      'a comment above the only key',
      lines('{', '  // money', '  a: 1,', '}'),
      '{}',
      lines('{', '  // money', '}'),
    ],
    [
      'blank lines',
      lines('{', '  a: 1,\n', '  b: 2,', '}'),
      '{ a: 1, b: 2, c: 3 }',
      lines('{', '  a: 1,\n', '  b: 2,', '  c: 3,', '}'),
    ],
    ['commas in comments', '[1 /* , */, 2 /* ] */]', '[2, 1]', '[2 /* ] */, 1 /* , */]'],
    [
      'a line comment that becomes the last',
      lines('[1, // one', '  2]'),
      '[2, 1]',
      lines('[2,', '  1 // one', ']'),
    ],
    [
      'a renamed key',
      lines('{', '  // with tax', '  total: 1_200, // why', '  z: 1,', '}'),
      '{ z: 1, cents: 1200 }',
      lines('{', '  // with tax', '  cents: 1_200, // why', '  z: 1,', '}'),
    ],
    ['a first element', '[2, 3]', '[1, 2, 3]', '[1, 2, 3]'],
    ['all elements', '{ a: [1, 2], b: { c: 1 } }', '{ a: [], b: {} }', '{ a: [], b: {} }'],
    ['empty containers', '{ a: [], b: {} }', '{ a: [1], b: { c: 1 } }', '{ a: [1], b: { c: 1 } }'],
    ['quoted keys', "{ 'a': 1 }", '{ a: 1, b: 2 }', "{ 'a': 1, 'b': 2 }"],
    [
      'a line that gets too long',
      '{ a: 1 }',
      "{ a: 1, b: 'x'.repeat(80) }",
      lines('{', '  a: 1,', `  b: '${'x'.repeat(80)}',`, '}'),
    ],
    ['a comment in an empty call', '/* later */', '1', '/* later */ 1'],
    [
      'a row that moved and changed',
      '[/* a */ { id: 1, n: 1 }, { id: 2, n: 2 }, { id: 3, n: 3 }]',
      '[{ id: 2, n: 2 }, { id: 3, n: 3 }, { id: 1, n: 9 }]',
      '[{ id: 2, n: 2 }, { id: 3, n: 3 }, /* a */ { id: 1, n: 9 }]',
    ],
  ]);
});

describe("the user's own code", () => {
  updateTable(
    [
      ['a variable as the pattern', 'base', '{ a: 2 }', /the mismatch is in `base`/],
      ['a variable as a value', '{ a: one, b: 1 }', '{ a: 2, b: 2 }', /a: the mismatch is in `one`/],
      ['a variable that matches', '{ a: one, b: 1 }', '{ a: 1, b: 2 }', '{ a: one, b: 2 }'],
      ['a variable whose key is gone', '{ a: one, b: 1 }', '{ b: 1 }', /a: the mismatch is in `one`/],
      ['a variable in a row that is gone', '[{ a: one }]', '[]', /\[0]: the mismatch is in `one`/],
      ['a call', '{ a: Number(1) }', '{ a: 2 }', /the mismatch is in `Number\(1\)`/],
      ['a function that makes a scope', 'loose({ a: 1 })', '{ a: 2 }', /the mismatch is in `loose\(/],
      ['a sum', '1 + 1', '3', /the mismatch is in `1 \+ 1`/],
      ['a template with a hole', '`${one}`', "'2'", /no literal/],
      ['the present time', 'new Date()', 'new Date(0)', /the mismatch is in `new Date\(\)`/],
      ['a getter', '{ get a() { return 1; } }', '{ a: 2 }', /the mismatch is in `get a/],
      ['a computed key', '{ [one]: 1 }', '{ 1: 2 }', /the mismatch is in `\[one]: 1`/],
      ['a literal after a spread', '{ ...base, a: 5 }', '{ a: 6 }', '{ ...base, a: 6 }'],
      ['a literal before a spread', '{ a: 1, ...base }', '{ a: 6 }', /a: `...base` may set this key too/],
      [
        'a key that a spread would bring back',
        '{ ...base, a: 5 }',
        '{}',
        /a: `...base` may set this key too/,
      ],
      ['a key that is there twice', '{ a: 1, a: 2 }', '{}', /a: `a: 1` may set this key too/],
      ['an element between spreads', '[...[1], 2, ...[3]]', '[1, 5, 3]', /\[1]: .* or between two/],
      [
        'a comment on a line that stays',
        lines('{', '  a: 1, b: 2, // why a', '  c: 3,', '}'),
        '{ a: 1, c: 3 }',
        lines('{', '  a: 1, // why a', '  c: 3,', '}'),
      ],
      [
        'an empty object under partial',
        'partial({ a: null, b: 1, c: 1 })',
        '{ a: {}, b: new Map(), c: [] }',
        'partial({ a: exact({}), b: exact(new Map()), c: [] })',
      ],
      ['leaves around a spread', '[0, ...[1, 2], 3]', '[5, 1, 2, 6]', '[5, ...[1, 2], 6]'],
      ['a spread element', '[0, ...[1, 2], 3]', '[0, 1, 5, 3]', /the mismatch is in `...\[1, 2]`/],
      ['a new element beside a spread', '[...[1]]', '[1, 2]', /the mismatch is in `...\[1]`/],
      ['a hole', '[, 1]', '[undefined, 2]', /the array has a hole/],
      ['a rule with a literal in it', '{ a: dontCare.nullable(1) }', '{ a: 2 }', /a rule is never edited/],
      [
        'a rule in a value of another kind',
        '{ a: [dontCare] }',
        '{ a: null }',
        /a: the value is of another kind, but it has a rule.* delete it from the pattern yourself/,
      ],
      ['a scope whose key is gone', '{ a: unordered([1]) }', '{}', /a: the key is gone/],
      ['a RegExp that was meant as a test', '{ a: /x/ }', "{ a: 'x' }", /write dontCare.string\(regexp\)/],
      [
        'a capture that disagrees',
        '{ a: id, b: id, n: 1 }',
        '{ a: 1, b: 2, n: 2 }',
        /no edit of a literal would make it match/,
      ],
      [
        'the last key of a partial pattern',
        'partial({ a: 1 })',
        '{ b: 1 }',
        /an empty one would check nothing/,
      ],
    ],
    { prelude: 'const [one, base, id, loose] = [1, { a: 1 }, capture(), (pattern) => partial(pattern)];' },
  );
});

describe('a row keeps its rule', () => {
  const [ada, bob] = ['{ id: 1, a: 1, b: 1, n: dontCare }', '{ id: 2, a: 2, b: 2, n: 0 }'];
  const swapped = '[{ id: 1, a: 2, b: 2, n: 0 }, { id: 2, a: 1, b: 1, n: 7 }]';
  const edited = '[{ id: 1, a: 2, b: 2, n: dontCare }, { id: 2, a: 1, b: 1, n: 7 }]';
  const inLines = (list) => lines('\n  ' + list, '');
  updateTable([
    ['when two rows swap their other values', inLines(`[${ada}, ${bob}]`), swapped, inLines(edited)],
    [
      'also in an unordered list',
      inLines(`unordered([${ada}, ${bob}])`),
      swapped,
      inLines(`unordered(${edited})`),
    ],
    [
      'when only its id changes',
      `[${ada}]`,
      '[{ id: 3, a: 1, b: 1, n: 7 }]',
      `[${ada.replace('id: 1', 'id: 3')}]`,
    ],
    [
      'and does not hand it to another row',
      `[${ada}]`,
      '[{ id: 3, a: 3, b: 3, n: 7 }]',
      /the pattern's element \[0] is gone/,
    ],
  ]);
});
