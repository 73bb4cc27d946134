import { startServer } from '../fake/start-server.js';
import { runBeside } from './fake-support.js';
import { root } from './support.js';

const fixtures = 'tests/package/fixtures/fake';
let real;
beforeEach(async () => {
  real = await startServer();
});
afterEach(() => real.close());

const node = (...args: string[]) => runBeside(real, args);

/** Checks a JSON report of `files` runs of the scenario. */
function expectScenario({ stdout, stderr }, files: number) {
  expect(stdout, stderr).toContain('testResults');
  const outcomes = JSON.parse(stdout).testResults.map((file) =>
    file.assertionResults.map(({ status, failureMessages }) => failureMessages[0]?.split('\n')[0] ?? status),
  );
  const planned = 'Error: planned failure';
  expect(outcomes, stderr).toEqual(
    Array(files).fill(['passed', planned, planned, 'passed', planned, planned]),
  );
  expect(real.hits).toBe(4 * files);
}

it.each([
  ['globals and no setup', {}],
  ['injectGlobals off', { injectGlobals: false, setupFilesAfterEnv: ['<rootDir>/dist/jest.cjs'] }],
])('cleans up after failing tests and across files under Jest --runInBand, with %s', async (_name, extra) => {
  const config = {
    rootDir: root,
    roots: [`<rootDir>/${fixtures}`],
    testRegex: '\\.jest\\.cjs$',
    transform: {},
    ...extra,
  };
  expectScenario(
    await node('node_modules/jest/bin/jest.js', '--runInBand', '--json', '--config', JSON.stringify(config)),
    2,
  );
});

it('cleans up after failing tests under Vitest with globals off', async () => {
  const config = `${fixtures}/vitest.config.mjs`;
  expectScenario(
    await node('node_modules/vitest/vitest.mjs', 'run', '--reporter=json', '--config', config),
    1,
  );
});

it('changes no global on import, shares its patches between both builds, and lets the process end', async () => {
  expect(await node(`${fixtures}/both-builds.mjs`)).toEqual({
    code: 0,
    stdout: '[{"id":1}]\n[{"id":1}]\n"real"\n',
    stderr: '',
  });
});

it("retries on Node's own undici, and catches a bundled one", async () => {
  expect(await node(`${fixtures}/hidden-copies.mjs`)).toEqual({
    code: 0,
    stdout: '[{"id":1}]\n'.repeat(4),
    stderr: '',
  });
  // The one request before the install, which leaves a connection to reuse.
  expect(real.hits).toBe(1);
});
