import fc from 'fast-check';
import { capture, defineRule, dontCare, unordered } from 'kobold-matchers';
import { expectTypeError, failureOf, matches, report } from '../support/reports.js';
import { ruleTable } from '../support/rules.js';

const { template, number, string } = dontCare;

ruleTable(
  template`/orders/${number({ min: 1 })}.json?(a)`,
  ['/orders/7.json?(a)'],
  [
    ['/orders/0.json?(a)', 'the part 0 does not fit DontCare<number { "min": 1 }>'],
    ['/orders/07.json?(a)', /the part "07" does not fit/],
    ['x/orders/7.json?(a)', 'does not start with "/orders/"'],
    ['/orders/7xjson?(a)', 'does not end with ".json?(a)"'],
    [7, 'not a string'],
  ],
);
ruleTable(template`a${dontCare}a`, ['aa', 'aaa'], [['a', 'lacks the literal parts of the template']]);
ruleTable(template`${1n}-${'.'}`, ['1-.'], [['1-..', 'goes on after the end of the template']]);
ruleTable(
  template`${string()}-${dontCare.isoDate()}-${dontCare.boolean()}`,
  ['a-b-2026-01-31-true'],
  [['a-b', /lacks/]],
);

it('agrees with a RegExp, however the string can be cut', () => {
  const text = (maxLength) => fc.string({ unit: fc.constantFrom('a', 'b', '-'), maxLength });
  const hole = fc.constantFrom('a*', 'b+', '[ab-]*', 'a-b?');
  const verdicts = { true: 0, false: 0 };
  fc.assert(
    fc.property(
      text(1),
      fc.array(fc.tuple(hole, text(1)), { maxLength: 3 }),
      text(5),
      (first, parts, actual) => {
        const rule = template(
          [first, ...parts.map(([, after]) => after)],
          ...parts.map(([source]) => string(RegExp(`^${source}$`))),
        );
        const verdict = RegExp(`^${first}${parts.flat().join('')}$`).test(actual);
        verdicts[verdict]++;
        expect(matches(rule, actual)).toBe(verdict);
      },
    ),
    { seed: 20_261_220, numRuns: 1500 },
  );
  expect(verdicts.true).toBeGreaterThan(50);
});

it('binds captures, in any order of their places', () => {
  const id = capture(number());
  const link = template`/orders/${id}`;
  expect({ link: '/orders/7', id: 7 }).toDeepMatch({ link, id });
  expect(id.value).toBe(7);
  expect(failureOf(() => expect({ id: 7, link: '/orders/8' }).toDeepMatch({ id, link }))).toMatch(
    /link: .*captured.* id\n {2}- 7\n {2}\+ 8/,
  );
  expect(matches([unordered([link, template`/orders/2`]), id], [['/orders/2', '/orders/3'], 3])).toBe(true);
  expectTypeError(() => expect('/orders/7').toEqual(link), 'A capture cannot be used inside toEqual');
});

it('lets another place decide where to cut, and refuses to guess', () => {
  const name = capture();
  const pair = template`${name}-${string()}`;
  expect(['a-b-c', 'a-b']).toDeepMatch([pair, name]);
  expect(matches([pair, name], ['a-b-c', 'b'])).toBe(false);
  expectTypeError(() => matches(pair, 'a-b-c'), 'ambiguous');
  expectTypeError(() => matches(pair, '-'.repeat(2000)), 'too many ways');
});

