import { lines, updateTable } from './project.js';

const SECRET = "['hunter', 2].join('')";

describe('an empty auto()', () => {
  updateTable(
    [
      ['odd numbers', '', '[-0, NaN, -Infinity, 1e21, -5n]', '[-0, NaN, -Infinity, 1e+21, -5n]'],
      ['undefined', '', 'undefined', 'undefined'],
      ['a key without a value', '', '{ a: undefined, b: [undefined] }', '{ b: [undefined] }'],
      [
        'keys that are no names',
        '',
        "{ 'a-b': 1, 2: 2, '': 3, class: 4 }",
        "{ '2': 2, 'a-b': 1, '': 3, class: 4 }",
      ],
      [
        'text that looks like code',
        '',
        '"\'); exit(`${1}`); //\\\\\\n\\u2028\\x1b\\ud800"',
        "'\\'); exit(`${1}`); //\\\\\\n\\u2028\\u001b\\ud800'",
      ],
      [
        'text that a runner would take for a setting',
        '',
        "'@vi' + 'test-environment x'",
        "'\\x40vitest-environment x'",
      ],
      [
        'a URL and a RegExp',
        '',
        "[new URL('http://a.test'), /a'/i]",
        "[new URL('http://a.test/'), new RegExp('a\\'', 'i')]",
      ],
      ['an invalid Date', '', 'new Date(NaN)', 'new Date(NaN)'],
      ['text as bytes', '', "Buffer.from('hi')", "Buffer.from('hi')"],
      [
        'a buffer and its view',
        '',
        '[new ArrayBuffer(1), new DataView(new ArrayBuffer(0))]',
        '[new Uint8Array([0]).buffer, new DataView(new Uint8Array([]).buffer)]',
      ],
      ['an instance', '', 'new (class { a = 1; })()', '{ a: 1 }'],
      [
        'an error',
        '',
        "Object.assign(new TypeError('no'), { code: 7 })",
        "partial({ name: 'TypeError', message: 'no', code: 7 })",
      ],
      ["a library's collections", '', 'Immutable.fromJS({ a: [1] })', "new globalThis.Map([['a', [1]]])"],
      [
        'a Mongoose document, whose id is new',
        '',
        "new User({ name: 'Ada' })",
        "{ name: 'Ada', _id: dontCare }",
      ],
      [
        "a library's number",
        '',
        "{ price: new Decimal('1.5') }",
        /price: a value of the type Decimal cannot be written.* the rest is filled in/,
      ],
      [
        'the keys beside it',
        "{ price: new Decimal('1.5') }",
        "{ price: new Decimal('1.5'), n: 1 }",
        "{ price: new Decimal('1.5'), n: 1 }",
      ],
      ['a symbol', '', '{ a: Symbol() }', /a: a symbol cannot be written/],
      ['a symbol as a key', '', '{ [Symbol()]: 1 }', /a symbol cannot be written as a key/],
      ['a promise inside', '', '[Promise.resolve()]', /\[0]: an instance of Promise cannot be written/],
      [
        'a field beside the elements',
        '',
        'Object.assign([1], { total: 1 })',
        /no edit of a literal would make it match/,
      ],
      ['an object that is there twice', '', '((a) => [a, a])({ n: 1 })', '[{ n: 1 }, { n: 1 }]'],
      [
        'ignored places',
        '',
        '{ a: 1, at: 2, l: [3, 4] }',
        '{ a: 1, l: [dontCare, 4] }',
        "{ ignore: ['at', 'l.0'] }",
      ],
      ['too many values', '', 'Array(5000).fill(1)', /more than 5,000 values.* auto\(partial\(/],
      ['too much text', '', "'x'.repeat(100001)", /more than 100,000 characters.* auto\(partial\(/],
      ['too many levels', '', 'Array(60).fill().reduce((inner) => [inner], 1)', /more than 50 levels/],
      [
        'a value longer than a line',
        '',
        "{ user: { name: 'x'.repeat(40), bio: 'y'.repeat(40) }, ids: Array(30).fill(1000), n: [] }",
        lines(
          '{',
          '  user: {',
          `    name: '${'x'.repeat(40)}',`,
          `    bio: '${'y'.repeat(40)}',`,
          '  },',
          '  ids: [',
          `    ${'1000, '.repeat(14)}1000,`,
          `    ${'1000, '.repeat(14)}1000,`,
          '  ],',
          '  n: [],',
          '}',
        ),
      ],
    ],
    {
      prelude: `import Decimal from 'decimal.js';
import Immutable, { Map } from 'immutable';
import mongoose from 'mongoose';
const User = mongoose.model(randomUUID(), { name: String });`,
      packages: ['decimal.js', 'immutable', 'mongoose'],
    },
  );
});

describe('what varies in new text', () => {
  const row = (n) => `{ id: dontCare.uuid(), n: ${n} }`;
  updateTable([
    ['a text', '', '`a${run}`', 'dontCare.string()'],
    [
      'a UUID of no version',
      '',
      '`00000000-0000-0000-0000-00000000000${run}`',
      'dontCare.uuid({ anyVersion: true })',
    ],
    ['a time in the future', '', 'new Date(Date.now() + 9e6).toISOString()', 'dontCare.iso8601()'],
    ['a local time', '', '`2001-01-0${run} 10:00:00`', "dontCare.iso8601({ zone: 'optional', space: true })"],
    [
      "today's date in a text, and today's start",
      '',
      '((day) => [`INV-${day}-1`, new Date(day)])(new Date().toJSON().slice(0, 10))',
      '[dontCare.string(), dontCare.date()]',
    ],
    ['today', '', 'new Date().toISOString().slice(0, 10)', 'dontCare.isoDate()'],
    [
      'rows with new ids, in the same order',
      '',
      '[1, 2].map((n) => ({ id: randomUUID(), n }))',
      `[${row(1)}, ${row(2)}]`,
    ],
    [
      'rows with new ids, in another order',
      '',
      '(run === 1 ? [1, 2] : [2, 1]).map((n) => ({ id: randomUUID(), n }))',
      `unordered([${row(1)}, ${row(2)}])`,
    ],
    [
      'a list that kept its order, inside one that did not',
      '',
      'run === 1 ? [[1, 2], [3]] : [[3], [1, 2]]',
      'unordered([ordered([1, 2]), [3]])',
    ],
    [
      'a list in another order, inside one that kept its own',
      '',
      '[run === 1 ? [1, 2] : [2, 1], [3]]',
      '[unordered([1, 2]), [3]]',
    ],
    ['another order where any is allowed', '', 'run === 1 ? [1, 2] : [2, 1]', '[1, 2]', '{ ordered: false }'],
    ['a Set in another order', '', 'new Set(run === 1 ? [1, 2] : [2, 1])', 'new Set([1, 2])'],
    ['numbers that meet again by chance', '', '[run, run + 1]', '[dontCare.number(), dontCare.number()]'],
    ['keys in another order', '', 'run === 1 ? { a: 1, b: 2 } : { b: 2, a: 1 }', '{ a: 1, b: 2 }'],
    [
      'a length',
      '',
      '{ a: Array(run).fill(1) }',
      /a: the length differs between the two runs. Write dontCare.array/,
    ],
    ['keys', '', '{ [randomUUID()]: 1 }', /the keys differ between the two runs. Write dontCare.record/],
    [
      'a boolean',
      '',
      '{ a: run === 1 }',
      /a: the value differs between the two runs. Write dontCare.boolean/,
    ],
    ['null or not', '', '{ a: run === 1 ? null : 1 }', /a: the value differs .* dontCare.nullable/],
    ['the members of a Set', '', 'new Set([randomUUID(), randomUUID()])', /the members of a Set differ/],
    ['a new key', '{ a: 1 }', '{ a: 1, id: randomUUID() }', '{ a: 1, id: dontCare.uuid() }'],
    ['a new row', `[${row(1)}]`, '[1, 2].map((n) => ({ id: randomUUID(), n }))', `[${row(1)}, ${row(2)}]`],
    ['new rows in any order', 'unordered([1])', 'run === 1 ? [2, 1, 3] : [3, 2, 1]', 'unordered([1, 2, 3])'],
    ['an object for null', '{ a: null }', '{ a: { id: randomUUID() } }', '{ a: { id: dontCare.uuid() } }'],
  ]);
});

describe('what varies in old text', () => {
  updateTable([
    [
      'a literal that fits the first run alone',
      '{ a: 1, b: 0 }',
      '{ a: run, b: 1 }',
      /a: the value differs .* Write dontCare.number\(\)/,
    ],
    [
      'a literal that fits the second run alone',
      '{ a: 2 }',
      '{ a: run }',
      /a: the value differs .* Write dontCare.number\(\)/,
    ],
    [
      'an order',
      '{ a: [1, 2] }',
      '{ a: run === 2 ? [1, 2] : [2, 1] }',
      /a: the order differs .* Write unordered/,
    ],
    [
      'the order of new elements',
      '[]',
      'run === 1 ? [1, 2] : [2, 1]',
      /the order differs .* Write unordered/,
    ],
    ['a length', '[1]', 'Array(run + 1).fill(1)', /the length differs/],
    [
      'ids in an unordered list',
      "unordered(['a', 'b'])",
      '[randomUUID(), randomUUID()]',
      /never turned into a rule/,
    ],
  ]);
});

describe('with --once', () => {
  updateTable(
    [
      [
        'a time from during the run',
        '',
        '[new Date(), Date.now(), Math.floor(Date.now() / 1000)]',
        '[dontCare.date(), dontCare.number(), dontCare.number()]',
      ],
      ['a time as HTTP writes it', '', 'new Date().toUTCString()', 'dontCare.string()'],
      ['a time long ago', '', "[Date.parse('2001-01-01T00:00Z')]", '[978307200000]'],
      [
        'a literal for such a time',
        "{ at: '' }",
        '{ at: new Date().toISOString() }',
        /at: the new value is a time from during the run.* dontCare.iso8601\(\)/,
      ],
    ],
    { flags: ['--once'] },
  );
});

describe('a credential', () => {
  updateTable([
    [
      'by its key',
      '',
      `{ accessToken: ${SECRET}, password: ${SECRET} }`,
      '{ accessToken: dontCare.string(), password: dontCare.string() }',
    ],
    ['in a list', '', `{ 'set-cookie': [${SECRET}] }`, "{ 'set-cookie': [dontCare.string()] }"],
    ['in a pair', '', `[['authorization', ${SECRET}]]`, "[['authorization', dontCare.string()]]"],
    [
      'beside its name',
      '',
      `{ name: 'X-Api-Key', value: ${SECRET} }`,
      "{ name: 'X-Api-Key', value: dontCare.string() }",
    ],
    ['in a Map', '', `new Map([['secret', ${SECRET}]])`, "new Map([['secret', dontCare.string()]])"],
    [
      'under other spellings of a name',
      '',
      `{ SMTP_PASS: ${SECRET}, apiKeyValue: 'a', pin: 1 }`,
      lines(
        '{',
        '  SMTP_PASS: dontCare.string(),',
        '  apiKeyValue: dontCare.string(),',
        '  pin: dontCare.number(),',
        '}',
      ),
    ],
    [
      'deep under its name',
      '',
      `{ credentials: { aws: { key: ${SECRET} } } }`,
      '{ credentials: { aws: { key: dontCare.string() } } }',
    ],
    [
      'as the JSON of a Buffer',
      '',
      `{ privateKey: Buffer.from(${SECRET}).toJSON() }`,
      '{ privateKey: dontCare }',
    ],
    [
      "in a validator's error",
      '',
      `{ path: 'password', msg: 'Too short', value: ${SECRET} }`,
      "{ path: 'password', msg: 'Too short', value: dontCare.string() }",
    ],
    [
      'beside a path to its name',
      '',
      `{ loc: ['body', 'pin'], input: ${SECRET} }`,
      "{ loc: ['body', 'pin'], input: dontCare.string() }",
    ],
    [
      'is not the value of another field',
      '',
      "{ field: 'name', from: 'a', to: 'b' }",
      "{ field: 'name', from: 'a', to: 'b' }",
    ],
    ...[
      ['a flag', "'mysql --password=' + S"],
      ['a printed object', '"{ password: \'" + S + "\' }"'],
      ['XML', "'<password>' + S + '</password>'"],
      ['a hidden input', `'<input name="_csrf" value="' + S + '">'`],
    ].map(([form, text]) => [`in ${form}`, '', text.replace('S', SECRET), 'dontCare.string()']),
    [
      'in an object beside its name',
      '',
      "{ name: 'Authorization', value: { key: 'abc' } }",
      "{ name: 'Authorization', value: { key: dontCare.string() } }",
    ],
    [
      'in an object in a pair',
      '',
      "[['token', { value: 1234 }]]",
      "[['token', { value: dontCare.number() }]]",
    ],
    [
      'again, from deep under its name',
      '',
      `{ token: { a: { key: ${SECRET}, id: 'public' } }, b: ${SECRET} }`,
      lines('{', "  token: { a: { key: dontCare.string(), id: 'public' } },", '  b: dontCare.string(),', '}'),
    ],
    [
      'under a name with a cycle',
      '',
      '((token) => ({ token: (token.self = token) }))({})',
      /a cycle cannot be written/,
    ],
    ['among secrets', '', `{ secrets: { db: ${SECRET} } }`, '{ secrets: { db: dontCare.string() } }'],
    [
      'in JSON or a variable',
      '',
      `[JSON.stringify({ password: ${SECRET} }), 'DB_PASS=a']`,
      '[dontCare.string(), dontCare.string()]',
    ],
    [
      'again in another spelling',
      '',
      `{ token: ${SECRET} + '/+', a: '/' + ${SECRET} + '%2F%2B' }`,
      '{ token: dontCare.string(), a: dontCare.string() }',
    ],
    [
      "is not a validator's message",
      '',
      "{ name: 'is required', password: ['is required'] }",
      "{ name: 'is required', password: ['is required'] }",
    ],
    ['as bytes', '', `{ secret: Buffer.from(${SECRET}) }`, '{ secret: dontCare }'],
    [
      'again under another key',
      '',
      `{ log: 'got ' + ${SECRET}, token: ${SECRET} }`,
      '{ log: dontCare.string(), token: dontCare.string() }',
    ],
    ['in a URL', '', `{ db: 'pg://me:' + ${SECRET} + '@db.test' }`, '{ db: dontCare.string() }'],
    ['as a JSON Web Token', '', `{ a: 'eyJhbGciOiJub25lIn0.e30.' + ${SECRET} }`, '{ a: dontCare.string() }'],
    ['as a key', '', `{ token: ${SECRET}, by: { [${SECRET}]: 1 } }`, /by: a key holds a credential/],
    [
      'for a literal',
      "{ token: 'old' }",
      `{ token: ${SECRET} }`,
      /token: the new value is a credential.* Write dontCare.string\(\)/,
    ],
    [
      'is not a page token, a count, or none',
      '',
      "{ nextPageToken: 'p2', tokens: 12, token: null }",
      "{ nextPageToken: 'p2', tokens: 12, token: null }",
    ],
    [
      'is not a word that a password is too',
      '',
      "{ password: 'password', hint: 'no password' }",
      "{ password: dontCare.string(), hint: 'no password' }",
    ],
  ]);
});
