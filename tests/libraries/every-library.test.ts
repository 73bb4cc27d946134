import { compare, partial, unordered } from 'kobold-matchers';
import { failureOf, matches, range, report, shuffled } from '../support/reports.js';
import { samples } from './samples/index.js';

describe.each(samples)('$name', ({ make, again, plain, some, set, place, shown, values: [one, other] }) => {
  /** The text must be one difference, at the user's own field, with the two values and nothing else. */
  function expectDifference(text, root) {
    const path = place.startsWith(']') ? `[...${root}${place}` : root + place;
    expect(text.split('\n')).toEqual([path, `  - ${shown[0]}`, `  + ${shown[1]}`]);
  }
  const afterCount = (message) =>
    message.slice(message.indexOf('1 difference')).split('\n').slice(2).join('\n');

  it('matches an equal instance, and names the field in another', () => {
    expect(again(1, one)).toDeepMatch(make(1, one));
    expect(make(1, one)).toDeepMatch(again(1, one));
    expectDifference(report({ v: make(1, one) }, { v: again(1, other) }), 'v');
    expect(compare(make(1, one), again(1, other))).toHaveLength(2);
  });

  if (plain) {
    it('matches a plain pattern', () => {
      expect(make(1, one)).toDeepMatch(plain(1, one));
      expectDifference(report({ v: plain(1, one) }, { v: make(1, other) }), 'v');
    });
  }

  it('matches under partial', () => {
    for (const pattern of [make(1, one), ...(some ? [some(one)] : [])]) {
      expect(again(1, one)).toDeepMatch(partial(pattern));
      expectDifference(report(partial({ v: pattern }), { v: again(1, other) }), 'v');
    }
  });

  it('is paired among 50 unordered rows', () => {
    const rows = (wrong) => shuffled(range(50, (n) => again(n, n === wrong ? other : one)));
    const index = shuffled(range(50)).indexOf(1);
    for (const pattern of plain ? [make, plain] : [make]) {
      const patterns = { v: unordered(range(50, (n) => pattern(n, one))) };
      expect(matches(patterns, { v: rows(-1) })).toBe(true);
      expectDifference(report(patterns, { v: rows(1) }), `v[${index}]`);
    }
  });

  it('is seen by toChange when it is replaced', () => {
    let value = make(1, one);
    expect(() => (value = again(1, one))).not.toChange(() => value);
    const message = failureOf(() =>
      expect(() => (value = make(1, other))).not.toChange(() => ({ v: value })),
    );
    expectDifference(afterCount(message), 'v');
  });

  if (!set) return;

  it('is seen by toChange when it changes in place', () => {
    const value = make(1, one);
    expect(() => {}).not.toChange(() => value);
    expectDifference(
      afterCount(failureOf(() => expect(() => set(value, other)).not.toChange(() => ({ v: value })))),
      'v',
    );
  });

  it('is kept as it was for "from" and "removing"', () => {
    const forms = (value) => [
      make(1, value),
      ...(plain ? [plain(1, value)] : []),
      ...(some ? [partial(some(value))] : []),
    ];
    forms(one).forEach((was, form) => {
      const now = forms(other)[form];
      const [first, second, third] = range(3, () => make(1, one));
      expect(() => set(first, other)).toChange(() => first, { from: was, to: now });
      expect(() => set(second, other)).not.toChange(() => second, { from: now });
      const list = [make(2, one), third];
      expect(() => set(third, other)).toChange(() => list, { removing: [was], adding: [now] });
    });
  });
});
