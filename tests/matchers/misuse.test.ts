import {
  assertDeepCompare,
  capture,
  containing,
  createResponseStub,
  dontCare,
  partial,
  unordered,
} from 'kobold-matchers';
import { expectTypeError, failureOf, nest, range } from '../support/reports.js';

const promise = Promise.resolve(1);
const rows = (last) => [...range(20, (n) => ({ m: `row ${n}` })), { m: last }];

describe.each([
  [
    'a RegExp against a string',
    /abc/,
    'abc',
    'of a RegExp would pass every string. Write dontCare.string(regexp)',
  ],
  ['data against a promise', 1, promise, 'met a promise, not its value, and would pass every promise.'],
  ['a promise against data', promise, 1, 'met a promise, not its value'],
])('%s', (_, pattern, value, message) => {
  it.each([
    ['in a field', { m: pattern }, { m: value }],
    ['beside a RegExp that is data', { r: /x/, m: pattern }, { r: /x/, m: value }],
    ['in an error', partial({ m: pattern }), Object.assign(new Error(), { m: value })],
    ['in a short list', containing([pattern]), [value]],
    ['among unordered rows', unordered(rows(pattern)), rows(value)],
    ['in an alternative', [dontCare.oneOf(null, pattern)], [value]],
    ['in deep data', nest(40, pattern, (m) => ({ m })), nest(40, value, (m) => ({ m }))],
  ])('throws under a negation %s', (_, expected, actual) => {
    expectTypeError(() => expect(actual).not.toDeepMatch(expected), `.not ${message}`);
    expectTypeError(() => expect(actual).toDeepMatch(dontCare.not(expected)), `dontCare.not() ${message}`);
  });

  it('throws under .not.toChange', () => {
    const state = { n: 0, m: value };
    expectTypeError(
      () => expect(() => state.n++).not.toChange(() => state, { to: { n: dontCare, m: pattern } }),
      message,
    );
  });
});

it('throws for a RegExp under .not.toMatchResponse', () => {
  const response = createResponseStub({ status: 200, body: { m: 'abc' } });
  expectTypeError(
    () => expect(response).not.toMatchResponse({ body: { m: /abc/ } }),
    'would pass every string',
  );
});

it('lets a negation pass where a RegExp or a promise is meant as data', () => {
  expect(['a', /c/]).not.toDeepMatch(unordered([/b/, 'a']));
  expect({ m: 'a', n: 2 }).not.toDeepMatch({ m: dontCare.oneOf(/a/, 'a'), n: 1 });
  expect({ promise, n: 2 }).not.toDeepMatch({ promise, n: 1 });
  expect({ promise }).not.toDeepMatch({ promise: Promise.resolve(1) });
  expect({ promise }).not.toDeepMatch({});
});

it('names a promise inside the value as the cause', () => {
  expect(failureOf(() => expect({ n: promise }).toDeepMatch({ n: 1 }))).toContain(
    'n: a promise, not its value; await it first',
  );
});

describe('a promise as the whole value', () => {
  class Query {
    then() {}
  }
  it.each([[[]], [{}], [1], [null], [dontCare], [expect.anything()], [dontCare.number()]])(
    'is refused for %s',
    (pattern) => {
      for (const value of [promise, new Query()]) {
        expectTypeError(() => expect(value).toDeepMatch(pattern), 'toDeepMatch() was given a promise');
        expectTypeError(() => expect(value).not.toDeepMatch(pattern), 'toDeepMatch() was given a promise');
        expectTypeError(() => assertDeepCompare(pattern, value), 'assertDeepCompare() was given a promise');
      }
    },
  );

  it('matches a pattern that is for a promise', () => {
    expect(promise).toDeepMatch(expect.any(Promise));
    expect(promise).toDeepMatch(dontCare.satisfying((value) => 'then' in value));
  });
});

describe('an assertion inside a predicate', () => {
  const asserting = (pattern) => dontCare.satisfying((value) => (assertDeepCompare(pattern, value), true));

  it('may have a capture of its own', () => {
    const [id, other] = [capture(), capture()];
    assertDeepCompare({ a: id, b: asserting(other) }, { a: 1, b: 2 });
    expect([id.value, other.value]).toEqual([1, 2]);
  });

  it('may not share one', () => {
    const id = capture();
    expectTypeError(
      () => assertDeepCompare({ b: asserting(id), a: id }, { a: 1, b: 2 }),
      'A capture cannot be shared',
    );
  });
});
