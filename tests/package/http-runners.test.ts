import { jestArgs, resultsOf, root, runNode, vitestArgs } from './support.js';

const cwd = `${root}tests/package/fixtures/http`;
const jest = (file, config = {}) =>
  jestArgs({
    rootDir: cwd,
    testMatch: [`**/${file}`],
    setupFilesAfterEnv: [`${root}dist/jest.cjs`],
    ...config,
  });

describe('with sessions that nobody closes', () => {
  it("Jest's --detectOpenHandles finds nothing", () => {
    const run = runNode([...jest('unclosed.case.cjs'), '--detectOpenHandles', '--json'], { cwd });
    expect(Object.values(resultsOf(run))).toEqual([null, null, null]);
    expect(JSON.parse(run.stdout).openHandles).toEqual([]);
    expect(run.output).not.toMatch(/open handle|did not exit|native timer/);
    expect(run.status).toBe(0);
  });

  it('a script with endless streams exits by itself', () => {
    expect(runNode(['streams.mjs'], { cwd })).toMatchObject({ status: 0, output: 'matched\n' });
  });

  it('Vitest exits by itself', () => {
    const run = runNode([...vitestArgs(), '--reporter=json', '--pool=threads'], { cwd });
    expect(Object.values(resultsOf(run))).toEqual([null, null, null]);
    expect(run.output).not.toMatch(/prevents|timed out after|native timer/);
    expect(run.status).toBe(0);
  });

  it("a script holds no socket or timer, and one build matches the other's response", () => {
    expect(runNode(['script.mjs'], { cwd })).toMatchObject({
      status: 0,
      output: '{"pass":true,"held":[]}\n',
    });
  });
});

it('works without the globals that jsdom lacks', () => {
  const run = runNode(
    [...jest('bare-globals.case.cjs', { testEnvironment: './bare-globals.cjs' }), '--json'],
    { cwd },
  );
  expect(resultsOf(run)).toEqual({ 'a stub': null, 'a session': null });
});

it('frees the apps that no test uses any longer', () => {
  const { output } = runNode(['--expose-gc', `${root}tests/package/fixtures/http/fresh-apps.mjs`]);
  const [early, late] = JSON.parse(output);
  expect(late.descriptors).toBeLessThanOrEqual(early.descriptors + 2);
  expect(late.alive).toBeLessThanOrEqual(12);
});

it('reaches the app and loopback beside nock 15, which still mocks other hosts', () => {
  expect(runNode(['nock15.mjs'], { cwd })).toMatchObject({ status: 0, output: 'real\nreal\nmocked\n' });
});
