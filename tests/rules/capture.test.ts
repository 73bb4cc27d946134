import { assertDeepCompare, capture, containing, dontCare, partial, unordered } from 'kobold-matchers';
import { expectTypeError, lines, matches, places, range, report, shuffled } from '../support/reports.js';

const expectNoValue = (slot) => expect(() => slot.value).toThrow('This capture has no value yet');

it('takes the value that all its places hold', () => {
  const id = capture(dontCare.number());
  expectNoValue(id);
  expect({ id: 7, owner: { id: 7 } }).toDeepMatch({ id, owner: { id } });
  expect(id.value).toBe(7);
});

it('matches like its pattern, which is dontCare by default', () => {
  expect([matches(capture(), 0), matches(capture(), null), matches(capture(dontCare.uuid()), 1)]).toEqual([
    true,
    false,
    false,
  ]);
});

it('refuses to be sent in place of its value', () => {
  const id = capture();
  expect(`${id}`).toBe('capture(DontCare<not_nil_or_missing>)');
  expect(7).toDeepMatch(id);
  expectTypeError(() => `/orders/${id}`, 'For what it captured, use its .value.');
  expectTypeError(() => JSON.stringify({ id }), 'For what it captured, use its .value.');
  expect(report([id], [])).toContain('- capture(DontCare<not_nil_or_missing>)');
});

it('names both places when they disagree', () => {
  const id = capture();
  expect(report({ id, owner: { id } }, { id: 7, owner: { id: 8 } })).toBe(
    lines('owner.id: differs from the value captured at id', '  - 7', '  + 8'),
  );
  expect(places({ n: 1, id, owner: { id } }, { n: 2, id: 7, owner: { id: 8 } })).toEqual([
    'changed n',
    'changed owner.id',
  ]);
});

it('compares the values exactly, whatever the options', () => {
  const value = capture();
  expect(matches([value, value], [{ a: [1] }, { a: [1] }])).toBe(true);
  expect(matches([value, value], [{ a: 1 }, { a: 1, b: 2 }], { hash: 'existing' })).toBe(false);
  expect(matches({ a: value, b: value }, { a: [1, 2], b: [2, 1] }, { ordered: false })).toBe(false);
});

it('is set by no assertion that fails, and by none under .not', () => {
  const id = capture();
  expect(() => expect({ id: 1, n: 1 }).toDeepMatch({ id, n: 2 })).toThrow();
  expect(() => expect({ id: 1 }).not.toDeepMatch({ id })).toThrow();
  expect({ id: 1, n: 1 }).not.toDeepMatch({ id, n: 2 });
  expectNoValue(id);
});

it('starts afresh in each assertion, and keeps its value through one that fails', () => {
  const id = capture();
  assertDeepCompare(id, 1);
  assertDeepCompare(id, 2);
  expect(matches([id, id], [3, 4])).toBe(false);
  expect(id.value).toBe(2);
});

it('takes nothing from a trial pairing, a rejected alternative or an absent key', () => {
  const [id, unused] = [capture(), capture()];
  expect([
    { id: 1, n: 'a' },
    { id: 2, n: 'b' },
  ]).toDeepMatch(containing([{ id, n: 'b' }]));
  expect({ v: [1, 2] }).toDeepMatch({ v: dontCare.oneOf([unused, 3], [1, 2]), w: dontCare.optional(unused) });
  expect(id.value).toBe(2);
  expectNoValue(unused);
});

it('takes nothing from a pair that the pairing later gave up', () => {
  const id = capture();
  expect([{ a: 5 }, 0]).toDeepMatch(unordered([dontCare.oneOf({ a: id }, 0), { a: 5 }]));
  expectNoValue(id);
});

it('takes a value wherever some way to pass gives it one', () => {
  for (const rows of [
    [[1], [1, 2]],
    [[1, 2], [1]],
  ]) {
    const [a, b] = [capture(), capture()];
    expect(matches([containing([dontCare.oneOf([a], [a, b])]), b], [rows, 2])).toBe(true);
    expect([a.value, b.value]).toEqual([1, 2]);
  }
  const [c, d] = [capture(), capture()];
  expect(
    matches(
      [containing([c]), containing([d])],
      [
        [1, 1],
        [2, 2],
      ],
    ),
  ).toBe(true);
  expect([c.value, d.value]).toEqual([1, 2]);
  const [e, f] = [capture(), capture()];
  expect(matches(containing([dontCare.oneOf({ e }, { f })]), [{ e: 1 }, { f: 2 }, { f: 2 }])).toBe(true);
});

