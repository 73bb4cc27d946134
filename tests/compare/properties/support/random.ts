import fc from 'fast-check';

export const check = (numRuns, ...parts) => fc.assert(fc.property(...parts), { seed: 20_261_220, numRuns });
export const isPlain = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);

// Few leaves and keys, so that random values often match, nearly match and repeat.
export const leaf = fc.constantFrom(0, 1, 2, '1', null);
export const treeOf = (leaves, maxLength, ...more) =>
  fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 3 },
      leaves,
      fc.array(tie('tree'), { maxLength }),
      fc.dictionary(fc.constantFrom('a', 'b', 'c'), tie('tree'), { noNullPrototype: true }),
      ...more.map((make) => make(tie('tree'))),
    ),
  })).tree;
export const json = treeOf(leaf, 4);
// Lehmer's generator, from one seed for each run: drawing every roll from fast-check took most of the time.
export const dice = fc
  .noBias(fc.integer({ min: 1, max: 2 ** 31 - 2 }))
  .map((seed) => (sides) => (seed = (seed * 48_271) % (2 ** 31 - 1)) % sides);

export const shuffle = (list, roll) =>
  list
    .map((value) => [roll(1000), value])
    .sort((a, b) => a[0] - b[0])
    .map(([, value]) => value);

export function mapTree(value, change) {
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
export const mutate = (tree, roll, odds = 12) =>
  mapTree(tree, (value) => {
    if (roll(odds) > 0) return value;
    if (Array.isArray(value))
      return roll(2)
        ? value.toSpliced(roll(value.length + 1), 0, roll(3))
        : value.toSpliced(roll(value.length + 1), 1);
    return isPlain(value) && roll(2) ? { ...value, d: 1 } : roll(3);
  });
export const shuffleTree = (tree, roll) =>
  mapTree(tree, (value) => (Array.isArray(value) ? shuffle(value, roll) : value));

// Lists of more than six go through the index; deep ones through the explicit stack.
export const rowsOf = (maxLength) => fc.array(treeOf(leaf, 3), { maxLength, size: 'max' });
