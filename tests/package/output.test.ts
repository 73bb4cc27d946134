import { jestArgs, root, runNode, vitestArgs } from './support.js';

const cwd = `${root}tests/package/fixtures/output`;
const jest = jestArgs({
  rootDir: cwd,
  testMatch: ['**/*.case.cjs'],
  setupFilesAfterEnv: [`${root}dist/jest.cjs`],
});
const GREEN_MINUS = '\u001b[32m- ';
const vitest = vitestArgs();

const runs = new Map();
/** One run for each runner, where CI would turn colour on. */
function runWithoutColor(args) {
  if (!runs.has(args)) runs.set(args, runNode(args, { cwd, env: { CI: 'true', NO_COLOR: '1' } }));
  return runs.get(args);
}

describe.each([
  ['Jest', jest],
  ['Vitest', vitest],
])('%s', (_, args) => {
  it("prints a bounded report once, without colour under NO_COLOR, at the user's line", () => {
    const { status, output } = runWithoutColor(args);
    expect(status).toBe(1);
    expect(output.split('"wanted0"')).toHaveLength(2);
    expect(output).toContain('received[*].name: another value, in all 300 elements');
    expect(output).not.toContain('wanted299');
    expect(output).toMatch(/asserted\n +- 1\n +\+ 2/);
    expect(output).not.toMatch(/undefined|Serialized/);
    expect(output).not.toContain(GREEN_MINUS);
    expect(output).toMatch(/\n +(> +)?3 ?\| +expect\(rows/);
    expect(output).not.toContain('dist/');
  });

  it('colours it when the runner has colour', () => {
    expect(runNode(args, { cwd, env: { FORCE_COLOR: '1' } }).output).toContain(GREEN_MINUS);
  });
});

it("shows all under Jest's --expand, and no colour under its --no-colors", () => {
  const { output } = runNode([...jest, '--expand', '--no-colors'], { cwd, env: { CI: 'true' } });
  expect(output).toContain('- "wanted299"');
  // Under CI, Jest's own code frame that follows the report is coloured regardless.
  expect(output.slice(0, output.indexOf('"got299"'))).not.toContain('\u001b[');
  expect(output).toMatch(/asserted\n +- 1\n/);
});

it('loads one engine in Vitest', () => {
  const { status, output } = runNode(vitestArgs(), {
    cwd: `${root}tests/package/fixtures/engine`,
    env: { NO_COLOR: '1' },
  });
  expect(output).toContain('1 passed');
  expect(status).toBe(0);
});

it('advises KOBOLD_EXPAND in Vitest, which then lists every difference', () => {
  expect(runWithoutColor(vitest).output).toContain('A run with KOBOLD_EXPAND=1 lists every difference.');
  const { output } = runNode(vitest, { cwd, env: { NO_COLOR: '1', KOBOLD_EXPAND: '1' } });
  expect(output).toContain('- "wanted299"');
});
