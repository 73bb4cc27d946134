import assert from 'node:assert';
import { existsSync, writeFileSync } from 'node:fs';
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
    /Validation Warning|failed to run|Failed Suites|Unhandled|did not exit|failed to exit|externalized for browser|reloaded a test|reloading/;
  assert(!noise.test(run.output), `The runner complained of "${noise.exec(run.output)}":\n${run.output}`);
}

/** `config` adds to the documented set-up. The `extension` mjs turns on Jest's ESM mode. */
export const jest =
  (suites, { extension = 'cjs', config = {}, args = ['--runInBand'], files } = {}) =>
  async ({ home, cwd, node }) => {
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
    const bin = join(home, 'node_modules/jest/bin/jest.js');
    checkReport(
      suites,
      cwd,
      await exec(node, [...flags, bin, ...args, '--json', '--outputFile=report.json'], { cwd }),
    );
  };

/** `config` adds to the documented set-up, under the key `test`. */
export const vitest =
  (suites, { config = {}, files } = {}) =>
  async ({ home, cwd, node }) => {
    writeSuites(suites, cwd, 'js', !config.globals && 'vitest');
    const test = { setupFiles: ['kobold-matchers/vitest'], testTimeout: 60_000, maxWorkers: 1, ...config };
    writeFiles(cwd, { 'vitest.config.mjs': `export default ${JSON.stringify({ test })};`, ...files });
    const reports = [
      '--reporter=default',
      '--reporter=json',
      `--outputFile.json=${join(cwd, 'report.json')}`,
    ];
    const args = ['run', '--config', join(cwd, 'vitest.config.mjs'), ...reports];
    checkReport(
      suites,
      cwd,
      await exec(node, [join(home, 'node_modules/vitest/vitest.mjs'), ...args], { cwd }),
    );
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
