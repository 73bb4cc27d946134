import { execFile } from 'node:child_process';
import { plainEnv, root } from './support.js';

/** Runs Node without blocking this process, so that the server `real` can answer it at `REAL_URL`. */
export function runBeside(
  real,
  args: string[],
  cwd = root,
): Promise<{ code: unknown; stdout: string; stderr: string }> {
  const options = { cwd, env: plainEnv({ REAL_URL: real.url }), timeout: 120_000, maxBuffer: 1e8 };
  return new Promise((resolve) => {
    execFile(process.execPath, args, options, (error, stdout, stderr) =>
      resolve({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
  });
}
