import { readFileSync } from 'node:fs';
import { partial } from 'kobold-matchers';
import { matches } from '../support/reports.js';
import { isVitest } from '../support/runner.js';
import { Secret } from '../support/secret.js';
import { samples } from './samples/index.js';

// toEqual and toMatchObject are the oracles: each verdict of ours that differs is filed under a row of the manual.

const documented = readFileSync('docs/limits.md', 'utf8')
  .split('\n## ')[1]
  .split('\n')
  .filter((line) => line.startsWith('|'))
  .slice(2)
  .map((line) => line.split('|')[1].trim());

function passes(assertion) {
  try {
    assertion();
    return true;
  } catch {
    return false;
  }
}

class Word {
  constructor(text) {
    this.text = text;
  }
  equals(other) {
    return this.text.toLowerCase() === other.text.toLowerCase();
  }
}

/** `[row, expected, actual, toEqual's verdict, ours]` */
const builtIns = [
  ['`0` and `-0`', 0, -0, false, true],
  ['A Buffer and a Uint8Array of the same bytes', new Uint8Array([1]), Buffer.from([1]), !isVitest, true],
  [
    'A named key that is inherited, not enumerable or a getter of the class',
    { value: 1 },
    new Secret(1),
    false,
    true,
  ],
  ['Two WeakMaps or WeakSets', new WeakMap(), new WeakMap(), true, false],
  ['Instances whose state is all in `#private` fields', new Secret(1), new Secret(2), true, false],
  ['An instance with `equals`', new Word('a'), new Word('A'), false, true],
  [
    'Other Sets or Maps inside `expect.objectContaining`',
    expect.objectContaining({ s: new Set([1]) }),
    { s: new Set([2]) },
    !isVitest,
    false,
  ],
  ['A matcher on the received side', { n: 1 }, { n: expect.any(Number) }, true, false],
  [
    'A matcher at the end of a list, where the received list has ended',
    [1, expect.not.stringContaining('x')],
    [1],
    !isVitest,
    false,
  ],
];

it.each(builtIns)('differs from toEqual as documented: %s', (_, expected, actual, toEqual, ours) => {
  expect(passes(() => expect({ v: actual }).toEqual({ v: expected }))).toBe(toEqual);
  expect(matches({ v: expected }, { v: actual })).toBe(ours);
});

const inVitest = (...names) => (isVitest ? names : []);
const inJest = (...names) => (isVitest ? [] : names);

/** For each row, the samples on which this runner and we disagree. */
const libraries = {
  'An ORM record, a Vue ref or a MobX box': [
    'a Mongoose document',
    'a nested path of Mongoose',
    'a Mongoose subdocument',
    'a Mongoose array',
    'a Sequelize row',
    'a Sequelize row with included rows',
    'a MikroORM entity',
    'a MikroORM entity with a collection',
    "Vue's ref",
    'a MobX computed',
    'a TypeORM entity with a lazy relation',
  ],
  "A library's collection": [
    'a Mongoose map',
    ...['List', 'Stack', 'Map', 'OrderedMap', 'Set', 'Record'].map((type) => `an Immutable ${type}`),
    'a MobX map',
    'a MobX set',
    'an Immer draft of a Map',
    'an Immer draft of a Set',
    ...['Chunk', 'HashMap', 'HashSet'].map((type) => `an Effect ${type}`),
  ],
  "A library's number or time": [
    ...inVitest('BN'),
    'Long',
    "Effect's BigDecimal",
    'Temporal',
    "Luxon's DateTime",
    "Luxon's Duration",
    'Moment',
  ],
  'Errors with the same message and other fields': inJest(
    'an Error',
    'an AxiosError',
    "Nest's HttpException",
    'a GraphQLError',
  ),
  'Two equal errors of axios or Zod 3': inVitest('an AxiosError', 'an error of Zod 3'),
};

/** Asks with `.not`, since Jest takes seconds to write the diff of two unequal Mongoose documents. */
function verdictOf(oracle, actual, expected) {
  try {
    expect(actual).not[oracle](expected);
    return false;
  } catch (error) {
    // An oracle that throws an error of its own has not passed.
    return isVitest ? error.name === 'AssertionError' : error.matcherResult !== undefined;
  }
}

it.each(samples)('agrees with the oracles on $name, or names the row', (sample) => {
  const { name, make, again, plain, some, values } = sample;
  const instance = () => make(1, values[0]);
  const comparisons = [
    ['toEqual', instance],
    ['toEqual', plain && (() => plain(1, values[0]))],
    ['toMatchObject', instance],
    ['toMatchObject', some && (() => some(values[0]))],
  ].filter(([, pattern]) => pattern);
  const disagreements = comparisons.flatMap(([oracle, pattern]) =>
    values.filter((value) => {
      const ours = matches(oracle === 'toEqual' ? pattern() : partial(pattern()), again(1, value));
      expect(ours).toBe(value === values[0]);
      return ours !== verdictOf(oracle, { v: again(1, value) }, { v: pattern() });
    }),
  );
  const rows = Object.keys(libraries).filter((row) => libraries[row].includes(name));
  expect({ timesListedInLibraries: rows.length }).toEqual({
    timesListedInLibraries: disagreements.length > 0 ? 1 : 0,
  });
});

it('tests every row of the manual, and names no other', () => {
  expect([...builtIns.map(([row]) => row), ...Object.keys(libraries)].sort()).toEqual(documented.toSorted());
});
