import { isDeepStrictEqual } from 'node:util';
import Decimal from 'decimal.js';
import fc from 'fast-check';
import { List, Map as ImmutableMap, Record } from 'immutable';
import {
  capture,
  compare,
  containing,
  containingInOrder,
  dontCare,
  exact,
  matchers,
  ordered,
  partial,
  unordered,
} from 'kobold-matchers';
import { differences, matches, nest } from '../support/reports.js';

const check = (numRuns, ...parts) => fc.assert(fc.property(...parts), { seed: 20_261_220, numRuns });
const isPlain = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);

// Few leaves and keys, so that random values often match, nearly match and repeat.
const leaf = fc.constantFrom(0, 1, 2, '1', null);
const treeOf = (leaves, maxLength, ...more) =>
  fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 3 },
      leaves,
      fc.array(tie('tree'), { maxLength }),
      fc.dictionary(fc.constantFrom('a', 'b', 'c'), tie('tree'), { noNullPrototype: true }),
      ...more.map((make) => make(tie('tree'))),
    ),
  })).tree;
const json = treeOf(leaf, 4);
// Lehmer's generator, from one seed for each run: drawing every roll from fast-check took most of the time.
const dice = fc
  .noBias(fc.integer({ min: 1, max: 2 ** 31 - 2 }))
  .map((seed) => (sides) => (seed = (seed * 48_271) % (2 ** 31 - 1)) % sides);
/** The verdict alone. `matches` also builds the differences of a failure. */
const passes = (expected, actual, options) => matchers.toDeepMatch.call({}, actual, expected, options).pass;

const shuffle = (list, roll) =>
  list
    .map((value) => [roll(1000), value])
    .sort((a, b) => a[0] - b[0])
    .map(([, value]) => value);

function mapTree(value, change) {
  if (Array.isArray(value)) return change(value.map((inner) => mapTree(inner, change)));
  if (value instanceof Set) return change(new Set([...value].map((inner) => mapTree(inner, change))));
  if (value instanceof Map)
    return change(new Map([...value].map((entry) => entry.map((inner) => mapTree(inner, change)))));
  if (value instanceof Date || value instanceof Uint8Array)
    return change(value instanceof Date ? new Date(+value) : value.slice());
  if (!isPlain(value)) return change(value);
  return change(Object.fromEntries(Reflect.ownKeys(value).map((key) => [key, mapTree(value[key], change)])));
}

/** A copy with now and then a leaf, an element or a key changed. */
const mutate = (tree, roll, odds = 12) =>
  mapTree(tree, (value) => {
    if (roll(odds) > 0) return value;
    if (Array.isArray(value))
      return roll(2)
        ? value.toSpliced(roll(value.length + 1), 0, roll(3))
        : value.toSpliced(roll(value.length + 1), 1);
    return isPlain(value) && roll(2) ? { ...value, d: 1 } : roll(3);
  });
const shuffleTree = (tree, roll) =>
  mapTree(tree, (value) => (Array.isArray(value) ? shuffle(value, roll) : value));

/** A pattern made from data, and beside it what the model reads in place of each rule. */
function patternFrom(tree, roll, slot?) {
  const model = new Map();
  const rule = (made, meaning) => (model.set(made, meaning), made);
  const pattern = mapTree(tree, (value) => {
    const choice = roll(24);
    if (choice === 0) return rule(dontCare, { test: (actual) => actual !== null && actual !== undefined });
    if (choice === 1) return rule(dontCare.number(), { test: (actual) => typeof actual === 'number' });
    if (choice === 2) return rule(dontCare.oneOf(value, 1), { some: [value, 1] });
    if (choice === 3) return rule(partial(value), { value, mode: { partial: true } });
    if (choice === 4) return rule(exact(value), { value, mode: { partial: false } });
    if (choice === 5) return rule(ordered(value), { value, mode: { unordered: false } });
    if (choice === 6) return rule(unordered(value), { value, mode: { unordered: true } });
    if (choice === 7 && Array.isArray(value))
      return rule(containingInOrder(value.slice(1)), { sequence: value.slice(1) });
    if (choice < 10 && Array.isArray(value))
      return rule(containing(value.slice(1)), { subset: value.slice(1) });
    if (choice < 12 && isPlain(value) && !model.has(value))
      return rule(partial(value), { value, mode: { partial: true } });
    return slot && choice > 19 && typeof value === 'number' ? rule(slot, { slot: true }) : value;
  });
  return { pattern, model };
}

