import assert from 'node:assert';
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeInDialect } from './dialect.js';
import { exec } from './exec.js';
import { checkOutcomes } from './outcomes.js';
import { readJson } from './scratch.js';

const expectedOf = (suites) => suites.flatMap(({ outcomes }) => Object.entries(outcomes));

function writeSuites(suites, cwd, extension, from) {
  const names = suites.map((_, index) => `suite${index}.test.${extension}`);
  suites.forEach(({ file }, index) => writeInDialect(file, cwd, names[index], from));
  return names;
}

function writeFiles(cwd, files = {}) {
  for (const [name, content] of Object.entries(files))
    writeFileSync(join(cwd, name), typeof content === 'string' ? content : JSON.stringify(content));
}

function readReport(cwd, { status, output }) {
  assert(existsSync(join(cwd, 'report.json')), `The runner ended with ${status} and no report:\n${output}`);
  return readJson(cwd, 'report.json');
}

/** Jest and Vitest write the same report. Neither may warn, nor see an error outside a test. */
function checkReport(suites, cwd, run) {
  const { testResults } = readReport(cwd, run);
  const actual = testResults
    .flatMap((file) => file.assertionResults)
    .map(({ title, status, failureMessages }) => [
      title,
      status === 'passed' ? null : failureMessages.join('\n'),
    ]);
  checkOutcomes(expectedOf(suites), actual, run);
  const noise =
    /Validation Warning|failed to run|Failed Suites|Unhandled|did not exit|failed to exit|externalized for browser|reloaded a test|reloading|kobold-matchers relies on/;
  assert(!noise.test(run.output), `The runner complained of "${noise.exec(run.output)}":\n${run.output}`);
}

/** `config` adds to the documented set-up. The `extension` mjs turns on Jest's ESM mode. */
export const jest =
  (suites, { extension = 'cjs', config = {}, args = ['--runInBand'], files } = {}) =>
  async ({ home, cwd, node, yarn }) => {
    const names = writeSuites(suites, cwd, extension, config.injectGlobals === false && '@jest/globals');
    writeFiles(cwd, {
      'jest.config.json': {
        testMatch: names.map((name) => `<rootDir>/${name}`),
        cacheDirectory: join(home, '.jest-cache'),
        testTimeout: 60_000,
        ...(!config.setupFiles && { setupFilesAfterEnv: ['kobold-matchers/jest'] }),
        ...config,
      },
      ...files,
    });
    const flags = extension === 'mjs' ? ['--experimental-vm-modules'] : [];
    const bin = yarn ? [yarn, 'run', 'jest'] : [join(home, 'node_modules/jest/bin/jest.js')];
    checkReport(
      suites,
      cwd,
      await exec(node, [...flags, ...bin, ...args, '--json', '--outputFile=report.json'], { cwd }),
    );
  };

/** `config` adds to the documented set-up, under the key `test`. */
export const vitest =
  (suites, { config = {}, files } = {}) =>
  async ({ home, cwd, node, yarn }) => {
    writeSuites(suites, cwd, 'js', !config.globals && 'vitest');
    const test = { setupFiles: ['kobold-matchers/vitest'], testTimeout: 60_000, maxWorkers: 1, ...config };
    writeFiles(cwd, { 'vitest.config.mjs': `export default ${JSON.stringify({ test })};`, ...files });
    const reports = [
      '--reporter=default',
      '--reporter=json',
      `--outputFile.json=${join(cwd, 'report.json')}`,
    ];
    const bin = yarn ? [yarn, 'run', 'vitest'] : [join(home, 'node_modules/vitest/vitest.mjs')];
    const args = ['run', '--config', join(cwd, 'vitest.config.mjs'), ...reports];
    checkReport(suites, cwd, await exec(node, [...bin, ...args], { cwd }));
  };

/** The package `bun` moves its binary in an install script. Without scripts, it stays in the platform's package. */
async function findBun(home) {
  const scope = join(home, 'node_modules/@oven');
  // npm may install the builds for both C libraries, of which one runs here.
  for (const name of readdirSync(scope).sort()) {
    const binary = join(scope, name, 'bin/bun');
    if ((await exec(binary, ['--version'])).status === 0) return binary;
  }
  throw new Error(`No package in ${scope} has a Bun that runs here.`);
}

async function runBun({ home, cwd }, preload, args = []) {
  writeFiles(cwd, { 'bunfig.toml': `[test]\npreload = ${JSON.stringify(preload)}\n` });
  const env = { BUN_RUNTIME_TRANSPILER_CACHE_PATH: '0', DO_NOT_TRACK: '1' };
  return exec(await findBun(home), ['test', '--no-install', '--timeout=60000', ...args], { cwd, env });
}

