import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { exec, mustExec } from '../../compat/harness/exec.js';
import { readJson } from '../../compat/harness/scratch.js';
import { jestArgs } from '../harness/jest.js';
import { install, tool } from '../harness/workspace.js';

const RUNNERS = {
  Jest: { args: jestArgs, file: 'jest.case.cjs', head: "const { auto } = require('kobold-matchers');" },
  Vitest: {
    args: [tool('vitest/vitest.mjs'), 'run'],
    file: 'vitest.case.ts',
    head: "import { auto } from 'kobold-matchers';",
  },
};

const commandOf = (folder) => readJson(folder, 'package.json').bin?.['kobold-matchers'];
const updateArgs = (folder, args) => [
  join(folder, commandOf(folder)),
  'update',
  '--yes',
  '--',
  process.execPath,
  ...args,
];

/** The release's command fills in a file. With today's package that file passes, and the command leaves it as it is. */
export async function update(commit, workspace) {
  if (!commandOf(await workspace.source(commit))) return undefined;
  const [released, today] = await Promise.all([workspace.released(commit), workspace.today()]);
  const results = [];
  for (const [runner, { args, file, head }] of Object.entries(RUNNERS)) {
    const cwd = await workspace.project(commit, 'update', runner);
    const read = (name) => readFileSync(join(cwd, name), 'utf8');
    cpSync(new URL('../fixtures/update', import.meta.url), cwd, { recursive: true });

    install(released, cwd);
    await mustExec(process.execPath, updateArgs(released, args), { cwd });
    const stored = read(file);
    if (/auto\(\)|stale/.test(stored)) throw new Error(`The release left a site unwritten:\n${stored}`);

    install(today, cwd);
    const plain = await exec(process.execPath, args, { cwd });
    results.push({
      name: `the file passes in ${runner}`,
      failure: plain.status === 0 ? undefined : plain.output,
    });

    // A command that reached no site would change nothing either, so it has one to write in another file.
    writeFileSync(join(cwd, `new-${file}`), `${head}\ntest('new', () => expect(42).toDeepMatch(auto()));\n`);
    const { status, output } = await exec(process.execPath, updateArgs(today, args), { cwd });
    const problem =
      (read(file) !== stored && 'The command changed the file.') ||
      (!read(`new-${file}`).includes('auto(42)') && 'The command did not write a new site.') ||
      (status !== 0 && `The command ended with ${status}.`);
    results.push({
      name: `the file stays in ${runner}`,
      failure: problem ? `${problem}\n${output}` : undefined,
    });
  }
  return results;
}
