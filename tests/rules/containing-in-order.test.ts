import fc from 'fast-check';
import { List } from 'immutable';
import {
  capture,
  containingInOrder,
  createResponseStub,
  defineRule,
  dontCare,
  ordered,
  partial,
  unordered,
} from 'kobold-matchers';
import { html } from 'kobold-matchers/html';
import { expectTypeError, lines, matches, nest, range, report, verdictTable } from '../support/reports.js';

const ab = containingInOrder(['a', 'b']);

verdictTable([
  ['just these', ab, ['a', 'b'], true],
  ['others before, between and after', ab, ['x', 'a', 'y', 'b', 'z'], true],
  ['the other order', ab, ['b', 'a'], false],
  ['one that is early, and comes again', ab, ['b', 'a', 'b'], true],
  ['one that is missing', ab, ['a', 'x'], false],
  ['one element for two patterns', containingInOrder([1, 1]), [1, 2], false],
  ['no patterns', containingInOrder([]), [1], true],
  ['no patterns, and no list', containingInOrder([]), 'ab', false],
  ['a Set', ab, new Set(['a', 'b']), false],
  ['a library’s list', ab, List(['a', 'x', 'b']), true],
  ['a library’s list in the other order', ab, List(['b', 'a']), false],
  ['an element with more keys', containingInOrder([{ a: 1 }]), [{ a: 1, b: 2 }], false],
  ['the same inside partial', partial(containingInOrder([{ a: 1 }])), [{ a: 1, b: 2 }], true],
  ['its own order inside unordered', unordered(ab), ['b', 'a'], false],
  ['the order of an element inside unordered', unordered(containingInOrder([[1, 2]])), [[2, 1]], true],
  ['the order of an element inside ordered', ordered(containingInOrder([[1, 2]])), [[2, 1]], false],
  [
    'an ignored key',
    containingInOrder([{ a: 1 }, { a: 2 }]),
    [{ a: 1, t: 5 }, { a: 2 }],
    true,
    { ignore: ['*.t'] },
  ],
  [
    'the order beside an ignored key',
    containingInOrder([{ a: 2 }, { a: 1 }]),
    [{ a: 1, t: 5 }, { a: 2 }],
    false,
    { ignore: ['*.t'] },
  ],
  ['its negation, on the other order', dontCare.not(ab), ['b', 'a'], true],
  ['its negation, on this order', dontCare.not(ab), ['a', 'b'], false],
]);

it('works inside toEqual and under .not', () => {
  expect({ log: ['a', 'x', 'b'] }).toEqual({ log: ab });
  expect({ log: ['b', 'a'] }).not.toEqual({ log: ab });
  expect(['b', 'a']).not.toDeepMatch(ab);
  expectTypeError(() => expect(['a']).not.toDeepMatch(containingInOrder([/a/])), 'would pass every string');
  expectTypeError(() => expect(['a', Promise.resolve('b')]).not.toDeepMatch(ab), 'met a promise');
});

it('reads a header and the texts of a selector as a list', () => {
  const response = createResponseStub({ headers: { via: 'a, x, b' } });
  expect(response).toMatchResponse({ headers: { via: ab } });
  expect(response).not.toMatchResponse({ headers: { via: containingInOrder(['b', 'a']) } });
  expect('<li>a<li>x<li>b').toDeepMatch(html({ li: ab }));
  expect('<li>b<li>a').not.toDeepMatch(html({ li: ab }));
});

it('prints its name and patterns', () => {
  expect(String(ab)).toBe('containingInOrder(["a", "b"])');
});

it('refuses anything but one array', () => {
  expectTypeError(
    () => containingInOrder('a'),
    'The argument of containingInOrder() must be an array of patterns, not "a".',
  );
  expectTypeError(() => containingInOrder(['a'], ['b']), 'takes one pattern, but was given 2');
  expectTypeError(() => matches({ a: containingInOrder }, { a: [] }), 'containingInOrder');
});

describe('its report', () => {
  it('gives the indexes of an element that comes too early', () => {
    expect(report({ log: ab }, { log: ['b', 'x', 'a'] })).toBe(
      lines(
        'log: missing element; pattern 2 of 2 comes too early: it is at [0], but must come after [2], where the pattern before it is',
        '  - "b"',
      ),
    );
  });

  it('shows where the nearest element differs', () => {
    const pattern = containingInOrder([{ type: 'start' }, { type: 'end', job: 7, code: 0 }]);
    expect(report({ log: pattern }, { log: [{ type: 'start' }, {}, { type: 'end', job: 7, code: 1 }] })).toBe(
      lines(
        'log: missing element; pattern 2 of 2 matches no element after [0]; the nearest is [2]',
        '  - { "type": "end", "job": 7, "code": 0 }',
        '',
        'log[2].code',
        '  - 0',
        '  + 1',
      ),
    );
  });

  it('says that an earlier pattern takes the only element that fits', () => {
    expect(report(containingInOrder([1, 1]), [1, 2])).toContain(
      'pattern 2 of 2 matches no element after [0]; it matches [0], which an earlier pattern takes',
    );
  });

  it('counts the elements where none is near', () => {
    expect(report(ab, [])).toContain('pattern 1 of 2 matches no element; the list has 0 elements');
  });
});

