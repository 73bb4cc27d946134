import fc from 'fast-check';
import { capture, dontCare, unordered } from 'kobold-matchers';
import { expectTypeError, failureOf, matches } from '../support/reports.js';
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

it.each([
  [() => template('/a'), 'must be a template literal'],
  [
    () => template`/a/${undefined}`,
    'A hole of dontCare.template must be a rule, a string or a number, not undefined.',
  ],
  [() => template`/a/${/b/}`, 'not /b/.'],
  [() => template`/a/${dontCare.uuid}`, 'dontCare.uuid'],
])('refuses misuse: %#', (make, message) => expectTypeError(make, message));
