import { createRequire } from 'node:module';
import { assertDeepCompare, compare, dontCare, formatDiff } from 'kobold-matchers';
import { expectTypeError, failureOf, lines } from '../support/reports.js';
import { isVitest } from '../support/runner.js';

const report = formatDiff(compare({ a: 1 }, { a: 2 }), { color: false });

it('passes, and fails with the report', () => {
  expect({ a: [2, 1], b: 0 }).toDeepMatch({ a: [1, dontCare] }, { ordered: false, hash: 'existing' });
  expect(failureOf(() => expect({ a: 2 }).toDeepMatch({ a: 1 }))).toBe(
    lines('expect(received).toDeepMatch(expected)', '', report),
  );
});

it('works under .not', () => {
  expect({ a: 2 }).not.toDeepMatch({ a: 1 });
  expect(failureOf(() => expect({ a: 1 }).not.toDeepMatch({ a: dontCare.number() }))).toBe(
    lines(
      'expect(received).not.toDeepMatch(expected)',
      '',
      'The value matches, but must not.',
      '  Pattern:  { "a": DontCare<number> }',
      '  Received: { "a": 1 }',
    ),
  );
});

it('works under .resolves and .rejects', async () => {
  await expect(Promise.resolve({ a: 1 })).resolves.toDeepMatch({ a: 1 });
  await expect(Promise.reject(new Error('x'))).rejects.toDeepMatch(new Error('x'));
  await expect(expect(Promise.resolve(1)).resolves.toDeepMatch(2)).rejects.toThrow('resolves.toDeepMatch');
});

it('works as an asymmetric matcher', () => {
  expect({ l: [1, 2] }).toEqual({ l: expect.toDeepMatch([2, 1], { ordered: false }) });
  expect({ l: [1, 2] }).not.toEqual({ l: expect.toDeepMatch([2, 1]) });
  expect({ l: [1, 2] }).toEqual({ l: expect.not.toDeepMatch([2, 1]) });
});

if (isVitest) {
  it('works under expect.poll and expect.soft', async () => {
    let n = 0;
    await expect.poll(() => ({ n: ++n }), { interval: 1 }).toDeepMatch({ n: 3 });
    expect.soft(n).toDeepMatch(3);
  });
}

it('refuses a promise where data is expected, and else matches it by identity', () => {
  const promise = Promise.resolve({ a: 1 });
  expectTypeError(
    () => expect(promise).not.toDeepMatch({ a: 1 }),
    'was given a promise, not its value. Await it first',
  );
  expect(promise).toDeepMatch(promise);
  expect(promise).not.toDeepMatch(Promise.resolve({ a: 1 }));
});

it('throws for misuse, under .not too', () => {
  expectTypeError(() => expect(1).not.toDeepMatch(2, { sorted: true }), 'Unknown option "sorted".');
  expectTypeError(
    () => expect({ a: 1 }).not.toDeepMatch({ a: 2, id: dontCare.uuid }),
    'dontCare.uuid is in a pattern',
  );
  expectTypeError(() => expect(1).not.toDeepMatch(), 'toDeepMatch() needs the expected value.');
});

it("has assertDeepCompare throw the same report, from the caller's line", () => {
  assertDeepCompare({ a: 1 }, { a: 1, b: 2 }, { hash: 'existing' });
  expect(failureOf(() => assertDeepCompare({ a: 1 }, { a: 2 }))).toBe(report);
  expect(() => assertDeepCompare(1, 2)).toThrow(
    expect.objectContaining({
      name: 'AssertionError',
      stack: expect.stringMatching(/\+ 2\S*\n +at [^\n]*to-deep-match\.test\.ts/),
    }),
  );
});

it('passes every real webhook payload, and finds one wrong leaf in each', () => {
  const payloads = createRequire(import.meta.url)('@octokit/webhooks-examples').flatMap(
    (event) => event.examples,
  );
  const withSender = payloads.filter((payload) => payload.sender);
  expect(withSender.length).toBeGreaterThan(300);
  expect(structuredClone(payloads).reverse()).toDeepMatch(payloads, { ordered: false });
  for (const payload of withSender) {
    const wrong = structuredClone(payload);
    wrong.sender.id = 'wrong';
    expect(failureOf(() => expect(wrong).toDeepMatch(payload))).toContain(
      '1 difference (- expected, + received)\n\nsender.id\n',
    );
  }
});

if (isVitest) {
  it('keeps the message that was given to expect', () => {
    expect(failureOf(() => expect(1, 'the count').toDeepMatch(2))).toMatch(/^the count: expect\(received\)/);
  });
}