describe('on a string with many places to cut', () => {
  const { allOf, oneOf, uuid, json, boolean } = dontCare;
  const commas = 'a,'.repeat(10_000);
  const digits = '1'.repeat(2000);
  let tries = 0;
  const counter = defineRule('counted', () => ++tries > 0);
  const counted = (rule) => allOf(counter, rule);
  const any = counted(string());
  const between = (rule) => template`${any},${counted(rule)},${any}`;
  const id = '123e4567-e89b-42d3-a456-426614174000';

  it.each([
    ['a RegExp', between(string(/^x$/)), 'x'],
    ['a RegExp without anchors', between(string(/x+y/)), 'a,xxy,a'],
    ['a UUID', between(uuid()), id],
    ['an email address', between(dontCare.email()), 'a@b.test'],
    ['a URL', between(dontCare.url()), 'https://a.test'],
    ['a time', between(dontCare.iso8601()), '2026-01-31T09:30:00Z'],
    ['JSON', between(json({ a: 1 })), '{"a":1}'],
    ['alternatives', between(oneOf(5, boolean())), '5.0'],
    ['a template', between(template`<${string()}>`), '<a,a>'],
    ['a runner’s matcher', between(expect.stringMatching(/^x$/)), 'x'],
    ['a capture', between(capture(number({ max: 9 }))), '7'],
    [
      'a narrowed predicate',
      between(
        allOf(
          string(/^[^,]*$/),
          dontCare.satisfying((text) => text === 'x'),
        ),
      ),
      'x',
    ],
    ['five holes', template`${any},${any},${counted(string(/^x$/))},${any},${any}`, 'x'],
    ['adjacent holes', template`${any}${any}${counted(uuid())}${any}`, id],
  ])('tries each place a few times at most for %s', (_, rule, part) => {
    tries = 0;
    expect(commas).not.toDeepMatch(rule);
    expect(['b', `${commas}${part},a,a`]).toDeepMatch(unordered([rule, 'b']));
    expect(tries).toBeLessThan(4 * commas.length);
  });

  it('reports adjacent numbers that end in a letter', () => {
    const hole = counted(number());
    tries = 0;
    expect(report(template`${hole}${hole}${hole}`, `${digits}x`)).toContain('the part "" does not fit');
    expect(tries).toBeLessThan(digits.length);
    expect(digits).toDeepMatch(template`${hole}${hole}${hole}`);
  });

  it('tries a predicate at either end once for each place', () => {
    const never = counted(defineRule('never', () => false));
    tries = 0;
    expect(commas).not.toDeepMatch(template`${any},${any},${never}`);
    expect(commas).not.toDeepMatch(template`${never},${any},${any}`);
    expect(tries).toBeLessThan(4 * commas.length);
  });

  it('judges a predicate between two wide holes up to its limit, and then refuses, also under .not', () => {
    const validate = (text) => (text === 'x' ? {} : { issues: [] });
    const rule = template`${string()},${dontCare.schema({ '~standard': { vendor: 'own', validate } })},${string()}`;
    expect(`${'a,'.repeat(300)}x,`).toDeepMatch(rule);
    expect('a,'.repeat(300)).not.toDeepMatch(rule);
    expect(() => expect(commas).not.toDeepMatch(rule)).toThrow(
      'dontCare.template cannot judge a string of 20,000 characters: it reached its limit of 20,000,000 tries, the last for DontCare<schema own>. Narrow',
    );
  });

  it('rules out no part that a rule would take', () => {
    const atom = fc.constantFrom(
      ...String.raw`a b A , . \d \W [^,] [a-b] \x61 \n 😀 \u{1F600} \p{L} \1 \b ^ $ { ]`.split(' '),
    );
    const quantifier = fc.constantFrom('', '', '', '*', '+', '?', '+?', '{2}', '{0,2}', '{1,}');
    const { source } = fc.letrec((tie) => ({
      source: fc
        .array(fc.oneof({ maxDepth: 2 }, fc.tuple(atom, quantifier), tie('group')), {
          minLength: 1,
          maxLength: 3,
        })
        .map((parts) => parts.flat().join('')),
      group: fc.tuple(
        fc.constantFrom('(', '(?:', '(?=', '(?!', '(?<=', '(a|'),
        tie('source'),
        fc.constantFrom(')', '|b)'),
        quantifier,
      ),
    }));
    const regexp = fc
      .tuple(
        fc.constantFrom('^', '^', '', 'b|^'),
        source,
        fc.constantFrom('$', '$', ''),
        fc.constantFrom('', 'i', 'u', 'm', 's', 'y'),
      )
      .map(([start, middle, end, flags]) => {
        try {
          return string(RegExp(start + middle + end, flags));
        } catch {
          return string(/^a$/);
        }
      });
    const other = fc.constantFrom(
      number(),
      number({ min: 1, max: 10 }),
      number({ max: -0.5 }),
      number({ min: 0, max: 0 }),
      dontCare.near(10, 1),
      oneOf(1, 10),
      dontCare.nullable('a,'),
      dontCare.optional(number()),
      json(),
      dontCare.not(string(/a/)),
      template`${number()},${string()}`,
    );
    const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 5 });
    const cases = fc.oneof(fc.tuple(regexp, textOf(...'aabA,1\n😀')), fc.tuple(other, textOf(...'0011-.,a')));
    const verdicts = { true: 0, false: 0 };
    fc.assert(
      fc.property(cases, ([rule, text]) => {
        const verdict = matches(template`${rule}`, text);
        verdicts[verdict]++;
        // The first hole fails so often that the search turns to the spellings.
        expect(matches(template`${string(/^;{50}$/)};${rule}`, ';'.repeat(51) + text)).toBe(verdict);
      }),
      { seed: 20_261_224, numRuns: Number(process.env.RUNS ?? 1200) },
    );
    expect(verdicts.true).toBeGreaterThan(100);
  });
});

it.each([
  [() => template('/a'), 'must be a template literal'],
  [
    () => template`/a/${undefined}`,
    'A hole of dontCare.template must be a rule, a string or a number, not undefined.',
  ],
  [() => template`/a/${/b/}`, 'not /b/.'],
  [() => template`/a/${dontCare.uuid}`, 'dontCare.uuid'],
])('refuses misuse: %#', (make, message) => expectTypeError(make, message));
