import { runNode } from './support.js';

/** Runs a module beside the built package, and gives what it prints as JSON. */
function evaluate(source, ...flags) {
  const prelude =
    "import { createRequire } from 'node:module'; const require = createRequire(process.cwd() + '/');";
  const { status, stdout, output } = runNode([...flags, '--input-type=module', '-e', prelude + source], {
    env: { NO_COLOR: '1' },
  });
  if (status !== 0) throw new Error(output);
  return JSON.parse(stdout);
}

const ENTRIES = {
  'kobold-matchers': [
    'DontCare',
    'assertDeepCompare',
    'assertResponse',
    'assertResponseMatches',
    'auto',
    'capture',
    'compare',
    'containing',
    'containingInOrder',
    'createResponseStub',
    'defineRule',
    'dontCare',
    'exact',
    'formatDiff',
    'matchers',
    'ordered',
    'partial',
    'unordered',
  ],
  'kobold-matchers/http': ['assertRequest', 'openSession'],
  'kobold-matchers/fake': ['resourceFake', 'useResourceFake'],
  'kobold-matchers/html': ['html'],
  'kobold-matchers/helpers': ['createCsv', 'flatten', 'projectKeys', 'safeMerge', 'symbolizeKeys'],
};

describe.each(['await import', 'require'])('by %s', (load) => {
  it.each(Object.entries(ENTRIES))(
    '%s has its exports and no others, and changes no global or prototype',
    (entry, names) => {
      const result = evaluate(`
      const http = require('node:http');
      const owners = new Map([['globalThis', globalThis], ['http', http], ['Agent.prototype', http.Agent.prototype]]);
      // Reading a lazy global makes Node define it, so all are read before the first look.
      for (const name of Object.getOwnPropertyNames(globalThis)) {
        const value = globalThis[name];
        if (/^[A-Z]/.test(name) && Object(value) === value) owners.set(name, value).set(name + '.prototype', value.prototype ?? {});
      }
      const look = () => new Map([...owners].flatMap(([name, owner]) => Reflect.ownKeys(owner).map((key) => {
        const { value, get } = Object.getOwnPropertyDescriptor(owner, key);
        return [name + '.' + String(key), get ?? value];
      })));
      const before = look();
      const names = Object.keys(${load}('${entry}')).sort();
      const after = look();
      const changed = [...new Set([...before.keys(), ...after.keys()])].filter((key) => !Object.is(before.get(key), after.get(key)));
      console.log(JSON.stringify({ names, changed }));`);
      expect(result).toEqual({ names, changed: [] });
    },
  );
});

it.each(['kobold-matchers', 'kobold-matchers/jest'])(
  '%s loads no library until a failure needs one',
  (entry) => {
    const stages = evaluate(`
    const libraries = () => [...new Set(Object.keys(require.cache).flatMap((file) => /node_modules.([^/]+)/.exec(file)?.[1] ?? []))];
    let matchers;
    globalThis.expect = { extend: (all) => (matchers = all) };
    const loaded = require('${entry}');
    const { toDeepMatch } = matchers ?? loaded.matchers;
    toDeepMatch.call({}, { a: 1 }, { a: 1 });
    const afterPass = libraries();
    toDeepMatch.call({}, 'a\\nb', 'a\\nc').message();
    console.log(JSON.stringify([afterPass, libraries()]));`);
    expect(stages).toEqual([[], expect.arrayContaining(['chalk', 'jest-diff'])]);
  },
);

it('lets a rule of either build work in the other', () => {
  const results = evaluate(`
    const builds = [await import('kobold-matchers'), require('kobold-matchers')];
    console.log(JSON.stringify([builds, builds.toReversed()].map(([maker, user]) => {
      const id = maker.capture(user.dontCare.number());
      const pattern = { id, rows: maker.unordered(Array.from({ length: 9 }, (_, n) => maker.partial({ n, id, at: 0 }))) };
      const rows = (id) => Array.from({ length: 9 }, (_, n) => ({ n: 8 - n, id: n === 2 ? id : 7, more: 1 }));
      const options = { ignore: '**.at' };
      const failure = maker.formatDiff(user.compare(pattern, { id: 7, rows: rows(8) }, options));
      return [user.compare(pattern, { id: 7, rows: rows(7) }, options), id.value, failure.split('\\n')[2]];
    })));`);
  expect(results).toEqual(Array(2).fill(['match', 7, 'rows[2].id: differs from the value captured at id']));
});

it('keeps the characters outside ASCII that the build escapes', () => {
  const texts = evaluate(`
    const builds = [await import('kobold-matchers'), require('kobold-matchers')];
    console.log(JSON.stringify(builds.map(({ compare, formatDiff }) => formatDiff(compare(1, 'x'.repeat(999))))));`);
  expect(texts).toEqual(Array(2).fill(expect.stringContaining('… (999 characters)')));
});

