import { DontCare, dontCare, containing } from 'kobold-matchers';
import { expectTypeError, matches, places } from '../support/reports.js';
import { ruleTable } from '../support/rules.js';

describe.each([dontCare, new DontCare(), new DontCare({ rule: 'not_nil_or_missing' })].map((rule) => [rule]))(
  'not_nil_or_missing',
  (rule) => {
    ruleTable(
      rule,
      [0, '', false, NaN, {}],
      [
        [null, 'is null'],
        [undefined, 'is undefined'],
      ],
    );
    it('fails for an absent key', () => expect(places({ id: rule }, {})).toEqual(['missing id']));
  },
);

describe.each([[dontCare.noRules()], [new DontCare({ rule: 'no_rules' })]])('no_rules', (rule) => {
  ruleTable(rule, [null, undefined, 0], []);
  it('passes an absent key', () => expect(matches({ id: rule }, {})).toBe(true));
});

describe('array', () => {
  ruleTable(
    new DontCare({ rule: 'array' }),
    [[], [undefined]],
    [
      ['ab', 'not an array'],
      [{ length: 0 }, 'not an array'],
    ],
  );
  ruleTable(new DontCare({ rule: 'array', length: 2 }), [[1, 2]], [[[1], 'has 1 element, not 2']]);
  ruleTable(dontCare.array({ length: 0 }), [[]], [[[1], 'has 1 element, not 0']]);
  ruleTable(
    dontCare.array({ min: 1, max: 2 }),
    [[1], [1, 2]],
    [
      [[], 'has 0 elements, fewer than 1'],
      [[1, 2, 3], 'has 3 elements, more than 2'],
    ],
  );
  ruleTable(dontCare.array({ min: 1, max: 1, of: null }), [[null]], []);

  it('reports each element that does not fit "of"', () => {
    const rule = dontCare.array({ of: { id: dontCare.number() } });
    expect(matches(rule, [])).toBe(true);
    expect(places(rule, [{ id: 'a' }, { id: 1 }, {}])).toEqual(['changed 0.id', 'missing 2.id']);
    expect(places(dontCare.array({ of: dontCare }), new Array(1))).toEqual(['changed 0']);
  });
});

describe('json', () => {
  for (const rule of [dontCare.json(), new DontCare({ rule: 'json' })]) {
    ruleTable(
      rule,
      ['{}', 'null', '1', ' "a" '],
      [
        [123, 'not a string'],
        [{}, 'not a string'],
        ['', /^not JSON: /],
        ['{a:1}', /^not JSON: /],
      ],
    );
  }

  it('matches the parsed value, and reports the path inside it', () => {
    expect(matches(dontCare.json({ a: [dontCare] }), '{"a":[1]}')).toBe(true);
    expect(matches(dontCare.json(null), '0')).toBe(false);
    expect(places({ p: dontCare.json({ a: [1] }) }, { p: '{"a":[2]}' })).toEqual(['changed p.a.0']);
  });

  it.each([
    ['9007199254740993', 9007199254740993n, true],
    ['9007199254740993', 9007199254740992, false],
    ['-9007199254740993', -9007199254740993n, true],
    ['9007199254740994', 9007199254740994n, true],
    ['9007199254740994', 9007199254740994, true],
    ['9007199254740994', 9007199254740995n, false],
    ['1152921504606846976', 2 ** 60, true],
    ['[1152921504606846976]', containing([2 ** 60]), true],
    ['1152921504606846976', 2n ** 60n, true],
    ['1152921504606846977', 2 ** 60, false],
    [JSON.stringify(1700000000123e6), 1700000000123e6, true],
    [JSON.stringify(1700000000123e6), BigInt(1700000000123e6), false],
    ['5', 5n, false],
    ['0.12345678901234567891', 0.12345678901234568, true],
    ['9007199254740993.5', 9007199254740994, true],
    ['1000000000000000001e1', 1e19, true],
    ['1'.repeat(400), BigInt('1'.repeat(400)), true],
    [
      '["9007199254740993", "\\"", {"a": [9007199254740993, 1, null]}]',
      ['9007199254740993', '"', { a: [9007199254740993n, 1, null] }],
      true,
    ],
    ['{"__proto__": 9007199254740993}', Object.fromEntries([['__proto__', 9007199254740993n]]), true],
  ])('reads %s without rounding', (text, pattern, verdict) => {
    expect(matches(dontCare.json(pattern), text)).toBe(verdict);
  });
});

