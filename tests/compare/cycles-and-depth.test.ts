import { capture, compare, containing, dontCare, formatDiff, partial, unordered } from 'kobold-matchers';
import { differences, matches, nest, places, range } from '../support/reports.js';

function family(name, kids = 1) {
  const parent = { name, kids: [] };
  for (let id = 0; id < kids; id++) parent.kids.push({ id, parent, siblings: parent.kids });
  return parent;
}

describe('cycles', () => {
  it.each([{}, { hash: 'existing' }, { ordered: false }])('work with %j', (options) => {
    const node = (name) => {
      const self = { name, kids: [] };
      self.kids.push(self);
      return self;
    };
    expect(matches(node('a'), node('a'), options)).toBe(true);
    expect(places(node('a'), node('b'), options)).toEqual(['changed name']);
    expect(matches(family('a', 50), family('a', 50), options)).toBe(true);
  });

  it('show a difference once, not once for each way to it', () => {
    expect(places(family('a', 20), family('b', 20))).toEqual(['changed name']);
    expect(compare(family('a', 20), family('b', 20))).toStrictEqual([{ name: 'a' }, { name: 'b' }]);
  });

  it('compare by what they unroll to', () => {
    const ring = (...values) => {
      const nodes = values.map((value) => ({ value }));
      nodes.forEach((node, index) => (node.next = nodes[(index + 1) % nodes.length]));
      return nodes[0];
    };
    expect(matches(ring(1), ring(1, 1))).toBe(true);
    expect(matches(ring(1), ring(...range(99, () => 1), 2))).toBe(false);
  });

  it('work through Sets, Maps and errors', () => {
    const make = (n) => {
      const [set, map, error] = [new Set(), new Map(), new Error('x')];
      set.add(map.set('error', Object.assign(error, { cause: set, n })));
      return set;
    };
    expect([matches(make(1), make(1)), matches(make(1), make(2))]).toEqual([true, false]);
  });

  it('forget what passed on an assumption that turned out wrong', () => {
    const make = (tail) => {
      const parent = { child: {}, tail };
      parent.child.parent = parent;
      return parent;
    };
    const [expected, actual] = [make(1), make(2)];
    const deep = (value) => nest(40, value, (inner) => [inner]);
    expect(
      matches(deep([dontCare.oneOf(expected, dontCare), expected.child]), deep([actual, actual.child])),
    ).toBe(false);
  });
});

describe('shared sub-objects', () => {
  const doubled = (leaf, depth = 30) => nest(depth, leaf, (inner) => ({ l: inner, r: inner }));

  it.each([30, 200])('cost once, %i levels deep', (depth) => {
    expect(matches(doubled(1, depth), doubled(1, depth))).toBe(true);
    expect(differences(doubled(1, depth), doubled(2, depth)).length).toBeLessThan(2000);
    expect(formatDiff(compare(0, doubled(1, depth))).length).toBeLessThan(4000);
  });

  it('cost once with a capture at the bottom', () => {
    const leaf = capture();
    expect(matches(doubled(leaf), doubled(7))).toBe(true);
    expect(leaf.value).toBe(7);
  });

  it('are reported at each of their places', () => {
    expect(places(doubled({ n: 1 }, 1), doubled({ n: 2 }, 1))).toEqual(['changed l.n', 'changed r.n']);
  });

  it('are remembered for one pattern and one mode only', () => {
    const big = (more) => ({ list: range(400), ...more });
    const [pattern, actual] = [big(), big({ extra: 1 })];
    expect(matches([partial(pattern), pattern], [actual, actual])).toBe(false);
    expect(matches([big({ extra: 1 }), big({ extra: 1 }), big({ extra: 2 })], [actual, actual, actual])).toBe(
      false,
    );
    expect(
      matches([dontCare.not(pattern), partial(pattern), dontCare.not(pattern)], [actual, actual, actual]),
    ).toBe(true);
  });
});

describe('depth', () => {
  it.each([
    ['objects', (inner) => ({ inner })],
    ['arrays', (inner) => [inner]],
    ['Sets', (inner) => new Set([inner, 0])],
    ['Maps', (inner) => new Map([['k', inner]])],
    ['errors', (cause) => new Error('x', { cause })],
    ['unordered lists', (inner) => unordered([inner, {}]), (inner) => [{}, inner]],
    [
      'rules',
      (inner) => partial({ l: containing([dontCare.oneOf(null, inner)]) }),
      (inner) => ({ l: [inner] }),
      1500,
    ],
  ])('of 3,000 levels works in %s', (_, wrap, wrapActual = wrap, depth = 3000) => {
    expect(matches(nest(depth, 1, wrap), nest(depth, 1, wrapActual))).toBe(true);
    expect(formatDiff(compare(nest(depth, 1, wrap), nest(depth, 2, wrapActual)))).toContain('difference');
  });

  it('gives the whole path to a deep difference', () => {
    const wrap = (inner) => ({ inner });
    expect(differences(nest(5000, 1, wrap), nest(5000, 2, wrap))[0].path).toHaveLength(5000);
  });

  it.each([
    ['objects', (inner) => ({ inner })],
    ['arrays', (inner) => [inner]],
  ])('ends at exactly 5,000 levels of %s', (_, wrap) => {
    const beside = (depth) => [{}, {}, nest(depth - 1, {}, wrap)];
    expect(matches(beside(5000), beside(5000))).toBe(true);
    expect(() => matches(beside(5001), beside(5001))).toThrow(RangeError);
  });

  it('has a limit that it names', () => {
    const endless = (n) => ({
      n,
      get next() {
        return endless(n);
      },
    });
    const wrap = (inner) => [inner];
    for (const [expected, actual] of [
      [nest(5002, 1, wrap), nest(5002, 1, wrap)],
      [nest(200_000, 1, wrap), nest(200_000, 1, wrap)],
      [endless(1), endless(1)],
      [endless(1), endless(2)],
    ]) {
      expect(() => compare(expected, actual)).toThrow(RangeError);
      expect(() => compare(expected, actual)).toThrow(
        'nested more than 5000 levels deep, which is the nesting limit',
      );
    }
  });
});
