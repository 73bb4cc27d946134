import { jestArgs, resultsOf, root, runNode, vitestArgs } from './support.js';

const cwd = `${root}tests/package/fixtures/unawaited`;
const env = { NO_COLOR: '1' };
const runJest = (key, file) =>
  runNode(
    [
      ...jestArgs({ rootDir: cwd, testMatch: [`**/${file}.case.cjs`], [key]: [`${root}dist/jest.cjs`] }),
      '--json',
      '-i',
    ],
    { cwd, env },
  );
const forgotten = (text) =>
  expect.stringMatching(new RegExp(`${text}[^]*was not awaited[^]*\\.case\\.cjs:\\d+`));

it.each([
  ['Jest', () => runJest('setupFilesAfterEnv', '*')],
  ['Vitest', () => runNode([...vitestArgs(), '--reporter=json'], { cwd, env })],
])('fails the very test that forgot to await, in %s', (_, run) => {
  const ran = run();
  expect(resultsOf(ran)).toEqual({
    'forgotten, failing': forgotten('"sequential"'),
    'the next test': null,
    'forgotten, passing': null,
    'forgotten, failing under .not': forgotten('not.toMatchResponse'),
    'forgotten toChange': forgotten('did not change'),
    'awaited and caught': null,
    'awaited later': null,
    'awaited, failing': expect.not.stringContaining('was not awaited'),
    'concurrent, ends first': null,
    'concurrent, forgets a': forgotten('stayed "a"'),
    'concurrent, forgets b': forgotten('stayed "b"'),
    'concurrent, ends last': null,
  });
  expect(resultsOf(ran)['awaited, failing']).toMatch(/- "b"[^]*forgotten\.case\.cjs:\d+/);
  expect(ran.status).toBe(1);
});

it("fails every test that forgot to await, whatever the verdict, in Jest's setupFiles", () => {
  expect(resultsOf(runJest('setupFiles', 'forgotten'))).toEqual({
    'forgotten, failing': forgotten(''),
    'the next test': null,
    'forgotten, passing': forgotten(''),
    'forgotten, failing under .not': forgotten(''),
    'forgotten toChange': forgotten(''),
    'awaited and caught': null,
    'awaited later': null,
    'awaited, failing': expect.stringContaining('- "b"'),
  });
});
