import { execFile } from 'node:child_process';
import { REAL_URL } from './real-server.js';

/** A user's shell has none of the settings that npm and the runners give their children. */
const shell = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(VITEST|JEST|NODE_(ENV|OPTIONS|PATH|TEST)|FORCE_COLOR|npm_(?!config_(registry|cache)))/.test(name),
  ),
);

/** Resolves whatever the exit status. A command that hangs is ended, and its status is the signal. */
export function exec(command, args, { cwd, env, timeout = 180_000 } = {}) {
  const options = { cwd, env: { ...shell, NO_COLOR: '1', REAL_URL, ...env }, timeout, maxBuffer: 1e8 };
  return new Promise((resolve) => {
    execFile(command, args, options, (error, stdout, stderr) =>
      resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, output: stdout + stderr }),
    );
  });
}

/** Gives the standard output of a command that must succeed. */
export async function mustExec(command, args, options) {
  const { status, stdout, output } = await exec(command, args, { timeout: 600_000, ...options });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} ended with ${status}:\n${output}`);
  return stdout;
}
