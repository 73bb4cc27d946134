import { serialize } from 'node:v8';
import fc from 'fast-check';
import { makeProject } from './project.js';

const numRuns = Number(process.env.RUNS ?? 300);
const seed = Number(process.env.SEED ?? 20_261_220);

const text = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 6 }),
  fc.string({ unit: fc.constantFrom(...'\'"`\\\n\r\0${}/*,]a \u2028\ud800\uFEFF'), maxLength: 8 }),
  fc.constantFrom(
    '__proto__',
    'constructor',
    'asymmetricMatch',
    'then',
    'toJSON',
    'length',
    '0',
    '1e3',
    'a',
    'b',
    'c',
  ),
);
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3, depthSize: 'xlarge' },
    fc.oneof(text, fc.double(), fc.nat(3), fc.bigInt(), fc.constantFrom(true, false, null, undefined)),
    fc.oneof(
      fc.date({ max: new Date(1e12) }),
      fc.uint8Array({ maxLength: 3 }),
      fc.float32Array({ maxLength: 2 }),
    ),
    { weight: 3, arbitrary: fc.array(tie('value'), { maxLength: 4 }) },
    {
      weight: 3,
      arbitrary: fc.array(fc.tuple(text, tie('value')), { maxLength: 4 }).map(Object.fromEntries),
    },
    fc.array(fc.tuple(tie('value'), tie('value')), { maxLength: 2 }).map((entries) => new Map(entries)),
    fc.array(tie('value'), { maxLength: 3 }).map((items) => new Set(items)),
  ),
}));

/** Test files with one site for each pattern, which is held against the value at its index in data.bin. */
function sourceOf(patterns) {
  return `import { readFileSync } from 'node:fs';
import { deserialize } from 'node:v8';
import { assertDeepCompare, auto, dontCare, partial, unordered } from 'kobold-matchers';
const data = deserialize(readFileSync('data.bin'));
${patterns.map((pattern, index) => `/*<${index}*/ test(() => assertDeepCompare(auto(${pattern}), data[${index}])); /*>*/\n`).join('')}`;
}
const outside = (source) => source.replace(/auto\([^]*?\), data\[\d+]\)\); \/\*>\*\//g, '');

/** Updates, and then holds that all sites match, that a second update changes nothing, and that the rest stayed. */
function expectUpdate(project, data) {
  const before = project.read('a.test.mjs');
  project.write('data.bin', serialize(data));
  const { status, refusals, output } = project.update('--yes', '--once');
  expect(refusals).toEqual([]);
  expect([status, output.match(/^FAILED[^]{0,600}/m)]).toEqual([0, null]);
  const after = project.read('a.test.mjs');
  expect(after).not.toBe(before);
  expect(outside(after)).toBe(outside(before));
  expect(project.update('--yes')).toMatchObject({
    status: 0,
    last: 'kobold-matchers: 0 written, 0 refused.',
  });
  expect(project.read('a.test.mjs')).toBe(after);
  return after;
}

/** The value with random changes at any depth: elements and keys come, go and move. */
function changed(old, random) {
  const chance = (percent) => random.next().value % 100 < percent;
  const fresh = () => spare[random.next().value % spare.length];
  const change = (items, make) => {
    const result = items.filter(() => !chance(15));
    if (chance(30)) result.splice(random.next().value % (result.length + 1), 0, make());
    if (chance(25)) result.push(...result.splice(0, 1));
    return result;
  };
  const inner = (item) => changed(item, random);
  if (chance(12)) return fresh();
  if (Array.isArray(old)) return change(old.map(inner), fresh);
  if (old instanceof Set) return new Set(change([...old].map(inner), fresh));
  const entries = (all) =>
    change(
      all.map(([key, item]) => [key, inner(item)]),
      () => [`k${random.next().value % 5}`, fresh()],
    );
  if (old instanceof Map) return new Map(entries([...old]));
  return old && Object.getPrototypeOf(old) === Object.prototype
    ? Object.fromEntries(entries(Object.entries(old)))
    : old;
}
const spare = fc.sample(value, { seed: seed + 1, numRuns: 200 });
const randomNumbers = () => fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 400 * numRuns }).values();

it('writes any value as source that matches it and no other, and follows any change to it', () => {
  const random = randomNumbers();
  let data = fc.sample(value, { seed, numRuns });
  const project = makeProject({ 'a.test.mjs': sourceOf(data.map(() => '')) });
  for (let round = 0; round < 3; round++) {
    const source = expectUpdate(project, data);
    expect(source).not.toMatch(/dontCare[.,]\w|unordered\(/);
    data = data.map((old) => changed(old, random));
  }
});

it('edits any layout of a literal, and changes no byte where only leaves change', () => {
  const random = randomNumbers();
  const pick = (all) => all[random.next().value % all.length];
  const gap = () =>
    pick(['', '', ' ', '\n', '\r\n\t', '\n\n  ', ' /* , ] */ ', ' // } ,\n', '\n/** a\n b */\n']);
  const layOut = (item) => {
    if (item === null || typeof item !== 'object')
      return pick([JSON.stringify(item), `(${gap()}${JSON.stringify(item)})`]);
    const members = Object.entries(item).map(
      ([key, inner]) =>
        gap() + (Array.isArray(item) ? '' : `${key}${gap()}:${gap()}`) + layOut(inner) + gap(),
    );
    const body = members.join(',') + (members.length > 0 ? pick(['', ',']) : '') + gap();
    return Array.isArray(item) ? `[${body}]` : `{${body}}`;
  };
  let leaves = 0;
  const { json } = fc.letrec((tie) => ({
    json: fc.oneof(
      { maxDepth: 3, depthSize: 'xlarge' },
      fc.constant(0).map(() => `old${leaves++}`),
      fc.array(tie('json'), { maxLength: 4 }),
      fc.dictionary(fc.constantFrom('a', 'b', 'c', 'd'), tie('json'), { noNullPrototype: true }),
    ),
  }));
  const data = fc.sample(json, { seed, numRuns });
  const source = sourceOf(
    data.map((item, index) => (index % 3 ? layOut(item) : `unordered(${layOut(item)})`)),
  );

  // The same change to the text and to the data must give the same file. Every seventh leaf of an ordered site changes.
  const ordered = sourceOf(data.map(layOut));
  const rename = (all) => all.replace(/"old(\d+)"/g, (leaf, n) => (n % 7 ? leaf : `"new${n}"`));
  expect(expectUpdate(makeProject({ 'a.test.mjs': ordered }), JSON.parse(rename(JSON.stringify(data))))).toBe(
    rename(ordered),
  );

  expectUpdate(
    makeProject({ 'a.test.mjs': source }),
    data.map((old) => changed(old, random)),
  );
});

it('writes all 329 webhook payloads, and follows a change to each', async () => {
  const { default: events } = await import('@octokit/webhooks-examples', { with: { type: 'json' } });
  const payloads = events.flatMap(({ examples }) => examples);
  expect(payloads).toHaveLength(329);
  const project = makeProject({ 'a.test.mjs': sourceOf(payloads.map(() => '')) });
  const written = expectUpdate(project, payloads);
  const edited = expectUpdate(
    project,
    payloads.map((payload) => ({ ...payload, version: 2 })),
  );
  expect(edited.replace(/\n *version: 2,|, version: 2/g, '')).toBe(written);
});