/** The definition of a match, by brute force over all pairings. */
function modelMatches(pattern, actual, model, mode) {
  const inner = (p, a, change?) => modelMatches(p, a, model, { ...mode, ...change });
  const pairs = (patterns, items) => {
    const fits = patterns.map((p) => items.map((item) => inner(p, item)));
    const dead = new Set();
    const from = (index, used) =>
      index === patterns.length ||
      (!dead.has(used) &&
        (items.some((_, n) => !(used & (1 << n)) && fits[index][n] && from(index + 1, used | (1 << n))) ||
          !dead.add(used)));
    return from(0, 0);
  };
  const rule = model.get(pattern);
  if (rule?.slot) return actual === mode.bound;
  if (rule?.test) return rule.test(actual);
  if (rule?.some) return rule.some.some((p) => inner(p, actual));
  if (rule?.subset) return Array.isArray(actual) && pairs(rule.subset, actual);
  const follows = ([first, ...rest], items) =>
    first === undefined || items.some((item, n) => inner(first, item) && follows(rest, items.slice(n + 1)));
  if (rule?.sequence) return Array.isArray(actual) && follows(rule.sequence, actual);
  if (rule) return inner(rule.value, actual, rule.mode);
  if (Array.isArray(pattern)) {
    if (!Array.isArray(actual) || actual.length !== pattern.length) return false;
    return mode.unordered ? pairs(pattern, actual) : pattern.every((p, index) => inner(p, actual[index]));
  }
  if (!isPlain(pattern)) return pattern === actual;
  return (
    isPlain(actual) &&
    Object.keys(mode.partial ? pattern : { ...pattern, ...actual }).every((key) =>
      inner(pattern[key], actual[key]),
    )
  );
}

it('agrees with util.isDeepStrictEqual on data without rules, undefined or -0', () => {
  const symbol = Symbol('key');
  const leaves = fc.oneof(
    leaf,
    fc.constantFrom(NaN, 1n, true),
    fc.nat(2).map((n) => new Date(n)),
    fc.uint8Array({ maxLength: 2, max: 1 }),
  );
  const tree = treeOf(
    leaves,
    3,
    (inner) => fc.array(inner, { maxLength: 3 }).map((members) => new Set(members)),
    (inner) => fc.array(fc.tuple(inner, inner), { maxLength: 2 }).map((entries) => new Map(entries)),
    (inner) => inner.map((value) => ({ [symbol]: value })),
  );
  const verdicts = { true: 0, false: 0 };
  check(1500, tree, dice, (source, roll) => {
    const [expected, actual] = [mapTree(source, (value) => value), mutate(source, roll)];
    verdicts[matches(expected, actual)]++;
    expect(matches(expected, actual)).toBe(isDeepStrictEqual(expected, actual));
  });
  expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(200);
});

// Lists of more than six go through the index; deep ones through the explicit stack.
const rowsOf = (maxLength) => fc.array(treeOf(leaf, 3), { maxLength, size: 'max' });

it.each([4, 13])(
  'agrees with brute force over all pairings of up to %i rows, in any order and at any depth',
  (maxLength) => {
    const verdicts = { true: 0, false: 0 };
    check(700, rowsOf(maxLength), dice, fc.boolean(), (rows, roll, isPartial) => {
      const { pattern, model } = patternFrom(rows, roll);
      const mutated = mutate(rows, roll, 60);
      const actual = roll(2)
        ? shuffleTree(mutated, roll)
        : Array.isArray(mutated)
          ? shuffle(mutated, roll)
          : mutated;
      const options = { ordered: false, hash: isPartial ? 'existing' : 'full' };
      const verdict = modelMatches(pattern, actual, model, { unordered: true, partial: isPartial });
      verdicts[verdict]++;
      expect(matches(pattern, actual, options)).toBe(verdict);
      const deep = (value) => nest(33, value, (inner) => ({ inner }));
      expect(matches(deep(pattern), deep(actual), options)).toBe(verdict);
      if (Array.isArray(pattern) && Array.isArray(actual))
        expect(matches(shuffle(pattern, roll), shuffle(actual, roll), options)).toBe(verdict);
    });
    expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(70);
  },
);

