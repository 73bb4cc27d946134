import { assertDeepCompare, dontCare, unordered } from 'kobold-matchers';
import { errorOf } from '../response/support/outcomes.js';
import { lines, nest, range, sidesOf } from '../support/reports.js';

const expected = {
  id: dontCare.number(),
  at: 1,
  tags: unordered(['a', 'b']),
  owner: { name: 'Ada' },
  big: 1n,
};
const actual = { id: 7, at: 2, tags: ['c', 'a'], owner: { age: 36 }, big: 1n };

it.each([
  ['toDeepMatch', () => expect(actual).toDeepMatch(expected, { ignore: 'at' })],
  ['an assert function', () => assertDeepCompare(expected, actual, { ignore: 'at' })],
])('has only what differs, from %s', async (_, assertion) => {
  expect(sidesOf(await errorOf(assertion))).toEqual({
    expected: lines(
      '{',
      '  "tags": {',
      '    [0]: "b"',
      '  }',
      '  "owner": {',
      '    "name": "Ada"',
      '  }',
      '}',
    ),
    actual: lines('{', '  "tags": {', '    [0]: "c"', '  }', '  "owner": {', '    "age": 36', '  }', '}'),
  });
});

it('is there for a streamed response, and for toChange', async () => {
  const error = await errorOf(() => expect(Response.json({ n: 2 })).toMatchResponse({ body: { n: 1 } }));
  expect(sidesOf(error).actual).toBe(lines('{', '  "body": {', '    "n": 2', '  }', '}'));
  let n = 1;
  expect(sidesOf(await errorOf(() => expect(() => n++).not.toChange(() => n)))).toEqual({
    expected: '1',
    actual: '2',
  });
});

it.each([
  [
    'many keys',
    (n) => Object.fromEntries(range(5000, (k) => [`k${k}`, nest(10, '語'.repeat(300) + n, (a) => ({ a }))])),
  ],
  ['deep data', (n) => nest(3000, n, (a) => ({ a }))],
  ['a long text', (n) => 'x'.repeat(100_000) + n],
])('is bounded, and still differs, for %s', async (_, make) => {
  const sides = sidesOf(await errorOf(() => expect(make(2)).toDeepMatch(make(1))));
  expect(sides.actual).not.toBe(sides.expected);
  for (const text of Object.values(sides)) {
    expect(text.split('\n').length).toBeLessThanOrEqual(200);
    expect(Buffer.byteLength(text)).toBeLessThanOrEqual(16_000);
  }
});
