import { exec } from '../../compat/harness/exec.js';
import { tool } from './workspace.js';

/** The arguments of Node that run the CommonJS `*.case.cjs` files of a project under Jest. */
export const jestArgs = [
  tool('jest/bin/jest.js'),
  '--runInBand',
  '--config',
  JSON.stringify({
    testMatch: ['**/*.case.cjs'],
    transform: {},
    setupFilesAfterEnv: ['kobold-matchers/jest'],
  }),
];

/** Gives `{ title, failure? }` for each test. */
export async function runJest(cwd, ...flags) {
  const { stdout, output } = await exec(process.execPath, [...jestArgs, '--json', ...flags], { cwd });
  const tests = stdout.startsWith('{')
    ? JSON.parse(stdout).testResults.flatMap((file) => file.assertionResults)
    : [];
  if (tests.length === 0) throw new Error(`Jest ran no test:\n${output}`);
  return tests.map(({ title, status, failureMessages }) => ({
    title,
    failure: status === 'passed' ? undefined : failureMessages.join('\n') || `The test is ${status}.`,
  }));
}
