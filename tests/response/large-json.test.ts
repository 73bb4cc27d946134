import fc from 'fast-check';
import { compare, dontCare } from 'kobold-matchers';
import { accepts, failsBothWays, refuses } from './support/outcomes.js';

const responseOf = (text) => new Response(text, { headers: { 'content-type': 'application/json' } });
const BIG = 9007199254740993n;

it('reads every large integer, and no digits in a string, wherever they stand', () => {
  const digits = fc.bigInt({ min: 10n ** 17n, max: 10n ** 30n }).map((n) => n * 10n + 1n);
  const text = fc
    .array(
      fc.oneof(digits.map(String), fc.constantFrom('"', '\\', ':', ',', '[', ']', '\0', '\\u0000', ' ')),
      { maxLength: 6 },
    )
    .map((parts) => parts.join(''));
  const leaf = fc.oneof(
    digits,
    digits.map((n) => -n),
    text,
    fc.constantFrom(0.12345678901234568, 1e21, 1234567890123456),
  );
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof({ maxDepth: 3 }, leaf, fc.array(tie('tree')), fc.dictionary(text, tie('tree'))),
  }));
  const write = (value, gap) => {
    if (typeof value !== 'object') return typeof value === 'bigint' ? String(value) : JSON.stringify(value);
    if (Array.isArray(value)) return `[${gap}${value.map((one) => write(one, gap)).join(`${gap},`)}]`;
    return `{${Object.entries(value).map(([key, one]) => `${JSON.stringify(key)}:${gap}${write(one, gap)}`)}${gap}}`;
  };
  fc.assert(
    fc.property(tree, fc.constantFrom('', ' ', '\r\n\t'), (value, gap) => {
      const isSame = dontCare.satisfying((read) => compare(value, read) === 'match');
      expect(compare(dontCare.json(isSame), write(value, gap))).toBe('match');
    }),
    { seed: 20_261_220, numRuns: 300 },
  );
});

it.each([`{${BIG}:1}`, `[${BIG},]`, `[0${BIG}]`, `[1,${BIG} 2]`, `{"a":1,${BIG},"b":2}`])(
  'keeps %s invalid',
  async (text) => {
    expect(await refuses(responseOf(text), { body: {} })).toContain('not valid JSON');
  },
);

it('takes JSON up to its limits, and refuses it past them', async () => {
  const nested = (levels) => responseOf(`${'['.repeat(levels)}${BIG}${']'.repeat(levels)}`);
  await accepts(nested(100_000), { body: dontCare.array() });
  await failsBothWays(nested(100_001), { body: [] }, 'nested more than 100,000 levels deep');
  await accepts(responseOf(JSON.stringify(['['.repeat(200_000)])), { body: [dontCare.string()] });
  await accepts(responseOf(`[${'1'.repeat(10_000)}]`), { body: [BigInt('1'.repeat(10_000))] });
  await failsBothWays(responseOf(`[${'1'.repeat(10_001)}]`), { body: [] }, 'more than 10,000 digits');
  expect(() => compare(dontCare.json(), '['.repeat(100_001))).toThrow('100,000 levels');
});