it('agrees with brute force where every pattern is a set of choices, and leaves as little over as can be', () => {
  const choices = fc.array(fc.array(fc.nat(7), { minLength: 1, maxLength: 3 }), {
    minLength: 1,
    maxLength: 4,
  });
  check(500, choices, fc.array(fc.nat(7), { minLength: 7, maxLength: 13 }), dice, (kinds, items, roll) => {
    const sets = items.map((item) => (roll(3) ? kinds[roll(kinds.length)] : [item, roll(8)]));
    const best = new Map();
    const most = (index, used) => {
      const key = `${index} ${used}`;
      if (index < sets.length && !best.has(key)) {
        const taking = items.map((item, n) =>
          used & (1 << n) || !sets[index].includes(item) ? 0 : 1 + most(index + 1, used | (1 << n)),
        );
        best.set(key, Math.max(most(index + 1, used), ...taking));
      }
      return best.get(key) ?? 0;
    };
    const result = compare(
      sets.map((set) => dontCare.oneOf(...set)),
      items,
      { ordered: false },
    );
    expect(result === 'match' ? items.length : result[1].filter((item) => item === '_').length).toBe(
      most(0, 0),
    );
  });
});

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

it('gives a capture the one value that fits, and throws only where several do', () => {
  const outcomes = { pass: 0, fail: 0, ambiguous: 0 };
  check(
    1200,
    fc.tuple(fc.oneof(rowsOf(9), fc.array(fc.nat(2), { maxLength: 9 })), leaf),
    dice,
    (data, roll) => {
      const slot = capture(dontCare.number());
      const { pattern, model } = patternFrom(data, roll, slot);
      const actual = mutate(data, roll, 80);
      const fits = (bound) => modelMatches(pattern, actual, model, { unordered: true, bound });
      const values = [0, 1, 2].filter(fits);
      // A pass that needs no value at all leaves the capture free to take any or none.
      fc.pre(!fits(NaN));
      outcomes[['fail', 'pass'][values.length] ?? 'ambiguous']++;
      const judge = () => matches(pattern, actual, { ordered: false });
      if (values.length > 1) expect(judge).toThrow('ambiguous');
      else expect(judge() ? [slot.value] : []).toEqual(values);
    },
  );
  expect(Math.min(...Object.values(outcomes))).toBeGreaterThan(10);
});

it('lists only real differences, which together turn the actual value into a match', () => {
  check(1500, json, dice, fc.boolean(), (expected, roll, isOrdered) => {
    const options = { ordered: isOrdered };
    const changed = mutate(expected, roll, 5);
    const actual = isOrdered ? changed : shuffleTree(changed, roll);
    const found = differences(expected, actual, options);
    expect(found.length > 0).toBe(!matches(expected, actual, options));

    const root = { value: mapTree(actual, (value) => value) };
    const at = (start, path) => path.reduce((value, key) => value[key], start);
    const edits = found.map((difference) => {
      const { kind, path } = difference;
      if (kind !== 'missing') expect(at(actual, path)).toBe(difference.actual);
      if (kind === 'changed') expect(matches(difference.expected, difference.actual, options)).toBe(false);
      const whole = ['value', ...path];
      return [at(root, whole.slice(0, -1)), whole.at(-1), difference];
    });
    for (const [parent, key, { kind, expected: value }] of edits.reverse()) {
      if (kind === 'changed') parent[key] = value;
      else if (Array.isArray(parent)) parent.splice(key, ...(kind === 'missing' ? [0, value] : [1]));
      else parent[key] = value;
    }
    expect(matches(expected, root.value, options)).toBe(true);
  });
});

it('never changes its inputs', () => {
  check(300, json, dice, fc.boolean(), (data, roll, isOrdered) => {
    const inputs = [data, shuffleTree(mutate(data, roll, 5), roll)];
    const before = JSON.stringify(inputs);
    // Modules are strict, so a write to a frozen object throws.
    const [expected, actual] = inputs.map((input) => mapTree(input, Object.freeze));
    compare(expected, actual, { ordered: isOrdered });
    expect(JSON.stringify([expected, actual])).toBe(before);
  });
});
