import { dontCare } from 'kobold-matchers';
import { expectTypeError, matches } from '../support/reports.js';
import { ruleTable } from '../support/rules.js';
import { runner } from '../support/runner.js';

const each = (values, reason) => values.map((value) => [value, reason]);

ruleTable(dontCare.string(), ['', 'a'], each([1, Object('a')], 'not a string'));
ruleTable(
  dontCare.string(/^a/i),
  ['a', 'Ab'],
  [
    ['ba', 'does not match /^a/i'],
    [['a'], 'not a string'],
  ],
);
ruleTable(dontCare.boolean(), [true, false], each([0, 'true'], 'not a boolean'));
ruleTable(
  dontCare.date(),
  [new Date(0)],
  [[new Date(NaN), 'an invalid Date'], ...each(['2026-01-01T00:00:00Z', {}], 'not a Date')],
);
ruleTable(dontCare.number(), [0, -1.5, 1n, Infinity], each([NaN, '1', null], 'not a number'));
ruleTable(
  dontCare.number({ min: 0, max: 2n }),
  [0, 2, 1n],
  [
    [-1, 'below the minimum 0'],
    [2.5, 'above the maximum 2'],
  ],
);
ruleTable(dontCare.number({ integer: true }), [-1, 1n], each([1.5, Infinity], 'not an integer'));

const id = '0190a1b2-c3d4-7e5f-8a6b-7c8d9e0f1a2b';
ruleTable(
  dontCare.uuid(),
  [
    id,
    id.toUpperCase(),
    id.replace('-7e', '-1e'),
    id.replace('-7e', '-8e').replace('-8a', '-Ba'),
    id.replace(/\w/g, '0'),
    id.replace(/\w/g, 'F'),
  ],
  [
    ...each(
      [id.replaceAll('-', ''), `{${id}}`, `x${id}`, `${id}\n`, id.replace('b2', 'g2')],
      'not a UUID of 8-4-4-4-12 hex digits',
    ),
    [id.replace('-7e', '-9e'), 'there is no UUID version 9'],
    [id.replace(/\w/g, '0').replace(/0$/, '1'), 'there is no UUID version 0'],
    [id.replace(/\w/g, '0').replace(/^0/, '1'), 'there is no UUID version 0'],
    [id.replace('-8a', '-ca'), 'the UUID variant digit is c, not 8, 9, a or b'],
    [1, 'not a string'],
  ],
);

ruleTable(
  dontCare.email(),
  [
    'a@b.example',
    "o'x+y.z@sub.b-c.example",
    'jörg@bücher.example',
    `${'a'.repeat(64)}@${'b'.repeat(63)}.${'c'.repeat(63)}.${'d'.repeat(61)}`,
  ],
  [
    ...each(['a', 'a@b@c.example'], 'an email address has exactly one @'),
    ...each(
      ['@b.example', '.a@b.example', 'a..b@b.example', 'a b@b.example', `${'a'.repeat(65)}@b.example`],
      'the part before the @ is not valid',
    ),
    ...each(
      [
        'a@b',
        'a@-b.example',
        'a@b-.example',
        'a@b..example',
        'a@b.example\n',
        'a@b c.example',
        `a@${'b'.repeat(64)}.example`,
      ],
      'the part after the @ is not a domain name',
    ),
    [`a@${'b.'.repeat(126)}c`, 'longer than the 254 characters that an address may have'],
  ],
);

ruleTable(
  dontCare.url(),
  ['https://a.example/p?q#f', 'mailto:a@b.example', 'http://[::1]:80', 'https://bücher.example'],
  [
    ...each(['/path', 'a.example', 'https://', 'http://a.example:99999', ''], 'not an absolute URL'),
    ...each(
      ['Note: see below', ' https://a.example', 'https://a.\nexample'],
      'a URL has no spaces or control characters',
    ),
  ],
);

ruleTable(
  dontCare.near(1, 0.1),
  [1, 1.1, 0.9, 1n],
  [
    [1.2, 'off by 0.2, more than 0.1'],
    [0.8, 'off by 0.2, more than 0.1'],
    ...each([NaN, '1'], 'not a number'),
  ],
);
ruleTable(
  dontCare.near(2n ** 60n, 1),
  [2n ** 60n + 1n, 2 ** 60],
  [[2n ** 60n - 2n, 'off by 2, more than 1']],
);
ruleTable(dontCare.near(1.1, 0.1), [1], [[0.99, 'off by 0.11, more than 0.1']]);
ruleTable(dontCare.near(2 ** 53, 3), [2 ** 53 + 2], [[2 ** 53 + 4, 'off by 4, more than 3']]);
ruleTable(
  dontCare.near(new Date('2026-01-01T00:00:00Z'), 1000),
  [new Date('2026-01-01T00:00:01Z'), '2026-01-01T01:59:59+02', '2025-12-31T22:30:00.999-01:30'],
  [
    ['2026-01-01T00:00:01.5Z', '1,500 ms too late, more than 1000 ms'],
    ['2026-01-01T00:00:01.0019Z', '1,001 ms too late, more than 1000 ms'],
    [new Date('2025-12-31T23:59:58Z'), '2,000 ms too early, more than 1000 ms'],
    [new Date(NaN), 'an invalid Date'],
    ['2026-01-01T00:00:00', 'has no time zone'],
    [1767225600000, 'not a Date or an ISO 8601 string'],
  ],
);

