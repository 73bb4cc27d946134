import Decimal from 'decimal.js';
import { List, Map as ImmutableMap, Record } from 'immutable';
import { containing, containingInOrder, dontCare, matchers, partial, unordered } from 'kobold-matchers';
import { matches } from '../../support/reports.js';
import { modelMatches } from './support/model.js';
import { check, dice, shuffle } from './support/random.js';

/** The verdict alone. `matches` also builds the differences of a failure. */
const passes = (expected, actual, options) => matchers.toDeepMatch.call({}, actual, expected, options).pass;

it.each(['values', 'rules'])(
  'gives with its index the verdict of trying every pair, on mixed %s',
  (group) => {
    class Box {
      #v;
      constructor(v) {
        this.#v = v;
      }
      get v() {
        return this.#v;
      }
    }
    class Money {
      constructor(v, cache) {
        Object.assign(this, { v, cache });
      }
      equals(other) {
        return this.v === other.v;
      }
    }
    // Each maker gives a pattern and a value that it matches.
    const values = [
      (n) => [n, n],
      (n) => [dontCare, { v: n }],
      (n) => [{ v: n }, { v: n }],
      (n) => [{ v: n }, new Box(n)],
      (n) => [{ v: undefined }, Object.defineProperty({}, 'v', { value: n })],
      (n) => [partial(Object.defineProperty({}, 'v', { value: n })), { v: n + 1 }],
      (n) => [partial({ [`k${n}`]: 1 }), { [`k${n}`]: 1, v: 0 }],
      (n) => [new Money(n, n), new Money(n, 0)],
      (n) => [
        [n, 0],
        [n, 0],
      ],
      (n) => [unordered([n, 9]), [9, n]],
      (n) => [unordered([dontCare, n]), [n, 9]],
      (n) => [containing([n]), [8, 9, n]],
      (n) => [containingInOrder([n, 3]), [8, n, 9, 3]],
      (n) => [containingInOrder([{ v: n }]), List([0, { v: n }])],
      (n) => [unordered([{ [`k${n}`]: 1 }, { v: n }]), [new Box(n), { [`k${n}`]: 1 }]],
      (n) => [unordered(Array(n).fill(dontCare)), Array(n).fill(1)],
      (n) => [containing(Array(n).fill(dontCare)), Array(n + 1).fill(1)],
      (n) => [new Set([n, 9]), new Set([9, n])],
      (n) => [new Map([['v', n]]), new Map([['v', n]])],
      (n) => [new Map([[dontCare.string(), n]]), new Map([['v', n]])],
      (n) => [new Date(n), new Date(n)],
      (n) => [Object(n), Object(n)],
      (n) => [new Error(n), new Error(n)],
      (n) => [{ message: String(n) }, { message: String(n) }],
      (n) => [partial({ message: String(n) }), new Error(n)],
      (n) => [partial({ v: n }), Object.assign(new Date(0), { v: n })],
      (n) => [{ v: partial({ size: n }) }, { v: new Set(Array(n).keys()) }],
      (n) => [{ v: n }, Object.create({ v: n })],
      (n) => [{ [`k${n}`]: 1 }, Object.defineProperty({}, `k${n}`, { value: 1 })],
      (n) => [[n, 0], List([n, 0])],
      (n) => [List([n, 0]), List([n, 0])],
      (n) => [new Map([['v', n]]), ImmutableMap({ v: n })],
      (n) => [new Decimal(n), new Decimal(`${n}.0`)],
      (n) => [{ v: new Decimal(n) }, Record({ v: 0 })({ v: new Decimal(n) })],
    ];
    const { near, oneOf, json, number } = dontCare;
    const rules = [
      (n) => [n, n],
      (n) => [{ v: n }, { v: n }],
      (n) => [expect.objectContaining({ v: n }), { v: n, w: 1 }],
      (n) => [expect.objectContaining({ v: n }), new Box(n)],
      (n) => [expect.objectContaining({ v: [n, 0] }), { v: [n, 0] }],
      (n) => [expect.objectContaining({ length: n }), Array(n).fill(0)],
      (n) => [expect.objectContaining({ 0: n }), [n]],
      (n) => [expect.not.objectContaining({ v: n }), { v: n + 1 }],
      (n) => [expect.arrayContaining([n, n]), [9, n]],
      (n) => [expect.arrayContaining([{ v: n }]), [{ v: n }, 1]],
      (n) => [expect.not.arrayContaining([n]), [n + 1]],
      (n) => [{ v: n || expect.arrayContaining([]) }, { v: n }],
      (n) => [{ v: n || expect.objectContaining({}) }, { v: n }],
      (n) => [expect.closeTo(n, 0), n + 0.4],
      (n) => [{ v: expect.not.closeTo(n) }, { v: n + 1 }],
      (n) => [near(n, 1), n + 1],
      (n) => [{ v: near(n / 10, 0.1) }, { v: (n + 1) / 10 }],
      (n) => [near(BigInt(n), 1), BigInt(n - 1)],
      (n) => [near(new Date(n), 1), new Date(n + 1)],
      (n) => [near(new Date(n), 1), new Date(n - 1).toISOString()],
      (n) => [number({ min: n }), n],
      (n) => [{ v: number({ min: n - 1, max: n }) }, { v: n }],
      (n) => [oneOf(n, String(n)), String(n)],
      (n) => [oneOf({ v: n }, near(n, 1)), { v: n }],
      (n) => [oneOf({ v: n }, { w: n }), { w: n }],
      (n) => [{ v: oneOf(n, undefined) }, {}],
      (n) => [oneOf(n, dontCare.string()), 'a'],
      (n) => [oneOf([n], containing([n + 1])), [0, n + 1]],
      (n) => [{ v: dontCare.nullable(n) }, { v: n % 2 ? n : null }],
      (n) => [dontCare.template`${n}`, String(n)],
      (n) => [dontCare.template`${n}${number()}`, `${n}1`],
      (n) => [{ v: dontCare.template`${dontCare}${n}` }, { v: `1${n}` }],
      (n) => [json({ v: n }), `{ "v": ${n}.0 }`],
      (n) => [json(near(n, 1)), String(n + 1)],
      (n) => [{ v: json([oneOf(n, 9)]) }, { v: `[${n}]` }],
      (n) => [json(2 ** 60 + n * 256), String(BigInt(2 ** 60 + n * 256))],
      (n) => [{ v: new Money(n, n) }, { v: new Money(n, 0) }],
      (n) => [{ v: new Money(n, 0) }, { v: new Money(n, 0) }],
    ];
    const makers = group === 'values' ? values : rules;
    const verdicts = { true: 0, false: 0 };
    check(Number(process.env.RUNS ?? 480), dice, (roll) => {
      const kinds = [roll(makers.length), roll(makers.length), roll(makers.length)];
      const make = () => makers[kinds[Math.max(0, roll(5) - 2)]](roll(7));
      const rows = Array.from({ length: 8 + roll(8) }, make);
      const patterns = rows.map(([pattern]) => pattern);
      const items = shuffle(
        rows.map(([, item]) => (roll(15) ? item : make()[1])),
        roll,
      );
      const ignore = [[], [], ['v'], ['0']][roll(4)];
      const model = new Map(
        patterns.map((pattern) => [
          pattern,
          { test: (item) => passes([pattern], [item], { ignore: ignore.map((key) => `0.${key}`) }) },
        ]),
      );
      const verdict = modelMatches(patterns, items, model, { unordered: true });
      verdicts[verdict]++;
      expect(matches(containing(patterns), items, { ignore: ignore.map((key) => `*.${key}`) })).toBe(verdict);
    });
    expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(80);
  },
);
