import { jestArgs, resultsOf, root, runNode, vitestArgs } from './support.js';

const cwd = `${root}tests/package/fixtures/bodies`;
const env = { NO_COLOR: '1' };
const jest = (key) =>
  jestArgs({ rootDir: cwd, testMatch: ['**/*.case.cjs'], [key]: [`${root}dist/jest.cjs`] });
const showing = (line) =>
  expect.stringMatching(new RegExp(`\\+ 500\n\n${line}\n[^]*unread\\.case\\.cjs:\\d+`));

describe.each([
  ['Jest', jest('setupFilesAfterEnv'), ['--json']],
  ['Vitest', vitestArgs(), ['--reporter=default', '--reporter=json']],
])('%s', (_, args, bothReports) => {
  let run;
  beforeAll(() => {
    run = runNode([...args, ...bothReports], { cwd, env });
  });

  it("adds an unread body to its own test's failure", () => {
    expect(resultsOf(run)).toEqual({
      unread: showing('The body: no table: users'),
      'caught, then another': showing('The body: the second'),
      caught: null,
      endless: showing('The body starts: data: one'),
      'a page with a secret': showing("The page's text: No session \\[withheld]"),
      'concurrent a': showing('The body: from a'),
      'concurrent b': showing('The body: from b'),
    });
  });

  it('prints it once in the terminal', () => {
    const { output } = run;
    expect(output.match(/^ *The body: no table: users$/gm)).toHaveLength(1);
    expect(output).not.toMatch(/^ *The body has not been read/m);
  });
});

it('says how to see the body where there are no hooks', () => {
  expect(resultsOf(runNode([...jest('setupFiles'), '--json'], { cwd, env })).unread).toContain(
    'The body has not been read. To see it here, await the match and add `text: dontCare.string()`',
  );
});
