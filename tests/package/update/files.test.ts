import { chmodSync, lstatSync, statSync, symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { IMPORTS, makeProject } from './project.js';

const LONG = `{ a: '${'x'.repeat(90)}' }`;

describe('new text', () => {
  const from = (names) => `import { ${names} } from 'kobold-matchers';`;
  const use = (pattern, name = 'auto') => `test(() => match(${name}(${pattern}), run));`;
  const MATCH = from('assertDeepCompare as match, auto');
  const rows = [
    [
      'keeps CRLF, a byte-order mark, tabs, astral characters and no final newline',
      `\uFEFFimport {assertDeepCompare as match, auto} from "kobold-matchers"\r\ntest(() => {\r\n\tmatch("😀", "😀"); match(auto(), ${LONG.replaceAll("'", '"')})\r\n})`,
      `\uFEFFimport {assertDeepCompare as match, auto} from "kobold-matchers"\r\ntest(() => {\r\n\tmatch("😀", "😀"); match(auto({\r\n\t\ta: "${'x'.repeat(90)}",\r\n\t}), ${LONG.replaceAll("'", '"')})\r\n})`,
    ],
    [
      'is found on the line of a byte-order mark',
      `\uFEFF${MATCH} match(auto(), 1);`,
      `\uFEFF${MATCH} match(auto(1), 1);`,
    ],
    [
      'is found after U+2028',
      `${MATCH} '\u2028';\nmatch(auto(), 1);`,
      `${MATCH} '\u2028';\nmatch(auto(1), 1);`,
    ],
    [
      'adds an import in its order',
      `${from('assertDeepCompare as match, auto, partial')}\n${use('')}`,
      `${from('assertDeepCompare as match, auto, dontCare, partial')}\n${use('dontCare.number()')}`,
    ],
    [
      'adds an import on a line of its own',
      `import {\n  assertDeepCompare as match,\n  auto, // {\n} from 'kobold-matchers';\n${use('')}`,
      `import {\n  assertDeepCompare as match,\n  auto, // {\n  dontCare,\n} from 'kobold-matchers';\n${use('dontCare.number()')}`,
    ],
    [
      'uses other names',
      `${from('assertDeepCompare as match, auto as a, dontCare as any')}\n${use('', 'a')}`,
      `${from('assertDeepCompare as match, auto as a, dontCare as any')}\n${use('any.number()', 'a')}`,
    ],
    [
      'uses a namespace',
      `import * as k from 'kobold-matchers';\ntest(() => k.assertDeepCompare(k.auto(), run));`,
      `import * as k from 'kobold-matchers';\ntest(() => k.assertDeepCompare(k.auto(k.dontCare.number()), run));`,
    ],
    [
      'avoids a name that is taken',
      `${MATCH}\ntest((dontCare) => match(auto(), run));`,
      `${from('assertDeepCompare as match, auto, dontCare as koboldDontCare')}\ntest((dontCare) => match(auto(koboldDontCare.number()), run));`,
    ],
    [
      "imports beside a module of the project's own",
      `import { auto, match } from './support.mjs' // ours\n${use('')}`,
      `import { auto, match } from './support.mjs' // ours\nimport { dontCare } from 'kobold-matchers'\n${use('dontCare.number()')}`,
    ],
    [
      'leaves the semicolon that starts the next line',
      `import { auto, match } from './support.mjs' // ours\n;[1].forEach(() => match(auto(), run))`,
      `import { auto, match } from './support.mjs' // ours\nimport { dontCare } from 'kobold-matchers'\n;[1].forEach(() => match(auto(dontCare.number()), run))`,
    ],
    [
      'adds to an await import',
      `const { assertDeepCompare: match, auto } = await import('kobold-matchers');\n${use('')}`,
      `const { assertDeepCompare: match, auto, dontCare } = await import('kobold-matchers');\n${use('dontCare.number()')}`,
    ],
    [
      'adds to a require inside a test',
      `test(() => {\n  const { assertDeepCompare, auto } = require('kobold-matchers');\n  assertDeepCompare(auto(), run);\n});`,
      `test(() => {\n  const { assertDeepCompare, auto, dontCare } = require('kobold-matchers');\n  assertDeepCompare(auto(dontCare.number()), run);\n});`,
      'cjs',
    ],
  ];
  const nameOf = (index) => `${index}.test.${rows[index][3] ?? 'mjs'}`;
  let project, result;
  beforeAll(() => {
    project = makeProject({
      ...Object.fromEntries(rows.map(([, before], index) => [nameOf(index), before])),
      'support.mjs': "export { assertDeepCompare as match, auto } from 'kobold-matchers';",
    });
    result = project.update('--yes');
  });

  rows.forEach(([name, , after], index) => it(name, () => expect(project.read(nameOf(index))).toBe(after)));
  it('passes afterwards', () => expect(result).toMatchObject({ status: 0, refusals: [] }));
});

it("follows the project's Prettier, in a file that obeyed it", () => {
  const source = (end) =>
    `import { assertDeepCompare, auto } from "kobold-matchers"\n\nassertDeepCompare(auto(), actual)${end}\n`;
  const project = makeProject(
    {
      '.prettierrc': '{ "semi": false, "printWidth": 60, "tabWidth": 4 }',
      '.prettierignore': 'ignored.*',
      '0.test.mjs': "globalThis.actual = { name: 'Ada Lovelace', city: 'London' };",
      'obeys.test.mjs': source(''),
      'own.test.mjs': source(';'),
      'ignored.test.mjs': source(''),
    },
    ['prettier'],
  );
  expect(project.update('--yes').status).toBe(0);
  const written = 'auto({ name: "Ada Lovelace", city: "London" })';
  expect(project.read('obeys.test.mjs')).toContain(`assertDeepCompare(\n    ${written},\n    actual,\n)\n`);
  expect(project.read('own.test.mjs')).toBe(source(';').replace('auto()', written));
  expect(project.read('ignored.test.mjs')).toBe(source('').replace('auto()', written));
});

it('refuses each file that it must not write, by name, and writes the others', () => {
  const source = `${IMPORTS}test(() => match(auto(), 1));\n`;
  const project = makeProject({
    'good.test.mjs': source,
    'latin.test.mjs': Buffer.from(`${source}// é`, 'latin1'),
    'locked.test.mjs': source,
    'saved.test.mjs': `${source}if (run === 2) (await import('node:fs')).appendFileSync('saved.test.mjs', '// new');`,
    'node_modules/other/a.test.mjs': source,
    '../outside.mjs': source,
    'inside.mjs': source,
    'links.test.mjs': "import './out-link.mjs';\nimport './in-link.mjs';",
  });
  const pathOf = (name) => join(project.cwd, name);
  chmodSync(pathOf('locked.test.mjs'), 0o444);
  chmodSync(pathOf('good.test.mjs'), 0o750);
  symlinkSync('../outside.mjs', pathOf('out-link.mjs'));
  symlinkSync('inside.mjs', pathOf('in-link.mjs'));

  const { status, refusals, last } = project.update('--yes');

  expect(refusals).toEqual([
    'latin.test.mjs:3:18: the file is not UTF-8. Save it as UTF-8 first.',
    'locked.test.mjs:3:18: the file is read-only.',
    'node_modules/other/a.test.mjs:3:18: the file is inside node_modules.',
    'saved.test.mjs:3:18: the file has changed since the tests began. Run the command again.',
    `../outside.mjs:3:18: the file is outside the project, ${project.cwd}.`,
  ]);
  expect([status, last]).toEqual([1, 'kobold-matchers: 2 written in 2 files, 5 refused.']);
  for (const { 0: name } of refusals.map((text) => text.split(':')))
    expect(project.read(name).startsWith(source)).toBe(true);
  for (const name of ['good.test.mjs', 'inside.mjs'])
    expect(project.read(name)).toBe(source.replace('auto()', 'auto(1)'));
  expect(statSync(pathOf('good.test.mjs')).mode & 0o777).toBe(0o750);
  expect(lstatSync(pathOf('in-link.mjs')).isSymbolicLink()).toBe(true);
  expect(project.litter()).toEqual([]);
});

it('edits a source through the map of its build, unless that is stale, and never the build itself', () => {
  const source = `${IMPORTS}match(auto({ a: 1 }), { a: 1 });\nmatch(auto({ a: 1 }), { a: 2 as number });\n`;
  const project = makeProject({ 'a.ts': source });
  const build = () =>
    buildSync({ entryPoints: ['a.ts'], outfile: 'a.mjs', sourcemap: true, absWorkingDir: project.cwd });
  const update = (...flags) => project.cli('update', '--yes', '--', process.execPath, ...flags, 'a.mjs');
  build();
  // Two writes within a few milliseconds can get the same time.
  const earlier = new Date(Date.now() - 1000);
  utimesSync(join(project.cwd, 'a.mjs'), earlier, earlier);
  project.write('a.ts', `// new\n${source}`);
  expect(update('--enable-source-maps').refusals).toEqual([
    expect.stringMatching(/^a.ts:.* newer than the build/),
  ]);
  expect(update().refusals).toEqual([expect.stringMatching(/^a.mjs:.* the output of a build/)]);
  build();
  expect(update('--enable-source-maps').refusals).toEqual([]);
  expect(project.read('a.ts')).toBe(`// new\n${source.replace('1 }), { a: 2', '2 }), { a: 2')}`);
});