describe('recent, by the clock at the time of the check', () => {
  const rule = dontCare.recent(1000);
  beforeEach(() => void runner.useFakeTimers({ now: Date.parse('2030-01-01T00:00:00Z') }));
  afterEach(() => void runner.useRealTimers());
  ruleTable(
    rule,
    ['2029-12-31T23:59:59Z', new Date('2030-01-01T00:00:01Z')],
    [
      ['2029-12-31T23:59:58Z', '2,000 ms ago, more than 1000 ms'],
      ['2030-01-01T00:00:02Z', '2,000 ms in the future, more than 1000 ms'],
    ],
  );
});

ruleTable(
  dontCare.uuid({ anyVersion: true }),
  [id, id.replace('-7e', '-0e').replace('-8a', '-0a')],
  [[`${id}0`, 'not a UUID of 8-4-4-4-12 hex digits']],
);
ruleTable(
  dontCare.url({ protocol: 'https:' }),
  ['HTTPS://a.test'],
  [
    ['http://a.test', 'its protocol is http, not https'],
    ...each(['https:/a.test', 'https:a.test', 'https:///a'], 'its host does not follow https://'),
  ],
);
ruleTable(
  dontCare.url({ protocol: ['ws', 'WSS'] }),
  ['wss://a.test'],
  [
    ['/a', 'not an absolute URL'],
    ['ftp://a.test', 'its protocol is ftp, not ws or wss'],
  ],
);
ruleTable(dontCare.nullable(dontCare.string()), [null, 'a'], each([undefined, 0], 'not a string'));
ruleTable(
  dontCare.isoDate(),
  ['2024-02-29'],
  [
    ['2026-02-29', 'February 2026 has no day 29'],
    ...each(['2026-1-01', '2026-01-01T00:00:00Z', '2026-01-01\n'], 'not a date of the form 2026-01-31'),
  ],
);
ruleTable(
  dontCare.iso8601({ seconds: 'optional' }),
  ['2026-03-01T10:00Z', '2026-03-01T10:00:01+02'],
  [
    ['2026-03-01T24:00Z', 'there is no hour 24'],
    ['2026-03-01T10:00.5Z', /^not a date and time/],
    [
      '2026-03-01 10:00',
      "has no time zone and a space for the T; dontCare.iso8601({ zone: 'optional', space: true }) allows that",
    ],
  ],
);
ruleTable(
  dontCare.iso8601({ zone: 'optional', space: true }),
  ['2026-03-01 10:00:00.5', '2026-03-01T10:00:00Z'],
  [['2026-03-01 10:00', "has no seconds; dontCare.iso8601({ seconds: 'optional' }) allows that"]],
);

it('keeps no state in a /g or /y RegExp, and leaves it alone', () => {
  for (const regexp of [/a/g, /a/y]) {
    regexp.lastIndex = 5;
    const rule = dontCare.string(regexp);
    expect([matches(rule, 'a'), matches(rule, 'a'), regexp.lastIndex]).toEqual([true, true, 5]);
  }
});

// A check that backtracks would not finish on these.
it.each(['iso8601', 'uuid', 'email', 'url', 'json'])('%s gets through long hostile strings', (name) => {
  for (const [head, unit] of [
    ['2026-01-01T00:00:00.', '1'],
    ['', 'a.'],
    ['a@', 'a-'],
    ['', '0'],
    ['"', '\\\\'],
  ]) {
    expect(matches(dontCare[name](), `${head}${unit.repeat(2_000_000)}!`)).toBe(false);
  }
});

it.each([
  [() => dontCare.string('a'), 'The argument of dontCare.string() must be a RegExp, not "a".'],
  [
    () => dontCare.number({ minimum: 1 }),
    'Unknown dontCare.number() option "minimum". Use: min, max, integer.',
  ],
  [() => dontCare.number({ min: NaN }), 'The min of dontCare.number() must be a number, not NaN.'],
  [() => dontCare.number({ max: '1' }), 'The max of dontCare.number() must be a number, not "1".'],
  [() => dontCare.number({ integer: 1 }), 'must be true or false, not 1.'],
  [() => dontCare.number({ min: 2, max: 1 }), 'can never match: min 2 is above max 1.'],
  [() => dontCare.uuid(4), 'Expected an object of dontCare.uuid() options, not 4.'],
  [() => dontCare.uuid({ anyVersion: 1 }), '"anyVersion" of dontCare.uuid() must be true or false, not 1.'],
  [() => dontCare.url({ protocol: [] }), "must be a name such as 'https', or a list of them, not []."],
  [() => dontCare.url({ protocol: 'https://' }), 'not "https://".'],
  [() => dontCare.iso8601({ zone: true }), `"zone" of dontCare.iso8601() must be 'optional', not true.`],
  [() => dontCare.isoDate(1), 'dontCare.isoDate() takes no arguments, but was given 1.'],
  [() => dontCare.near(1), 'The tolerance of dontCare.near() must be a number from 0 up, not undefined.'],
  [() => dontCare.near(new Date(NaN), 1), 'must be a finite number or a valid Date, not Date(invalid).'],
  [() => dontCare.recent(-1), 'The argument of dontCare.recent() must be a number from 0 up, not -1.'],
  [() => dontCare.recent('1'), 'must be a number from 0 up, not "1".'],
])('refuses misuse: %s', (make, message) => expectTypeError(make, message));