describe.each([[dontCare.iso8601()], [new DontCare({ rule: 'iso8601_datetime' })]])(
  'iso8601_datetime',
  (rule) => {
    const shape = 'not a date and time of the form 2026-01-31T09:30:00Z';
    const leap = 'a leap second comes only at 23:59:60 UTC on the last day of a month';
    ruleTable(
      rule,
      [
        ...['Z', 'z', '+02', '+0200', '-02:30', '+23:59', '.5Z', '.123456789Z'].map(
          (end) => `2013-06-25T10:32:00${end}`,
        ),
        '2024-02-29t23:59:59Z',
        '2000-02-29T00:00:00Z',
        '0001-01-01T00:00:00Z',
        '2026-12-31T00:00:00Z',
        '2026-04-30T00:00:00Z',
        '2016-12-31T23:59:60Z',
        '1990-12-31T15:59:60-08:00',
        '2015-07-01T05:29:60.5+05:30',
      ],
      [
        [new Date(), 'not a string'],
        ...[
          '2026-01-31',
          ' 2026-01-31T10:00:00Z',
          '2026-01-31T10:00:00Z\n',
          '2026-01-31T10:00:00.Z',
          '2026-01-31T10:00:00+2',
        ].map((text) => [text, shape]),
        ['2026-01-31T10:00Z', "has no seconds; dontCare.iso8601({ seconds: 'optional' }) allows that"],
        ['2026-01-31 10:00:00Z', 'has a space for the T; dontCare.iso8601({ space: true }) allows that'],
        ['2026-01-31T10:00:00', "has no time zone; dontCare.iso8601({ zone: 'optional' }) allows that"],
        ['2026-13-01T10:00:00Z', 'there is no month 13'],
        ['2026-00-01T10:00:00Z', 'there is no month 0'],
        ['2026-02-30T10:00:00Z', 'February has no day 30'],
        ['2026-02-29T10:00:00Z', 'February 2026 has no day 29'],
        ['1900-02-29T10:00:00Z', 'February 1900 has no day 29'],
        ...Object.entries({ '04': 'April', '06': 'June', '09': 'September', 11: 'November' }).map(
          ([month, name]) => [`2026-${month}-31T10:00:00Z`, `${name} has no day 31`],
        ),
        ['2026-01-00T10:00:00Z', 'January has no day 0'],
        ['2026-01-32T10:00:00Z', 'January has no day 32'],
        ['2026-01-31T24:00:00Z', 'there is no hour 24'],
        ['2026-01-31T10:60:00Z', 'there is no minute 60'],
        ['2026-01-31T23:59:61Z', 'there is no second 61'],
        ['2026-01-31T10:00:00+24', 'there is no time zone +24:00'],
        ['2026-01-31T10:00:00-0260', 'there is no time zone -02:60'],
        ['2016-12-30T23:59:60Z', leap],
        ['2016-12-01T10:00:60Z', leap],
        ['2016-12-31T23:59:60+01:00', leap],
      ],
    );
  },
);

it.each([
  [
    () => new DontCare({ rule: 'uuid' }),
    'Unknown DontCare rule "uuid". Use: not_nil_or_missing, array, json, iso8601_datetime, no_rules.',
  ],
  [() => new DontCare({ rule: 'toString' }), 'Unknown DontCare rule "toString".'],
  [() => new DontCare({ rules: 'json' }), 'Unknown DontCare option "rules". Use: rule, length.'],
  [() => new DontCare('json'), 'Expected an object of DontCare options, not "json".'],
  [() => new DontCare({ rule: 'json', length: 1 }), `"length" belongs to the rule 'array', not to 'json'.`],
  [() => dontCare.array({ size: 1 }), 'Unknown dontCare.array() option "size". Use: length, min, max, of.'],
  [
    () => dontCare.array({ length: -1 }),
    'The length of an array rule must be a whole number from 0 up, not -1.',
  ],
  [() => dontCare.array({ min: 0.5 }), 'The min of an array rule must be a whole number from 0 up, not 0.5.'],
  [() => dontCare.array({ min: 2, max: 1 }), 'dontCare.array() can never match: min 2 is above max 1.'],
  [() => dontCare.iso8601('Z'), 'Expected an object of dontCare.iso8601() options, not "Z".'],
])('refuses misuse: %s', (make, message) => expectTypeError(make, message));

it('makes instances of DontCare', () => {
  expect([dontCare, dontCare.array(), dontCare.iso8601()].every((rule) => rule instanceof DontCare)).toBe(
    true,
  );
});

it('takes JSON with an integer of any length, where no pattern needs its value', () => {
  const digits = '9'.repeat(20_000);
  expect(`[${digits}]`).toDeepMatch(dontCare.json());
  expect(`[${digits}`).not.toDeepMatch(dontCare.json());
  expect(() => dontCare.json([1]).asymmetricMatch(`[${digits}]`)).toThrow('digits');
});
