import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** Runs Node as a user's shell would: with none of the settings of the runner around this test. */
export function runNode(args, { cwd = root, env = {} } = {}) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(VITEST|JEST|NODE_|FORCE_COLOR|NO_COLOR)/.test(name),
  );
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd,
    env: { ...Object.fromEntries(inherited), ...env },
    encoding: 'utf8',
    maxBuffer: 1e8,
  });
  return { status, stdout, output: stdout + stderr };
}

export const jestArgs = (config) => [
  `${root}node_modules/jest/bin/jest.js`,
  '--config',
  JSON.stringify({ transform: {}, ...config }),
];
export const vitestArgs = () => [`${root}node_modules/vitest/vitest.mjs`, 'run'];

/** From the JSON report of either runner: each test's first failure message by its title, or `null` for a pass. */
export function resultsOf({ stdout, output }) {
  const start = stdout.indexOf('{"num');
  if (start < 0) throw new Error(`The runner gave no report:\n${output}`);
  const tests = JSON.parse(stdout.slice(start)).testResults.flatMap((file) => file.assertionResults);
  return Object.fromEntries(
    tests.map(({ title, status, failureMessages }) => [
      title,
      status === 'passed' ? null : failureMessages[0],
    ]),
  );
}
