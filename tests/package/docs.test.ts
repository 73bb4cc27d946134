import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { transformSync } from 'esbuild';
import { dontCare } from 'kobold-matchers';
import { root, runNode, vitestArgs } from './support.js';

const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(`${root}docs`)
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(join(root, page), 'utf8');

/**
 * Every `ts` block runs as a test file. One marked `ts fails` must fail with the `text` block that follows it, and one
 * marked `ts mocha` runs under Mocha too.
 */
const examples = pages.flatMap((page) => {
  const blocks = [...textOf(page).matchAll(/^```(.*)\n([^]*?)\n```$/gm)];
  return blocks.flatMap(([, info, code], index) => {
    if (!['ts', 'ts fails', 'ts mocha'].includes(info)) return [];
    return {
      name: `${basename(page, '.md')}-${index + 1}`,
      code,
      message: info === 'ts fails' ? blocks[index + 1][2] : undefined,
      isForMocha: info === 'ts mocha',
    };
  });
});

// Inside the repository, so that the examples find the built package by its name.
const folder = `${root}tests/package/fixtures/from-docs`;
let files;

beforeAll(() => {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  for (const { name, code } of examples) writeFileSync(`${folder}/${name}.test.ts`, code);
  writeFileSync(`${folder}/setup.ts`, "import 'kobold-matchers/vitest';");
  writeFileSync(
    `${folder}/vitest.config.js`,
    `import { server } from '../as-installed.js';
     export default { test: { server, globals: true, setupFiles: ['setup.ts'], isolate: false } };`,
  );
  const tsconfig = {
    extends: '../../../types/tsconfig.json',
    compilerOptions: {
      types: ['node', 'vitest/globals'],
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
    },
    include: ['.'],
  };
  writeFileSync(`${folder}/tsconfig.json`, JSON.stringify(tsconfig));
  const { stdout } = runNode([...vitestArgs(), '--reporter=json'], { cwd: folder, env: { NO_COLOR: '1' } });
  files = JSON.parse(stdout.slice(stdout.indexOf('{"num'))).testResults;
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

it.each(examples)('runs the example $name', ({ name, message }) => {
  const file = files.find((result) => basename(result.name) === `${name}.test.ts`);
  const failures = file.assertionResults.flatMap((test) =>
    test.failureMessages.map((text) => text.replace(/^\w*Error: |\n +at [^]*/g, '')),
  );
  expect({ error: file.message, failures }).toEqual({ error: '', failures: message ? [message] : [] });
  expect(file.assertionResults.length).toBeGreaterThan(0);
});

it.each(examples.filter(({ isForMocha }) => isForMocha))('runs $name under Mocha', ({ name, code }) => {
  const run = (source) => {
    writeFileSync(`${folder}/${name}.mjs`, transformSync(source, { loader: 'ts' }).code);
    return runNode([`${root}node_modules/mocha/bin/mocha.js`, `${name}.mjs`], {
      cwd: folder,
      env: { NO_COLOR: '1' },
    });
  };
  expect(run(code)).toMatchObject({ status: 0, output: expect.stringContaining('2 passing') });
  // The first 'Ada' is the one that the app answers with.
  expect(run(code.replace("'Ada'", "'Eve'"))).toMatchObject({
    status: 2,
    output: expect.stringContaining('+ "Eve"'),
  });
});

describe('with types', () => {
  const mistakes = {
    'no-assertion': "test('a', () => { JSON.parse('1'); });",
    'awaited-status':
      "test('a', async () => { await expect(new Response()).toMatchResponse({ status: 200 }); });",
    'unawaited-body': "test('a', () => { expect(new Response()).toMatchResponse({ body: '' }); });",
    'unawaited-change': "test('a', () => { expect(Date.now).toChange(Date.now); });",
  };
  const linted = examples
    .map(({ name }) => name)
    .filter((name) => /^(README|recipes|changes|moving)-/.test(name));
  let report, rulesByFile;

  beforeAll(() => {
    const [, config] = /^```js\n(\/\/ eslint\.config\.mjs\n[^]*?)^```$/m.exec(textOf('docs/recipes.md'));
    writeFileSync(`${folder}/eslint.config.mjs`, config);
    for (const [name, code] of Object.entries(mistakes)) writeFileSync(`${folder}/${name}.test.ts`, code);
    const paths = [...linted, ...Object.keys(mistakes)].map((name) => `${name}.test.ts`);
    const { stdout, output } = runNode(['../lint-and-compile.mjs', ...paths], { cwd: folder });
    if (!stdout.startsWith('{')) throw new Error(`ESLint gave no report:\n${output}`);
    report = JSON.parse(stdout);
    rulesByFile = Object.fromEntries(
      report.linted.map(({ filePath, messages }) => [
        basename(filePath, '.test.ts'),
        messages.map(({ ruleId, message }) => ruleId ?? message).sort(),
      ]),
    );
  });

  it('compiles the examples', () => {
    expect(report.errors).toBe('');
    expect(report.compiled.map((path) => basename(path, '.test.ts'))).toEqual(
      expect.arrayContaining(examples.map(({ name }) => name)),
    );
  });

  describe('the ESLint settings in the recipes', () => {
    it.each(linted)('accept the example %s', (name) => {
      expect(rulesByFile[name]).toEqual([]);
    });

    it('still report mistakes', () => {
      expect(rulesByFile).toMatchObject({
        'no-assertion': ['jest/expect-expect', 'vitest/expect-expect'],
        'awaited-status': [
          '@typescript-eslint/await-thenable',
          '@typescript-eslint/no-confusing-void-expression',
        ],
        'unawaited-body': ['@typescript-eslint/no-floating-promises'],
        'unawaited-change': ['@typescript-eslint/no-floating-promises'],
      });
    });
  });
});

it.each(pages)('%s links only to pages and headings that exist', (page) => {
  const broken = [...textOf(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(
    ([, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      if (!existsSync(join(root, target))) return true;
      const slugs = [...textOf(target).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
      return anchor !== '' && !slugs.includes(anchor);
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});

it('has a row for every rule', () => {
  const names = Object.getOwnPropertyNames(dontCare).filter((name) => typeof dontCare[name] === 'function');
  expect(names).toContain('uuid');
  expect(
    names.filter((name) => !RegExp(`^\\| \`+dontCare.${name}[(\`]`, 'm').test(textOf('docs/rules.md'))),
  ).toEqual([]);
});

it('has a demo that shows one pass, one failure report and an update of a copy', () => {
  const { status, output } = runNode(['examples/demo/run.js'], { env: { NO_COLOR: '1' } });
  expect(output).toContain('items[0].quantity\n  - 1\n  + "1"');
  // The README's before and after is this output, one level less indented.
  expect(output.replace(/^([-+]) {2}/gm, '$1')).toContain(
    /^```diff\n([^]*?)^```/m.exec(textOf('README.md'))[1],
  );
  expect(textOf('examples/demo/written.demo.js')).toContain('body: auto() }');
  expect(status).toBe(0);
});
