import assert from 'node:assert';
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { prelude, rows } from '../update-rows.js';
import { exec } from './exec.js';

/** The files of a project, as they are before the update and as they must be after it. */
function sources({ extension, isCommonJs, isVitest }, isAfter) {
  const load = (names, module) =>
    isCommonJs ? `const { ${names} } = require('${module}');` : `import { ${names} } from '${module}';`;
  const pick = (before, after) => (isAfter ? after : before);
  const runner = isVitest ? `${load('expect, test', 'vitest')}\n` : '';
  const typed = (text) => (extension.startsWith('ts') ? text : '');
  const table = rows.map(
    ([name, before, actual, result]) =>
      `test('${name}', () => {\n  expect(${actual}).toDeepMatch(\n    auto(${isAfter && typeof result === 'string' ? result : before}),\n  );\n});\n`,
  );
  const helperUser = (name) => `${runner}${load('check', './helper')}\n\ntest('${name}', () => check());\n`;
  const element = extension.endsWith('x') ? '{ n: (<b n={1} />).props.n }' : '{ n: 1 }';
  return {
    [`table.test.${extension}`]: `${runner}${load('randomUUID', 'node:crypto')}
${load('readFileSync', 'node:fs')}
${load('auto, capture, containing, dontCare, partial, unordered', 'kobold-matchers')}

const run = readFileSync('runs.txt').length;
${prelude}

${table.join('\n')}`,
    [`places.test.${extension}`]: `${runner}${load(pick('auto', 'auto, dontCare'), 'kobold-matchers')}
${load('openSession', 'kobold-matchers/http')}
${typed('\ninterface Shifts {\n  lines: number;\n}\n')}
const React = { createElement: (type${typed(': string')}, props${typed(': object')}) => ({ type, props }) };

test('two on a line', () => {
\texpect('😀😀').toDeepMatch(auto(${pick('', "'😀😀'")})); expect(2).toDeepMatch(auto(${pick('', '2')})); expect(3).toDeepMatch(auto(${pick('0', '3')}));
\texpect(${element}).toDeepMatch(auto${typed('<{ n: number }>')}(${pick('', '{ n: 1 }')}));
});

test('later', async () => {
\tawait expect(Promise.resolve([1])).resolves.toDeepMatch(auto(${pick('', '[1]')}));
\tconst api = openSession(() => Response.json({ n: Math.random() }));
\tawait api.get('/', { expected: { status: 200, body: auto(${pick('', '{ n: dontCare.number() }')}) } });
\tawait expect(Response.json([2])).toMatchResponse({ body: auto([${pick('1', '2')}]) });
});
`,
    [`helper.${extension}`]: `${runner}${load('randomUUID', 'node:crypto')}
${load(pick('auto', 'auto, dontCare'), 'kobold-matchers')}

${isCommonJs ? 'exports.check' : 'export const check'} = () => {
  expect('first').toDeepMatch(auto(${pick('', "'first'")}));
  expect({ id: randomUUID() }).toDeepMatch(auto(${pick('', '{ id: dontCare.uuid() }')}));
};
`,
    ...(isVitest && {
      [`waiting.test.${extension}`]: `${load('expect, test, vi', 'vitest')}
${load('auto', 'kobold-matchers')}

let tries = 0;
const soon = (job) => vi.waitFor(job, { interval: 1 });
test('a passing state', () => soon(async () => expect(await ++tries).toDeepMatch(auto(3))));
`,
    }),
    [`one.test.${extension}`]: helperUser('one'),
    [`two.test.${extension}`]: helperUser('two'),
  };
}

/** Runs the command as users do, on a test command that counts its runs. */
function runUpdate({ home, cwd, node }, files, args) {
  const counting = `require('node:fs').appendFileSync('runs.txt', '.');
process.exitCode = require('node:child_process').spawnSync(process.execPath, ${JSON.stringify(args)}, { stdio: 'inherit' }).status;`;
  for (const [name, content] of Object.entries({ ...files, 'run.cjs': counting }))
    writeFileSync(join(cwd, name), typeof content === 'string' ? content : JSON.stringify(content));
  const env = { PATH: `${dirname(node)}:${process.env.PATH}` };
  return exec(join(home, 'node_modules/.bin/kobold-matchers'), ['update', '--yes', '--', node, 'run.cjs'], {
    cwd,
    env,
  });
}

