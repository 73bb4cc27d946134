import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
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

/** Every `ts` block runs as a test file. One marked `ts fails` must fail with the `text` block that follows it. */
const examples = pages.flatMap((page) => {
  const blocks = [...textOf(page).matchAll(/^```(.*)\n([^]*?)\n```$/gm)];
  return blocks.flatMap(([, info, code], index) => {
    if (info !== 'ts' && info !== 'ts fails') return [];
    return {
      name: `${basename(page, '.md')}-${index + 1}`,
      code,
      message: info === 'ts' ? undefined : blocks[index + 1][2],
    };
  });
});

// Inside the repository, so that the examples find the built package by its name.
const folder = `${root}tests/package/fixtures/from-docs`;
let files;

beforeAll(() => {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  for (const { name, code } of examples) writeFileSync(`${folder}/${name}.test.ts`, `${code}\nexport {};\n`);
  writeFileSync(`${folder}/setup.ts`, "import 'kobold-matchers/vitest';");
  writeFileSync(
    `${folder}/vitest.config.js`,
    "export default { test: { globals: true, setupFiles: ['setup.ts'], isolate: false } };",
  );
  const tsconfig = {
    extends: '../../../types/tsconfig.json',
    compilerOptions: { types: ['node', 'vitest/globals'] },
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

it('compiles the examples', () => {
  expect(runNode([`${root}node_modules/typescript/bin/tsc`, '-p', folder])).toMatchObject({
    status: 0,
    output: '',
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

it('has a demo that shows one pass and one failure report', () => {
  const { status, output } = runNode(['examples/demo/run.js'], { env: { NO_COLOR: '1' } });
  expect(output).toContain('items[0].quantity\n  - 1\n  + "1"');
  expect(status).toBe(0);
});
