import { startServer } from '../fake/start-server.js';
import { runBeside } from './fake-support.js';
import { jestArgs, root, vitestArgs } from './support.js';

const folder = `${root}tests/package/fixtures/fake/hooks`;
const typo = "The fake refused GET /userz: There is no collection 'userz'; options.records declares users";
const typos = {
  'a typo in a test fails': `Error: ${typo}`,
  'a typo in an outer beforeEach inner fails': `Error: ${typo}`,
  'a typo in an outer afterEach inner fails': `Error: ${typo}`,
};

/** Runs the fixtures, whose every hook sends requests, and checks that none reached the real server. */
async function expectAllFaked(args: string[], expectedFailures: object) {
  const real = await startServer();
  const { stdout, stderr } = await runBeside(real, args, folder).finally(real.close);
  expect(stdout, stderr).toContain('testResults');
  expect(real).toMatchObject({ hits: 0, connections: 0 });

  const files = JSON.parse(stdout).testResults;
  const tests = files.flatMap((file) => file.assertionResults);
  const failures = tests
    .filter(({ status, fullName }) => status === 'failed' && !fullName.startsWith('a failing'))
    .map(({ fullName, failureMessages }) => [fullName, failureMessages[0].split('\n')[0]]);
  expect(Object.fromEntries(failures)).toEqual(expectedFailures);
  // Each of the 120 orders has two tests, and a third that finds nothing installed.
  expect(tests.filter(({ status }) => status === 'passed').length).toBeGreaterThan(360);
  // A typo in an afterAll has no test to fail, so it fails the file.
  expect(files.filter(({ name }) => name.includes('file-'))).toMatchObject(
    Array(2).fill({
      status: 'failed',
      message: expect.stringContaining(typo),
      assertionResults: [{ status: 'passed' }],
    }),
  );
}

it('fakes every hook under Jest, in any order, and leaves nothing installed', () =>
  expectAllFaked(
    [...jestArgs({ rootDir: folder, testRegex: '\\.case\\.cjs$' }), '--runInBand', '--json'],
    typos,
  ));

it.each(['stack', 'list', 'parallel'])('does so under Vitest with sequence.hooks: %s', (order) =>
  expectAllFaked([...vitestArgs(), '--reporter=json', `--sequence.hooks=${order}`], {
    ...typos,
    'a typo in onTestFinished fails': `Error: ${typo}`,
  }),
);
