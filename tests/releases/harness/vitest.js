import { cpSync, existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { exec } from '../../compat/harness/exec.js';
import { readJson } from '../../compat/harness/scratch.js';
import { tool } from './workspace.js';

/**
 * Runs `files` with the package's setup entry, and gives `{ file, title, failure?, isReworded?, isSkipped? }` for each test.
 * A file without a test is a failure. With `phrases`, the wording of messages may differ.
 */
export async function runVitest(cwd, files, { phrases, ...options } = {}) {
  if (files.length === 0) throw new Error('There is no test file.');
  const setupFiles = ['kobold-matchers/vitest'];
  if (options.isolate === false) {
    // The files then share the libraries, but not their own helpers.
    writeFileSync(join(cwd, 'reset.mjs'), 'vi.resetModules();');
    setupFiles.push('reset.mjs');
  }
  if (phrases) {
    cpSync(new URL('any-wording.js', import.meta.url), join(cwd, 'any-wording.mjs'));
    setupFiles.push('any-wording.mjs');
  }
  cpSync(new URL('reporter.js', import.meta.url), join(cwd, 'reporter.mjs'));
  const test = {
    include: files,
    globals: true,
    setupFiles,
    provide: { phrases },
    reporters: ['./reporter.mjs'],
    cache: false,
    // The checks run side by side, one on each core.
    maxWorkers: 1,
    testTimeout: 180_000,
    hookTimeout: 180_000,
    ...options,
  };
  // Under another name, so that a Vitest that a test starts does not find it.
  writeFileSync(join(cwd, 'check.config.mjs'), `export default ${JSON.stringify({ test })};`);
  rmSync(join(cwd, 'results.json'), { force: true });
  const args = [tool('vitest/vitest.mjs'), 'run', '--config', 'check.config.mjs'];
  const { output } = await exec(process.execPath, args, { cwd, timeout: 900_000 });
  if (!existsSync(join(cwd, 'results.json'))) throw new Error(`Vitest gave no results:\n${output}`);
  const results = readJson(cwd, 'results.json');
  const empty = files.filter((file) => !results.some((result) => result.file === file));
  return [...results, ...empty.map((file) => ({ file, title: 'has tests', failure: 'No test ran.' }))];
}