it('refuses a capture that is shared with a nested assertion of the other build', () => {
  const message = evaluate(`
    const { assertDeepCompare, capture } = await import('kobold-matchers');
    const { expect } = require('expect');
    expect.extend(require('kobold-matchers').matchers);
    const id = capture();
    try {
      assertDeepCompare({ a: id, b: expect.toDeepMatch(id) }, { a: 1, b: 2 });
    } catch (error) {
      console.log(JSON.stringify(error.message));
    }`);
  expect(message).toContain('A capture cannot be shared');
});

it("reads a library's values and toChange's copies through a rule of the other build", () => {
  const results = evaluate(`
    const builds = [await import('kobold-matchers'), require('kobold-matchers')];
    const { List } = require('immutable');
    console.log(JSON.stringify([builds, builds.toReversed()].flatMap(([{ containing }, { matchers }]) => [1, 2].map((n) => {
      const list = List([{ n: 1 }]);
      return matchers.toChange.call({}, () => list.first().n++, () => list, { from: containing([{ n }]) }).pass;
    }))));`);
  expect(results).toEqual([true, false, true, false]);
});

it.each([
  [
    'a 100 MB string',
    `const text = 'x'.repeat(1e8); const sides = [text + 'a', text + 'b'];`,
    'index 100000000',
  ],
  ['a 100 MB text of lines', `const sides = ['a\\n'.repeat(5e7), 'b\\n'.repeat(5e7)];`, 'more changed lines'],
  [
    'a 100 MB buffer',
    `const sides = [Buffer.alloc(1e8), Buffer.alloc(1e8)]; sides[1][99999999] = 1;`,
    'offset 99999999',
  ],
  ...[true, false].map((ordered) => [
    `100,000 differing rows with ordered: ${ordered}`,
    `const rows = (n) => Array.from({ length: 1e5 }, (_, id) => ({ id, name: n + id, address: { zip: n } }));
     const sides = [rows('a'), rows('b'), { ordered: ${ordered} }];`,
    '200,000 differences',
  ]),
])('gives a bounded report for %s in a 1 GB heap', (_, source, text) => {
  const report = evaluate(
    `const { compare, formatDiff } = require('kobold-matchers'); ${source} console.log(JSON.stringify(formatDiff(compare(...sides))));`,
    '--max-old-space-size=1024',
  );
  expect(report).toContain(text);
  expect(Buffer.byteLength(report)).toBeLessThan(16_000);
});

it('refuses three million nested arrays in a 64 MB heap', () => {
  const message = evaluate(
    `const text = '['.repeat(3e6) + '9007199254740993' + ']'.repeat(3e6);
     require('kobold-matchers').assertResponse(new Response(text), { body: [] })
       .catch((error) => console.log(JSON.stringify(error.message)));`,
    '--max-old-space-size=64',
  );
  expect(message).toContain('the JSON is nested more than 100,000 levels deep');
});

it.each([
  ['[]', 'has 2,500,001 elements, not 0'],
  ['dontCare.array({ of: dontCare.string() })', 'More than 250,000 differences'],
])('reports on millions of elements against %s in a 512 MB heap', (pattern, text) => {
  const message = evaluate(
    `const { assertResponse, dontCare } = require('kobold-matchers');
     assertResponse(new Response('[' + '0,'.repeat(25e5) + '1]'), { body: ${pattern} })
       .catch((error) => console.log(JSON.stringify(error.message)));`,
    '--max-old-space-size=512',
  );
  expect(message).toContain(text);
});

it('has lint rules that hold the import directions, refuse a circle, and keep internals in src/runner', () => {
  const messages = evaluate(`
    const { ESLint } = require('eslint');
    // These rules need no types, which would take most of the time.
    const eslint = new ESLint({ overrideConfig: require('typescript-eslint').configs.disableTypeChecked });
    const lint = async (filePath, from, text = "export * from '" + from + "';") => (await eslint.lintText(text, { filePath }))[0].messages.map((m) => m.ruleId);
    console.log(JSON.stringify([
      await lint('src/compare/verdict/deep.ts', '../../rules/iso8601.js'),
      await lint('src/rules/scopes.ts', '../report/style.js'),
      await lint('src/index.ts', './http/index.js'),
      await lint('src/update/cli.ts', '../auto/observe.js'),
      await lint('src/fake/blame.ts', '../runner/jest.js'),
      await lint('src/rules/scopes.ts', '../compare/mode.js'),
      await lint('src/compare/mode.ts', './options.js'),
      await lint('src/compare/mode.ts', '', "export type * from './options.js';"),
      await lint('src/fake/blame.ts', '', "export const key = '__vitest_worker__';"),
      await lint('src/runner/vitest.ts', '', "export const key = '__vitest_worker__';"),
    ]));`);
  const [direction, circle] = [['no-restricted-imports'], ['local/no-import-circles']];
  expect(messages).toEqual([...Array(5).fill(direction), [], circle, circle, ['no-restricted-syntax'], []]);
});