describe('with captures', () => {
  it('passes over a first fit whose value does not agree', () => {
    const id = capture(dontCare.number());
    const log = [{ start: 1 }, { start: 2 }, { end: 2 }, { start: 3 }];
    expect(log).toDeepMatch(containingInOrder([{ start: id }, { end: id }]));
    expect(id.value).toBe(2);
    expect(
      report(
        containingInOrder([
          { type: 's', id },
          { type: 'e', id },
        ]),
        [
          { type: 's', id: 1 },
          { type: 'e', id: 3 },
        ],
      ),
    ).toContain('received[1].id: differs from the value captured at received[0].id');
  });

  it('agrees with brute force over all values of two captures', () => {
    // A cell is a number, any value, a capture, or one of them or 0.
    const cell = fc.constantFrom(0, 1, 'any', 'x', 'x', 'x', 'y', 'x or 0');
    const rowsOf = (value, minLength, maxLength) =>
      fc.array(fc.tuple(value, value), { minLength, maxLength, size: 'max' });
    const outcomes = { pass: 0, fail: 0, ambiguous: 0 };
    const property = fc.property(
      rowsOf(cell, 1, 4),
      rowsOf(fc.nat(2), 2, 9),
      fc.option(fc.nat(2), { freq: 2 }),
      fc.boolean(),
      (rows, items, owner, isDeep) => {
        const fits = (row, item, bound) =>
          row.every(
            (one, at) =>
              one === 'any' || item[at] === (bound[one[0]] ?? one) || (one === 'x or 0' && item[at] === 0),
          );
        const from = (index, start, bound) =>
          index === rows.length ||
          items.some(
            (item, at) => at >= start && fits(rows[index], item, bound) && from(index + 1, at + 1, bound),
          );
        const passes = (bound) => (owner === null || owner === bound.x) && from(0, 0, bound);
        // A pass that needs no value for x leaves it free to take any or none.
        fc.pre(!passes({ x: NaN, y: 0 }) && !passes({ x: NaN, y: 1 }) && !passes({ x: NaN, y: 2 }));
        const hasY = rows.flat().includes('y');
        const solutions = range(hasY ? 9 : 3, (n) => ({ x: n % 3, y: Math.floor(n / 3) })).filter(passes);
        outcomes[['fail', 'pass'][solutions.length] ?? 'ambiguous']++;

        const [x, y] = [capture(), capture()];
        const rules = { x, y, any: dontCare, 'x or 0': dontCare.oneOf(x, 0) };
        const wrap = (value) => nest(isDeep ? 33 : 0, value, (inner) => ({ inner }));
        const pattern = [
          containingInOrder(rows.map((row) => row.map((one) => rules[one] ?? one))),
          owner === null ? null : x,
        ];
        const judge = () => matches(wrap(pattern), wrap([items, owner]));
        if (solutions.length > 1) expect(judge).toThrow('ambiguous');
        else expect(judge() ? [{ x: x.value, y: hasY ? y.value : 0 }] : []).toEqual(solutions);
      },
    );
    fc.assert(property, { seed: 20_261_224, numRuns: Number(process.env.RUNS ?? 700) });
    expect(Math.min(...Object.values(outcomes))).toBeGreaterThan(20);
  });
});

describe('its work on 3,000 elements', () => {
  const SIZE = 3000;
  let checks = 0;
  const counted = (value) => defineRule(`is ${value}`, (actual) => ++checks > 0 && actual === value);
  const [start, end] = [counted('start'), counted('end')];
  const log = (type, first) => range(SIZE / 2, (n) => ({ type, id: first + n }));
  const pair = (id) =>
    containingInOrder([
      { type: start, id },
      { type: end, id },
    ]);

  it.each([
    ['many patterns', () => containingInOrder(range(SIZE / 2, (n) => counted(2 * n))), range(SIZE), true],
    [
      'many patterns, of which the last is early',
      () => containingInOrder([...range(SIZE / 2, (n) => counted(2 * n)), counted(1)]),
      range(SIZE),
      false,
    ],
    [
      'one id among many that has both its elements',
      () => pair(capture()),
      [...log('start', 0), ...log('end', SIZE / 2 - 1)],
      true,
    ],
    ['no id that has both', () => pair(capture()), [...log('start', 0), ...log('end', SIZE)], false],
    [
      'every end before its start',
      () => pair(capture()),
      range(SIZE, (n) => ({ type: n % 2 ? 'start' : 'end', id: n >> 1 })),
      false,
    ],
    [
      'many alike patterns with one capture',
      (id = capture()) => containingInOrder(range(500, () => ({ type: start, id }))),
      range(SIZE, () => ({ type: 'start', id: 1 })),
      true,
    ],
  ])('is linear for %s', (_, make, actual, verdict) => {
    checks = 0;
    expect(matches(make(), actual)).toBe(verdict);
    expect(checks).toBeLessThan(20 * SIZE);
  });
});
