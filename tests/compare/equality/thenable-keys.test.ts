import { dontCare, partial } from 'kobold-matchers';
import { differences, failureOf, verdictTable } from '../../support/reports.js';

const method = () => {};
const job = () => ({ then: method, cancel: method, state: 'queued' });
/** As in Prisma: a plain object with a tag, and a method for each relation of its row. */
const query = () => ({ [Symbol.toStringTag]: 'PrismaPromise', then: method, author: method, spec: 1 });
class Builder {
  cancel = method;
  options = 1;
  then() {}
}

describe('a pattern for a method of a thenable', () => {
  verdictTable([
    ['the method itself', partial({ author: method }), query(), true],
    ['any function', partial({ author: expect.any(Function) }), query(), true],
    ['a wildcard for then', partial({ then: dontCare }), query(), true],
    ['a wildcard, on plain data', partial({ cancel: dontCare }), job(), true],
    ["the runner's wildcard, on plain data", partial({ cancel: expect.anything() }), job(), true],
    ['a wildcard, on an instance', partial({ cancel: dontCare }), new Builder(), true],
    ["a wildcard for a query's relation", partial({ author: dontCare }), query(), false],
  ]);

  it.each([
    ['data', { id: 1 }],
    ['a string', 'a'],
    ['a rule for text', dontCare.string()],
    ['a scope', partial({ id: 1 })],
    ["a runner's matcher for a type", expect.any(String)],
    ["a runner's matcher with a sample", expect.objectContaining({ id: 1 })],
  ])('is taken to mean the result if it is %s', (_, cancel) => {
    expect(differences(partial({ cancel }), job())).toMatchObject([
      { path: [], reason: 'a promise, not its value; await it first' },
    ]);
  });
});

describe('a negation that meets a thenable', () => {
  const promise = Promise.resolve(1);

  it.each([
    ['a promise is expected, and there is undefined', promise, undefined],
    ['a promise is expected, and there is null', promise, null],
    ['undefined is expected', undefined, promise],
    ['the pattern names a key of plain data that has then', partial({ state: 'done' }), job()],
  ])('passes where %s', (_, expected, actual) => {
    expect({ value: actual }).not.toDeepMatch({ value: expected });
  });

  it.each([
    ['a rule for its value', dontCare.string(), promise],
    ['data that holds a promise', { next: promise }, promise],
    ['a key that a tagged query has too', partial({ spec: 2 }), query()],
    ["a key that a query's class has too", partial({ options: 2 }), new Builder()],
  ])('is refused for %s', (_, expected, actual) => {
    expect(failureOf(() => expect({ value: actual }).not.toDeepMatch({ value: expected }))).toContain(
      '.not met a promise, not its value',
    );
  });
});
