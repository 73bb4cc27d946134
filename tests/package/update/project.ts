import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { root, runNode } from '../support.js';

export const CLI = `${root}dist/cli.mjs`;

/** Runs its files one after another. Each `test` is tried by itself, and `run` counts the runs from 1. */
const RUNNER = `import { appendFileSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
appendFileSync('runs.txt', '.');
globalThis.run = readFileSync('runs.txt').length;
const tests = [];
globalThis.test = (job) => tests.push(job);
for (const file of process.argv.slice(2)) await import(pathToFileURL(file));
for (const job of tests) {
  try {
    await job();
  } catch (error) {
    console.error('FAILED', error.message);
    process.exitCode = 1;
  }
}`;

const folders = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A project outside the repository, which has the built package and the named others. */
export function makeProject(files, packages = []) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'kobold-project-')));
  folders.push(folder);
  const [cwd, temporary] = [join(folder, 'my app (1)'), join(folder, 'temporary')];
  const write = (name, content) => {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), content);
  };
  for (const [name, content] of Object.entries({
    'package.json': '{}',
    'runs.txt': '',
    'runner.mjs': RUNNER,
    ...files,
  }))
    write(name, content);
  mkdirSync(temporary);
  mkdirSync(join(folder, 'node_modules/@octokit'), { recursive: true });
  symlinkSync(root, join(folder, 'node_modules/kobold-matchers'));
  for (const name of packages) symlinkSync(`${root}node_modules/${name}`, join(folder, 'node_modules', name));

  const env = { NO_COLOR: '1', TMPDIR: temporary };
  const command = [
    process.execPath,
    'runner.mjs',
    ...Object.keys(files).filter((name) => /\.test\.[cm]js$/.test(name)),
  ];
  const cli = (...args) => {
    const { status, output } = runNode([CLI, ...args], { cwd, env });
    const refusals = Array.from(output.matchAll(/^kobold-matchers: Refused (.*)/gm), ([, text]) => text);
    return {
      status,
      output,
      refusals,
      last: output.match(/^kobold-matchers: .*/gm)?.findLast((line) => / refused\.$/.test(line)),
    };
  };
  return {
    cwd,
    env,
    command,
    write,
    cli,
    read: (name) => readFileSync(join(cwd, name), 'utf8'),
    update: (...flags) => cli('update', ...flags, '--', ...command),
    runs: () => readFileSync(join(cwd, 'runs.txt')).length,
    /** What the command has left in the temporary folder, or beside the tests. */
    litter: () => [...readdirSync(temporary), ...readdirSync(cwd)].filter((name) => /kobold/.test(name)),
  };
}

export const IMPORTS = `import { randomUUID } from 'node:crypto';
import { assertDeepCompare as match, assertResponse, auto, capture, dontCare, exact, ordered, partial, unordered } from 'kobold-matchers';
`;

/**
 * Tests rows of `[name, inside auto, actual, result, options?]` with one update for all. A result is the new source,
 * or a RegExp for the reason of a refusal.
 */
export function updateTable(rows, { prelude = '', packages = [], flags = [] } = {}) {
  const sourceOf = (pattern, [, , actual, , options]) =>
    `test(() => {\n  const actual = ${actual};\n  match(auto(${pattern}), actual${options ? `, ${options}` : ''});\n});\n`;
  const fileOf = (pattern, row) => `${IMPORTS}${prelude}\n${sourceOf(pattern, row)}`;
  let project, result;
  beforeAll(() => {
    project = makeProject(
      Object.fromEntries(rows.map((row, index) => [`${index}.test.mjs`, fileOf(row[1], row)])),
      packages,
    );
    result = project.update('--yes', ...flags);
  });
  rows.forEach((row, index) => {
    const [name, before, , after] = row;
    it(name, () => {
      const refusals = result.refusals.filter((text) => text.startsWith(`${index}.test.mjs:`));
      expect(refusals).toEqual(typeof after === 'string' ? [] : [expect.stringMatching(after)]);
      expect(project.read(`${index}.test.mjs`)).toBe(fileOf(typeof after === 'string' ? after : before, row));
    });
  });
  it('leaves only the refused rows failing', () => {
    const plain = runNode(project.command.slice(1), { cwd: project.cwd });
    const failures = plain.output.match(/^FAILED/gm) ?? [];
    // One that varies between two runs may pass in this one.
    const refused = rows.filter((row) => typeof row[3] !== 'string');
    expect(failures.length).toBeLessThanOrEqual(refused.length);
    expect(failures.length).toBeGreaterThanOrEqual(refused.filter((row) => !/\brun\b/.test(row[2])).length);
    expect(result.output).not.toContain('hunter2');
  });
}

/** Lines as they stand inside a test of `updateTable`. */
export const lines = (...all) => all.join('\n  ');