async function checkUpdate(place, dialect, files, args) {
  const { status, output } = await runUpdate(place, { ...sources(dialect, false), ...files }, args);
  try {
    for (const [name, text] of Object.entries(sources(dialect, true)))
      assert.strictEqual(readFileSync(join(place.cwd, name), 'utf8'), text);
    const reasons = rows.map((row) => row[3]).filter((result) => typeof result !== 'string');
    const refusals = output.match(/^kobold-matchers: Refused .*/gm) ?? [];
    assert.strictEqual(refusals.length, reasons.length);
    reasons.forEach((reason, index) => assert.match(refusals[index], reason));
    assert.match(
      output,
      RegExp(`: ${rows.length - reasons.length + 9} written in 3 files, ${reasons.length} refused.\n`),
    );
    // In the last run, only the refused rows fail.
    assert.match(
      output.match(/^ *Tests:? .*/gm).at(-1),
      RegExp(` ${reasons.length * (dialect.projects ?? 1)} failed`),
    );
    assert(!output.includes('hunter2'), 'The credential was shown.');
    assert.strictEqual(status, 1);
  } catch (error) {
    throw new Error(
      `${error.message}\n${output.match(/^kobold-matchers: .*/gm)?.join('\n')}\n${output.slice(-3000)}`,
      { cause: error },
    );
  }
}

const jestArgs = (home) => [join(home, 'node_modules/jest/bin/jest.js'), '--maxWorkers=2', '--no-cache'];
const jestConfig = (config) => ({
  'jest.config.json': {
    setupFilesAfterEnv: ['kobold-matchers/jest'],
    ...config,
  },
});

export const updateInJest =
  (extension, config, files = {}) =>
  (place) =>
    checkUpdate(
      place,
      { extension, isCommonJs: extension === 'js' },
      { ...jestConfig(config), ...files },
      jestArgs(place.home),
    );

export const updateInVitest =
  (extension, projects = 1) =>
  (place) => {
    const test = { setupFiles: ['kobold-matchers/vitest'], maxWorkers: 2 };
    if (projects > 1)
      test.projects = ['forks', 'threads'].map((pool) => ({ extends: true, test: { name: pool, pool } }));
    const files = {
      'vitest.config.mjs': `export default ${JSON.stringify({ test, oxc: { jsx: { runtime: 'classic' } } })};`,
      'tsconfig.json': { compilerOptions: { jsx: 'react' } },
    };
    return checkUpdate(place, { extension, isVitest: true, projects }, files, [
      join(place.home, 'node_modules/vitest/vitest.mjs'),
      'run',
    ]);
  };

/** The compiled file has one more line, so each call's place there is that of the next call in the source. */
export const updateRefusesWithoutSourceMaps = async (place) => {
  const source = `const { auto } = require('kobold-matchers');\n${[1, 2, 3].map((n) => `test('${n}', () => expect(${n}).toDeepMatch(auto()));\n`).join('')}`;
  const files = {
    ...jestConfig({ transform: { '\\.ts$': ['ts-jest', { diagnostics: false }] } }),
    'tsconfig.json': { compilerOptions: { strict: true, target: 'es2022', sourceMap: false } },
    'a.test.ts': source,
  };
  const { status, output } = await runUpdate(place, files, jestArgs(place.home));
  assert.match(
    output,
    /Refused a.test.ts:.* set "sourceMap": true in tsconfig.json[^]*: 0 written, 3 refused/,
  );
  assert.strictEqual(readFileSync(join(place.cwd, 'a.test.ts'), 'utf8'), source);
  assert.strictEqual(status, 1);
};
