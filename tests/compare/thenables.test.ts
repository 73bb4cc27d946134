import { containing, dontCare, partial, unordered } from 'kobold-matchers';
import { expectTypeError, failureOf, matches, range, report } from '../support/reports.js';

const then = () => {};
class Task {
  then = then;
}
const GIVEN = 'toDeepMatch() was given a promise, not its value.';
const MET = '.not met a promise, not its value';

describe.each([
  ['a plain object', () => ({ then })],
  ['an instance with the field', () => new Task()],
  ['an object with no prototype', () => Object.assign(Object.create(null), { then })],
])('%s that await would resolve', (_, make) => {
  const noName = partial({ name: dontCare.absent() });

  it('is refused as the whole value', () => {
    for (const pattern of [noName, { name: 'Ada' }, [], 1, dontCare]) {
      expectTypeError(() => expect(make()).toDeepMatch(pattern), GIVEN);
      expectTypeError(() => expect(make()).not.toDeepMatch(pattern), GIVEN);
    }
  });

  it('does not lack the keys of its result', () => {
    expect(report({ user: noName }, { user: make() })).toMatch(/await/i);
    expect(matches({ name: undefined }, make(), { hash: 'existing' })).toBe(false);
    expect({ user: make() }).not.toEqual({ user: noName });
  });

  it('is refused under a negation at any depth', () => {
    expectTypeError(() => expect({ user: make() }).not.toDeepMatch({ user: noName }), MET);
    expectTypeError(() => expect({ id: 1 }).not.toDeepMatch(make()), MET);
    const rows = range(30, (id) => ({ id }));
    expectTypeError(() => expect(range(30, make)).not.toDeepMatch(unordered(rows)), MET);
    expectTypeError(() => expect(rows).not.toDeepMatch(containing(range(30, make))), MET);
  });
});

describe('a pattern for the thenable itself', () => {
  const job = { id: 1, cancel() {}, then };

  it('matches', () => {
    expect(job).toDeepMatch({ ...job });
    expect(job).toDeepMatch({ id: 1, cancel: expect.any(Function), then: dontCare });
    expect(job).toDeepMatch(partial({ id: dontCare.optional(1), name: dontCare.absent() }));
    expect(job).toDeepMatch(partial({ cancel: dontCare }));
    expect(job).toDeepMatch(expect.objectContaining({ id: 1 }));
    expect({ given() {}, then }).toDeepMatch(dontCare.record(expect.any(Function)));
  });

  it('fails in the usual way', () => {
    expect(job).not.toDeepMatch(partial({ id: 2 }));
    expect({ job }).not.toDeepMatch({ job: { id: 1, name: 'a' } });
    expect({ id: 1 }).not.toDeepMatch(job);
    expect(failureOf(() => expect(job).toDeepMatch(partial({ id: 2 })))).toContain('id\n  - 2\n  + 1');
  });

  it('is needed only where then is a function', () => {
    expect({ if: {}, then: {} }).toDeepMatch(partial({ else: dontCare.absent() }));
  });
});

describe('.not with a misuse', () => {
  const promise = Promise.resolve();

  it('passes where something else differs', () => {
    expect({ name: 'Ada', id: 1 }).not.toDeepMatch({ name: /A/, id: 2 });
    expect({ user: promise, id: 1 }).not.toDeepMatch({ user: { id: 1 }, id: 2 });
    expect([{ name: 'Ada', id: 1 }]).not.toDeepMatch(containing([{ name: /A/, id: 2 }]));
  });

  it.each([
    ['the rest matches', { name: /A/, id: 1 }],
    ['a rule passes', { name: /A/, id: dontCare.not(2) }],
    ['it is in a container of the runner', expect.objectContaining({ name: /A/ })],
  ])('throws where %s', (_, pattern) => {
    expectTypeError(() => expect({ name: 'Ada', id: 1 }).not.toDeepMatch(pattern), '.not of a RegExp');
  });
});
