import { dontCare } from 'kobold-matchers';
import { lines, places, range, report, shuffled } from '../support/reports.js';

const row = (id) => ({ id, name: `user ${id}`, address: { zip: 10_000 + id } });
const rows = range(1000, row);
const any = { ordered: false };

it('leaves out a rule that matched', () => {
  expect(report({ a: dontCare, z: 2 }, { a: 1, z: 1 })).toBe(lines('z', '  - 2', '  + 1'));
});

it('shows the missing element, not a key that does not count', () => {
  expect(report({ r: [{ id: 1 }, { id: 2 }] }, { r: [{ id: 1, junk: 0 }] }, { hash: 'existing' })).toBe(
    lines('r[1]: missing element', '  - { "id": 2 }'),
  );
});

describe('an ordered list', () => {
  it('has one difference for a row inserted at the front', () => {
    expect(report(rows, [row(-1), ...range(1000, row)])).toBe(
      lines(
        'received[0]: unexpected element',
        '  + { "id": -1, "name": "user -1", "address": { "zip": 9999 } }',
      ),
    );
  });

  it('is aligned across insertions, removals and changes', () => {
    const actual = range(1000, row)
      .toSpliced(900, 1)
      .with(500, { ...row(500), name: 'x' })
      .toSpliced(10, 0, row(-1));
    expect(places(rows, actual)).toEqual(['unexpected 10', 'changed 501.name', 'missing 901']);
  });

  it('pairs a changed row with its like, not with the new row beside it', () => {
    expect(places([row(1), row(2), row(3)], [row(1), row(-7), { ...row(2), name: 'x' }, row(3)])).toEqual([
      'unexpected 1',
      'changed 2.name',
    ]);
  });

  it('finds an inserted row though every other row has changed', () => {
    const found = places(rows, [row(-1), ...rows.map((old) => ({ ...old, name: 'x' }))]);
    expect(found).toEqual(['unexpected 0', ...range(1000, (n) => `changed ${n + 1}.name`)]);
  });

  it('makes no shift of values that line up by chance', () => {
    expect(places([1, 2, 3, 4], [2, 2, 4, 4])).toEqual(['changed 0', 'changed 2']);
  });

  it('says when only the order differs, and names the option', () => {
    expect(report({ l: [1, 2, 3] }, { l: [1, 3, 2] })).toBe(
      lines(
        'l: only the order differs: what is expected at [1] is at [2]; if order does not matter, use unordered()',
        '  - [1, 2, 3]',
        '  + [1, 3, 2]',
      ),
    );
    expect(places(rows, shuffled(rows))).toEqual(['changed']);
    expect(report(range(100), [...range(98), 99, 98])).toContain(
      '- [… 98 alike, 98, 99]\n  + [… 98 alike, 99, 98]',
    );
  });

  it('is paired by position once alignment is too much work', () => {
    const found = places(
      range(5000),
      range(5001, (n) => -1 - n),
    );
    expect([found.length, found[0], found.at(-1)]).toEqual([5001, 'changed 0', 'unexpected 5000']);
  });
});

describe('an unordered list', () => {
  it('shows the one wrong field, at its index in the actual list', () => {
    const actual = shuffled(range(1000, row));
    const { zip } = actual[30].address;
    actual[30].address.zip = String(zip);
    expect(report({ users: rows }, { users: actual }, any)).toBe(
      lines('users[30].address.zip', `  - ${zip}`, `  + "${zip}"`),
    );
  });

  it('pairs thousands of wrong rows by what they share', () => {
    const actual = shuffled(range(5000, (id) => ({ ...row(id), name: 'x' })));
    expect(places(range(5000, row), actual, any)).toEqual(range(5000, (n) => `changed ${n}.name`));
  });

  it('pairs hundreds of rows that are all wrong alike', () => {
    const found = places(
      range(300, () => ({ a: 1, b: 2 })),
      range(300, () => ({ a: 2, b: 2 })),
      any,
    );
    expect(found).toEqual(range(300, (n) => `changed ${n}.a`));
  });

  it('leaves rows with nothing in common unpaired', () => {
    expect(report([{ a: 1 }, { a: 2 }], [{ b: 1 }], any)).toBe(
      lines(
        'received[0]: unexpected element',
        '  + { "b": 1 }',
        '',
        'received: missing element',
        '  - { "a": 1 }',
        '',
        'received: missing element',
        '  - { "a": 2 }',
      ),
    );
  });

  it('prefers the row with the same id', () => {
    const expected = [
      { a: 1, id: 1 },
      { a: 2, id: 2 },
    ];
    expect(
      places(
        expected,
        [
          { a: 2, id: 1 },
          { a: 1, id: 2 },
        ],
        any,
      ),
    ).toEqual(['changed 0.a', 'changed 1.a']);
  });

  it('takes the near row back from a wildcard', () => {
    expect(places([dontCare, row(1)], [{ ...row(1), name: 'x' }, 7], any)).toEqual(['changed 0.name']);
  });
});
