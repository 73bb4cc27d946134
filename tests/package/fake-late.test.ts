import { startServer } from '../fake/start-server.js';
import { runBeside } from './fake-support.js';
import { jestArgs, root, vitestArgs } from './support.js';

const folder = `${root}tests/package/fixtures/fake/late`;
const tooLate =
  'useResourceFake was called inside a test or a hook, where it is too late to declare its own hooks. ' +
  'Call it at the top level of the file or of a describe, or use resourceFake(...).install() here.';

/** Each test's status or first line of failure, once it is known that nothing reached the real server. */
async function outcomesOf(args: string[]) {
  const real = await startServer();
  const { stdout, stderr } = await runBeside(real, args, folder).finally(real.close);
  expect(stdout, stderr).toContain('testResults');
  expect(real).toMatchObject({ hits: 0, connections: 0 });
  const tests = JSON.parse(stdout).testResults[0].assertionResults.map(
    ({ fullName, status, failureMessages }) => [
      fullName,
      failureMessages[0]?.split('\n')[0].replace(real.url, '') ?? status,
    ],
  );
  return Object.fromEntries(tests);
}

it('lets Vitest install a fake by hand that came too late for hooks, and fails one that nobody installs', async () => {
  const tests = await outcomesOf([...vitestArgs(), '--reporter=json']);
  expect(tests).toEqual({
    'installed by hand': 'passed',
    listening: 'passed',
    'never installed': `Error: ${tooLate} Nothing installed this fake.`,
    'installed after a request': `Error: The fake stopped GET /users: it is not installed. ${tooLate}`,
    'with a handler that throws': 'Error: The fake could not answer GET /users: boom',
    'skipped before the install': 'skipped',
    'from a beforeAll installed in the test': 'passed',
    'from a beforeEach installed in the test': 'passed',
    'from a beforeAll and forgotten sends nothing': 'passed',
    'with a placeholder catches the error': expect.stringContaining(
      "The fake stopped GET /acme/users: ':org' in its base URL is taken literally",
    ),
    'nothing is left': 'passed',
  });
});

it('fails the block whose beforeAll made a fake that nobody installs', async () => {
  const real = await startServer();
  const { code, stderr } = await runBeside(real, [...vitestArgs(), '-t', 'forgotten'], folder).finally(
    real.close,
  );
  expect(code).toBe(1);
  expect(stderr).toContain(`${tooLate} Nothing installed this fake.`);
});

it('refuses the call in Jest, which allows no late hooks', async () => {
  const tests = await outcomesOf([...jestArgs({ rootDir: folder, testRegex: '\\.case\\.cjs$' }), '--json']);
  expect(tests).toEqual({ 'installed by hand': `Error: ${tooLate}` });
});
