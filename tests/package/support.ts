import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

const NOT_INHERITED = /^(VITEST|JEST|NODE_|KOBOLD_|GITHUB_ACTIONS$|CI$)|COLOR/;

/** A shell's environment, with no colour and none of the settings of the runner or the CI service around this test. */
export function plainEnv(more = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => !NOT_INHERITED.test(name));
  return { ...Object.fromEntries(inherited), TERM: 'dumb', ...more };
}

/** Runs Node as a user's shell would. */
export function runNode(args, { cwd = root, env = {} } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd,
    env: plainEnv(env),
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
