import { capture, containing, defineRule, DontCare, dontCare, partial } from 'kobold-matchers';
import * as v from 'valibot';
import { z } from 'zod';
import { differences, expectTypeError, lines, matches, places, report } from '../support/reports.js';
import { ruleTable } from '../support/rules.js';

ruleTable(
  dontCare.oneOf('a', null, { b: 1 }),
  ['a', null, { b: 1 }],
  [
    ['b', 'matches none of the alternatives'],
    [[], 'matches none of the alternatives'],
  ],
);
ruleTable(
  dontCare.allOf(
    dontCare.string(),
    dontCare.satisfying((text) => text.length > 1, 'long'),
  ),
  ['ab'],
  [
    [null, 'not a string'],
    ['a', 'does not satisfy "long"'],
  ],
);
ruleTable(dontCare.not(dontCare.number()), ['a', undefined], [[1, 'matches what it must not']]);
ruleTable(dontCare.optional(dontCare.string()), ['a', undefined], [[null, 'not a string']]);
ruleTable(dontCare.absent(), [undefined], [[null, 'must be absent']]);
ruleTable(
  dontCare.satisfying((text) => text.match(/a/)),
  ['a'],
  [['b', 'does not satisfy the predicate']],
);
ruleTable(
  dontCare.record(dontCare.number()),
  [{}, { a: 1, b: undefined }],
  [
    [{ a: 1, b: '1' }, 'not a number'],
    [{ [Symbol('key')]: '1' }, 'not a number'],
    ...[
      [],
      new Map([['a', 'x']]),
      null,
      new (class {
        get a() {
          return 'x';
        }
      })(),
    ].map((value) => [value, 'not an object of fields']),
  ],
);
ruleTable(
  defineRule('even', (value) => value % 2 === 0 || 'is odd'),
  [2],
  [[1, 'is odd']],
);

ruleTable(dontCare.not(/a/), [/b/], [[/a/, 'matches what it must not']]);
ruleTable(dontCare.oneOf(['a']), [['a']], [['b', 'matches none of the alternatives']]);
ruleTable(
  dontCare.satisfying(() => {}),
  [],
  [[1, 'the predicate returned undefined']],
);
ruleTable(
  /a/,
  [],
  [['a', 'a RegExp matches only a RegExp; to test a string, write dontCare.string(regexp)']],
);

ruleTable(
  dontCare.not({ e: dontCare.string(/a/) }),
  [{ e: 'b' }],
  [[{ e: 'a' }, 'matches what it must not']],
);
ruleTable(dontCare.not([/a/, 'x']), [[/b/, 'x'], 1], [[[/a/, 'x'], 'matches what it must not']]);

it('lets optional and absent pass an absent key', () => {
  expect(matches({ a: dontCare.optional(1), b: dontCare.absent() }, {})).toBe(true);
  expect(places(partial({ password: dontCare.absent() }), { password: 'x' })).toEqual(['changed password']);
});

it('reports inside the alternative that was plainly meant', () => {
  const shape = dontCare.oneOf({ type: 'circle', r: dontCare.number() }, { type: 'box', w: 1, h: 1 });
  expect(places(shape, { type: 'box', w: 1, h: 2 })).toEqual(['changed h']);
  expect(places(shape, { type: 'line' })).toEqual(['changed']);
});

it("treats false and '' from a user's check as failures, and gives it the value alone", () => {
  expect(
    [false, ''].map((answer) =>
      matches(
        defineRule('no', () => answer),
        1,
      ),
    ),
  ).toEqual([false, false]);
  expect(
    matches(
      defineRule('one', (...args) => args.length === 1),
      1,
    ),
  ).toBe(true);
});

it("lets a predicate's own error through", () => {
  expect(() => matches(dontCare.not(dontCare.satisfying((value) => value.length)), null)).toThrow('null');
});

describe.each([
  ['zod', z.object({ id: z.number(), tags: z.array(z.string()) }), z.string().refine(async () => true)],
  [
    'valibot',
    v.object({ id: v.number(), tags: v.array(v.string()) }),
    v.pipeAsync(
      v.string(),
      v.checkAsync(async () => true),
    ),
  ],
])('schema, with %s', (vendor, user, slow) => {
  const rule = dontCare.schema(user);

  it('passes what the schema accepts', () => expect(matches(rule, { id: 1, tags: ['a'] })).toBe(true));

  it("reports each issue at its path, in the schema's words", () => {
    expect(places({ user: rule }, { user: { tags: ['a', 2] } })).toEqual([
      'missing user.id',
      'changed user.tags.1',
    ]);
    expect(report(rule, { id: '1', tags: [] })).toMatch(
      new RegExp(`^id: Invalid .*number.*\n  - DontCare<schema ${vendor}>\n  \\+ "1"$`),
    );
    expect(differences(rule, 5)[0].reason).toMatch(/object/i);
  });

  it('leaves out an issue at an ignored path', () => {
    expect(matches(rule, { id: '1', tags: [] }, { ignore: 'id' })).toBe(true);
    expect(matches(rule, { id: '1', tags: [1] }, { ignore: 'id' })).toBe(false);
  });

  it('refuses an async schema', () =>
    expectTypeError(() => matches(dontCare.schema(slow), 'a'), 'The schema of dontCare.schema() is async'));
});

it('fails for a schema that names no issue, or one without words', () => {
  const failing = (issues) =>
    dontCare.schema({ '~standard': { vendor: 'own', validate: () => ({ issues }) } });
  expect(
    [[], [{ message: '' }], [{ message: 'no', path: ['a', 'b'] }]].map((issues) =>
      matches(failing(issues), { a: 1 }),
    ),
  ).toEqual([false, false, false]);
});

