import { containing, DontCare, dontCare, partial, unordered } from 'kobold-matchers';
import { expectTypeError, failureOf } from '../support/reports.js';
import { isVitest, runner } from '../support/runner.js';

const pattern = {
  id: dontCare,
  at: dontCare.iso8601(),
  tags: unordered(['a', 'b']),
  rows: containing([partial({ n: 1 })]),
};
const good = { id: 0, at: '2026-01-31T09:30:00Z', tags: ['b', 'a'], rows: [{ n: 2 }, { n: 1, more: true }] };

describe.each([
  ['toEqual', (actual) => expect(actual).toEqual(pattern)],
  ['toStrictEqual', (actual) => expect(actual).toStrictEqual(pattern)],
  ['toMatchObject', (actual) => expect(actual).toMatchObject(pattern)],
  [
    'toHaveBeenCalledWith',
    (actual) => {
      const spy = runner.fn();
      spy(actual);
      expect(spy).toHaveBeenCalledWith(pattern);
    },
  ],
])('%s', (_, assertion) => {
  it('passes', () => assertion(good));

  it.each([{ id: null }, { at: 'today' }, { tags: ['a', 'a'] }, { rows: [{ n: 2 }] }])(
    'fails for %j',
    (wrong) => {
      expect(() => assertion({ ...good, ...wrong })).toThrow();
    },
  );
});

it('prints readably in the message', () => {
  expect(failureOf(() => expect('today').toEqual(dontCare.iso8601()))).toContain(
    'DontCare<iso8601_datetime>',
  );
  expect(failureOf(() => expect({ a: [] }).toEqual({ a: containing([1]) }))).toContain('containing([1])');
});

it('works as a snapshot property matcher', () => {
  expect({ id: 5, name: 'Ada' }).toMatchInlineSnapshot(
    { id: dontCare.number() },
    `
    {
      "id": DontCare<number>,
      "name": "Ada",
    }
  `,
  );
});

it('leaves an absent key to the runner: Jest asks the rule, and Vitest fails', () => {
  const assertion = expect(() => expect({}).toEqual({ a: dontCare.optional(1) }));
  (isVitest ? assertion : assertion.not).toThrow();
});

it('equals a rule that was made alike, and no other', () => {
  expect(new DontCare({ rule: 'array', length: 1 })).toEqual(dontCare.array({ length: 1 }));
  expect(dontCare.array({ length: 1 })).not.toEqual(dontCare.array({ length: 2 }));
});

it('refuses an uncalled factory inside a rule', () => {
  expectTypeError(
    () => expect({ a: 1 }).not.toEqual(partial({ a: 2, id: dontCare.uuid })),
    'dontCare.uuid is in a pattern',
  );
});