const ENTITIES = { amp: '&', apos: "'", gt: '>', lt: '<', quot: '"' };
const unescapeXml = (text) =>
  text.replace(/&(#?)(\w+);/g, (_, isCode, name) => (isCode ? String.fromCodePoint(name) : ENTITIES[name]));

/** `from` is the module of the test functions, unless they are global. */
export const bun =
  (suites, { extension = 'js', from, preload = ['kobold-matchers/bun'], args = [] } = {}) =>
  async (place) => {
    writeSuites(suites, place.cwd, extension, from);
    const run = await runBun(place, preload, [...args, '--reporter=junit', '--reporter-outfile=report.xml']);
    const report = join(place.cwd, 'report.xml');
    assert(existsSync(report), `Bun ended with ${run.status} and no report:\n${run.output}`);
    const tests = readFileSync(report, 'utf8').matchAll(
      /<testcase name="([^"]*)"[^>]*?(?:\/>|>([^]*?)<\/testcase>)/g,
    );
    const actual = [...tests].map(([, title, inner]) => [
      unescapeXml(title),
      inner ? unescapeXml(inner) : null,
    ]);
    checkOutcomes(expectedOf(suites), actual, run);
    assert(!run.output.includes('Unhandled error'), `Bun saw an error outside a test:\n${run.output}`);
  };

/** Another runner's entry stops Bun, with an error that names the right one. */
export const bunRefuses = (entry) => async (place) => {
  writeFiles(place.cwd, { 'one.test.js': "test('runs', () => expect(1).toBe(1));" });
  const { status, output } = await runBun(place, [entry]);
  assert.match(output, /^error: .* Use kobold-matchers\/bun/m);
  assert.strictEqual(status, 1);
};

/** Gives a case its own copy of the package, which looks for an internal under another name. */
function renameInCopy({ home, cwd }, name) {
  const copy = join(cwd, 'node_modules/kobold-matchers');
  cpSync(join(home, 'node_modules/kobold-matchers'), copy, { recursive: true });
  for (const file of readdirSync(join(copy, 'dist')).filter((one) => /\.[cm]js$/.test(one))) {
    const path = join(copy, 'dist', file);
    writeFileSync(path, readFileSync(path, 'utf8').replaceAll(name, `${name}X`));
  }
}

const runners = {
  bun: (place) => runBun(place, ['kobold-matchers/bun']),
  vitest({ home, cwd, node }) {
    // By its name, Vitest 3 would take the setup file from the project around this folder.
    const test = { globals: true, setupFiles: ['./node_modules/kobold-matchers/dist/vitest.mjs'] };
    writeFiles(cwd, { 'vitest.config.mjs': `export default ${JSON.stringify({ test })};` });
    return exec(node, [join(home, 'node_modules/vitest/vitest.mjs'), 'run'], { cwd });
  },
};

/** Without the internal `name`, a run fails with an error that names the runner and its version. */
export const failsWithout = (runner, name) => async (place) => {
  renameInCopy(place, name);
  writeFiles(place.cwd, { 'one.test.js': "test.concurrent('runs', async () => expect(1).toBe(1));" });
  const { status, output } = await runners[runner](place);
  const { version } = readJson(place.home, 'node_modules', runner, 'package.json');
  assert(output.includes(`which does not work as expected in ${runner} ${version}.`), output);
  assert.strictEqual(status, 1);
};

export const playwright =
  (suites) =>
  async ({ home, cwd, node }) => {
    writeSuites(suites, cwd, 'ts');
    const bin = join(home, 'node_modules/@playwright/test/cli.js');
    const env = {
      PLAYWRIGHT_JSON_OUTPUT_FILE: join(cwd, 'report.json'),
      PWTEST_CACHE_DIR: join(cwd, 'cache'),
    };
    const run = await exec(node, [bin, 'test', '--reporter=line,json'], { cwd, env });
    const actual = readReport(cwd, run)
      .suites.flatMap(({ specs }) => specs)
      .map(({ title, ok, tests }) => [title, ok ? null : tests[0].results[0].error.stack]);
    checkOutcomes(expectedOf(suites), actual, run);
  };

/** Runs the suites under node:test, as ESM and as CommonJS. */
export const nodeTest =
  (suites) =>
  async ({ cwd, node }) => {
    const names = ['mjs', 'cjs'].flatMap((extension) => writeSuites(suites, cwd, extension));
    const reporter = new URL('node-test-reporter.js', import.meta.url);
    const run = await exec(node, ['--test', `--test-reporter=${reporter}`, ...names], { cwd });
    const actual = run.stdout
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line));
    checkOutcomes(expectedOf([...suites, ...suites]), actual, run);
  };