it.each([[[1, 2]], [[2, 1]]])(
  'prefers a pass that gives it a value to one that does without, among %j',
  (first) => {
    const id = capture();
    expect([first, [2, 3]]).toDeepMatch(dontCare.oneOf([containing([id]), containing([id])], dontCare));
    expect(id.value).toBe(2);
  },
);

describe('inside an unordered list', () => {
  const rows = range(30, (id) => ({ id }));

  it.each([
    ['first', (id) => ({ rows: containing([{ id }]), owner: id })],
    ['last', (id) => ({ owner: id, rows: containing([{ id }]) })],
  ])('is decided by its other place when the list comes %s', (_, pattern) => {
    const id = capture();
    expect(matches(pattern(id), { rows, owner: 99 })).toBe(false);
    expect(matches(pattern(id), { rows, owner: 17 })).toBe(true);
    expect(id.value).toBe(17);
  });

  it('is decided by two lists together', () => {
    const [a, b] = [capture(), capture()];
    const pattern = { left: containing([a, b]), right: containing([{ from: a, to: b }]) };
    expect(
      matches(pattern, {
        left: [1, 2, 3],
        right: [
          { from: 1, to: 1 },
          { from: 3, to: 2 },
          { from: 4, to: 1 },
        ],
      }),
    ).toBe(true);
    expect([a.value, b.value]).toEqual([3, 2]);
    expect(
      matches(pattern, {
        left: [1, 2, 3],
        right: [
          { from: 1, to: 1 },
          { from: 4, to: 1 },
        ],
      }),
    ).toBe(false);
  });

  it('is decided where several elements hold equal values', () => {
    const owner = capture();
    expect([{ id: 1 }, { id: 1 }]).toDeepMatch(containing([owner]));
    expect(owner.value).toEqual({ id: 1 });
  });

  it('throws where two values fit, under .not too', () => {
    const id = capture();
    const message = 'A capture cannot be decided: it is ambiguous, as both 1 and 2 fit. Add a field';
    expectTypeError(() => expect([1, 2]).toDeepMatch(unordered([id, dontCare])), message);
    expectTypeError(() => expect([1, 2]).not.toDeepMatch(containing([id])), message);
    expectTypeError(() => matches(dontCare.oneOf([id, dontCare], [dontCare, id]), [1, 2]), message);
    expectTypeError(() => matches(containing([id]), [[1], [2]]), 'as both [1] and [2] fit');
    expectNoValue(id);
  });

  it('throws where there are too many values to try', () => {
    const id = capture();
    const pattern = [containing([id]), containing([id]), dontCare.satisfying(() => true)];
    expectTypeError(
      () => matches(pattern, [range(3000), range(3000, (n) => -1 - n), 0]),
      'too many values could fit',
    );
  });

  it('serves thousands of rows', () => {
    const owner = capture();
    const ids = range(3000, () => capture());
    const pattern = unordered(ids.map((id, n) => ({ n, id, owner })));
    expect(matches(pattern, shuffled(range(3000, (n) => ({ n, id: -n, owner: 'ada' }))))).toBe(true);
    expect([owner.value, ids[5].value]).toEqual(['ada', -5]);
    expect(matches(pattern, shuffled(range(3000, (n) => ({ n, id: n, owner: n }))))).toBe(false);
  });
});

it('can be told to differ, with not', () => {
  const id = capture();
  const pattern = { other: dontCare.not(id), id };
  expect([matches(pattern, { other: 1, id: 1 }), matches(pattern, { other: 1, id: 2 }), id.value]).toEqual([
    false,
    true,
    2,
  ]);
  expect(matches([dontCare.not(dontCare.not(id)), id], [1, 2])).toBe(false);
  expect(matches([dontCare.not([id, 0]), id], [[1, 1], 1])).toBe(true);
  expectTypeError(() => matches(dontCare.not(id), 1), 'A capture stands only under dontCare.not()');
  expectTypeError(
    () => matches(dontCare.not(containing([id])), [1, 2]),
    'A capture stands only under dontCare.not()',
  );
});

it("throws inside the runner's own matchers, and points to toDeepMatch", () => {
  const id = capture();
  expectTypeError(() => expect({ id: 1 }).toEqual({ id }), 'Use toDeepMatch');
  expectTypeError(() => expect({ id: null }).toEqual({ id }), 'Use toDeepMatch');
  expectTypeError(() => expect({ id: 1 }).toEqual(partial({ id })), 'Use toDeepMatch');
  expectTypeError(
    () => expect([{ id: 1 }]).toDeepMatch([expect.toDeepMatch({ id })]),
    'cannot be shared with a nested expect.toDeepMatch()',
  );
  expectNoValue(id);
  expect([{ id: 1 }]).toEqual([expect.toDeepMatch({ id })]);
  expect(id.value).toBe(1);
});