it("ignores a schema's issue only at a place that it can follow", () => {
  const failing = (path) =>
    dontCare.schema({
      '~standard': { vendor: 'own', validate: () => ({ issues: [{ message: 'no', path }] }) },
    });
  const passes = (path, actual) => matches(failing(path), actual, { ignore: '*' });
  expect([
    passes(
      ['a'],
      new (class {
        a = 1;
      })(),
    ),
    passes(['a'], new Map()),
    passes([], {}),
    passes([{ key: null }], {}),
  ]).toEqual([true, false, false, false]);
});

it('prints every rule readably', () => {
  const rules = [
    dontCare,
    dontCare.array({ length: 2 }),
    dontCare.json({ a: 1 }),
    dontCare.string(/a/),
    dontCare.number({ min: 1 }),
    dontCare.near(1, 0.5),
    dontCare.oneOf('a', dontCare.uuid()),
    dontCare.satisfying(Number.isInteger),
    dontCare.satisfying(() => true, 'fine'),
    defineRule('even', () => true),
    containing([partial({ a: 1 })]),
  ];
  expect(rules.join('\n')).toBe(
    lines(
      'DontCare<not_nil_or_missing>',
      'DontCare<array { "length": 2 }>',
      'DontCare<json { "a": 1 }>',
      'DontCare<string /a/>',
      'DontCare<number { "min": 1 }>',
      'DontCare<near 1, 0.5>',
      'DontCare<oneOf "a", DontCare<uuid>>',
      'DontCare<satisfying isInteger>',
      'DontCare<satisfying fine>',
      'DontCare<even>',
      'containing([partial({ "a": 1 })])',
    ),
  );
});

it('makes immutable rules', () => {
  const options = { min: 1 };
  const rule = dontCare.number(options);
  options.min = 5;
  expect([Object.isFrozen(rule), Object.isFrozen(dontCare), matches(rule, 2)]).toEqual([true, true, true]);
});

it.each([
  [
    () => matches({ id: dontCare.uuid }, { id: 'x' }),
    'dontCare.uuid is in a pattern without being called. Write dontCare.uuid(...).',
  ],
  [
    () => matches({ a: 1, l: [new Set([new Map([[1, partial({ id: dontCare.date })]])])] }, { a: 2 }),
    'dontCare.date is in a pattern',
  ],
  [() => matches(dontCare.not({ id: dontCare.uuid }), { id: 1 }), 'dontCare.uuid is in a pattern'],
  [() => matches(dontCare.not(new Map([[dontCare.uuid, 1]])), new Map()), 'dontCare.uuid is in a pattern'],
  [() => dontCare.optional(dontCare.string), 'dontCare.string is in a pattern'],
  [() => matches(DontCare, 1), 'Write new DontCare(...).'],
  [() => matches(capture, 1), /^capture is in a pattern/],
  [() => matches(defineRule, 1), /^defineRule is in a pattern/],
  [() => dontCare.uuid.asymmetricMatch(1), 'dontCare.uuid is in a pattern'],
  [() => matches([partial], [1]), 'partial is in a pattern'],
  [() => matches(dontCare.not(/secret/), 'secret'), 'dontCare.not() of a RegExp would pass every string.'],
  [() => matches(dontCare.not(dontCare.oneOf('a', /b/)), 'b'), 'Write dontCare.string(regexp) in its place.'],
  [
    () => matches(dontCare.not(containing([partial({ e: /secret/ })])), [{ e: 'secret' }]),
    'would pass every string',
  ],
  [
    () => matches(dontCare.not(dontCare.oneOf(['a', 'b'])), 'a'),
    'takes each alternative as an argument. Spread the array.',
  ],
  [() => dontCare.oneOf(), 'dontCare.oneOf() needs at least one pattern.'],
  [() => dontCare.allOf(), 'dontCare.allOf() needs at least one pattern.'],
  [() => dontCare.not(1, 2), 'dontCare.not() takes one pattern, but was given 2.'],
  [() => dontCare.optional(), 'dontCare.optional() takes one pattern, but was given 0.'],
  [() => dontCare.record(), 'dontCare.record() takes one pattern'],
  [() => dontCare.schema({}), 'must be a Standard Schema, not {}.'],
  [() => dontCare.schema(), 'must be a Standard Schema, not undefined.'],
  [() => dontCare.satisfying(true), 'The predicate of dontCare.satisfying() must be a function, not true.'],
  [() => dontCare.satisfying(() => true, 1), 'Its description must be a string, not 1.'],
  [() => dontCare.satisfying(async () => false), 'The predicate of dontCare.satisfying() is async'],
  [
    () =>
      matches(
        dontCare.satisfying(() => Promise.reject(new Error('late'))),
        1,
      ),
    'is async, but a pattern must answer at once.',
  ],
  [() => defineRule('', () => true), 'The name of a rule must be a string that is not empty, not "".'],
  [() => defineRule('slow', async () => true), 'The check of the rule "slow" is async'],
  [
    () =>
      matches(
        defineRule('slow', () => Promise.resolve(true)),
        1,
      ),
    'The check of the rule "slow" is async',
  ],
  [
    () =>
      matches(
        defineRule('mute', () => {}),
        1,
      ),
    'The check of the rule "mute" must return true, false or a reason, not undefined.',
  ],
])('refuses misuse: %s', (make, message) => expectTypeError(make, message));
