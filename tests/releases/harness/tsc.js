import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { exec } from '../../compat/harness/exec.js';
import { tool } from './workspace.js';

const STRICT = { target: 'ES2022', module: 'nodenext', types: ['node'], strict: true, skipLibCheck: true };

function writeTsconfig(cwd, files, options) {
  const compilerOptions = { ...STRICT, noEmit: true, ...options };
  writeFileSync(join(cwd, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
}

/** Compiles `files`, and gives `{ file, line, text }` for each error. It throws for an error anywhere else. */
export async function compile(cwd, files, options) {
  writeTsconfig(cwd, files, options);
  const args = [tool('typescript/bin/tsc'), '--pretty', 'false'];
  const { status, output } = await exec(process.execPath, args, { cwd, timeout: 600_000 });
  const errors = (output.match(/^\S.*(\n .*)*/gm) ?? []).map((text) => {
    const [, file, line] = /^(.*?)\((\d+),\d+\): error/.exec(text) ?? [];
    return { file, line: Number(line), text };
  });
  if ((status === 0) !== (errors.length === 0) || errors.some(({ file }) => !files.includes(file)))
    throw new Error(`tsc ended with ${status}:\n${output}`);
  return errors;
}

/** The errors as one failure, or `undefined` if there are none. */
export const failureOf = (errors) => errors.map(({ text }) => text).join('\n') || undefined;
