import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));

/** Lets `kobold-matchers update` fill in written.demo.js, in a temporary copy. Answers whether it did. */
export function updateCopy() {
  const cwd = mkdtempSync(join(tmpdir(), 'kobold-demo-'));
  try {
    cpSync(join(root, 'examples/demo'), cwd, { recursive: true });
    mkdirSync(join(cwd, 'node_modules'), { recursive: true });
    symlinkSync(root, join(cwd, 'node_modules/kobold-matchers'), 'junction');
    symlinkSync(join(root, 'node_modules/vitest'), join(cwd, 'node_modules/vitest'), 'junction');
    const test = { include: ['written.demo.js'], setupFiles: ['setup.js'], reporters: ['dot'] };
    writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
    writeFileSync(join(cwd, 'vitest.config.js'), `export default ${JSON.stringify({ test })};`);

    const tests = [process.execPath, 'node_modules/vitest/vitest.mjs', 'run'];
    const command = [join(root, 'dist/cli.mjs'), 'update', '--yes', '--', ...tests];
    const { status } = spawnSync(process.execPath, command, { cwd, stdio: 'inherit' });
    return status === 0 && readFileSync(join(cwd, 'written.demo.js'), 'utf8').includes('dontCare.uuid()');
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}
