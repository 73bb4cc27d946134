import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { projectWithRenamed, versionOf } from '../renamed-build.js';
import { jestArgs, root, runNode, vitestArgs } from '../support.js';

/** When these match, the runner's own record of the running test is that of another test, or none. */
const besideAnother = (meantToFail) => `const wait = () => new Promise((resolve) => setTimeout(resolve, 20));
let tries = 0;
test.concurrent('settles', () => wait().then(() => expect(++tries).toDeepMatch(auto(2))));
${meantToFail}('known bug', () => wait().then(() => expect(11).toDeepMatch(auto(12))));
test.concurrent('ends first', async () => {});
`;
const inJest = (stale) => `const { auto } = require('kobold-matchers');
require('kobold-matchers/jest');
jest.retryTimes(1);
let attempts = 0;
test('stale', () => expect(2).toDeepMatch(auto(${stale})));
describe('retried as a whole', () => {
  jest.retryTimes(2, { entireDescribe: true });
  test('settles', () => expect(++attempts).toDeepMatch(auto(2)));
  test('stale', () => expect(2).toDeepMatch(auto(${stale})));
});
${besideAnother('test.concurrent.failing')}`;
const inVitest = (stale) => `import { auto } from 'kobold-matchers';
import 'kobold-matchers/vitest';
test('stale', () => expect(2).toDeepMatch(auto(${stale})));
${besideAnother('test.concurrent.fails')}`;

describe.each([
  {
    runner: 'jest',
    file: 'a.case.cjs',
    source: inJest,
    names: ['JEST_STATE_SYMBOL', 'RETRY_TIMES', 'invocations', 'describeRetryOptions'],
    args: [...jestArgs({ testMatch: ['**/*.case.cjs'] }), '-i'],
  },
  {
    runner: 'vitest',
    file: 'a.case.mjs',
    source: inVitest,
    names: ['__vitest_index__', 'retryCount'],
    args: vitestArgs(),
  },
])('the update command in $runner', ({ runner, file, source, names, args }) => {
  let project, output;
  const read = (name) => readFileSync(`${project}/${name}/${file}`, 'utf8');
  beforeAll(() => {
    project = projectWithRenamed(['nothing', ...names], { [file]: source(1) });
    const test = { globals: true, pool: 'threads', retry: 1, include: ['*/*.case.mjs'] };
    writeFileSync(`${project}/vitest.config.mjs`, `export default ${JSON.stringify({ test })};`);
    const command = [`${root}dist/cli.mjs`, 'update', '--yes', '--once', '--', process.execPath, ...args];
    ({ output } = runNode(command, { cwd: project, env: { NO_COLOR: '1' } }));
  });
  afterAll(() => rmSync(project, { recursive: true }));

  it('edits only what is wrong in every attempt, in concurrent tests too', () => {
    expect(read('nothing')).toBe(source(2));
  });

  it.each(names)('edits nothing without %s, and says why', (name) => {
    expect(read(name)).toBe(source(1));
    expect(output).toMatch(
      new RegExp(
        `Refused ${name}/.*relies on \\S*${name}.* in ${runner} ${versionOf(runner)}\\. A test that is retried`,
      ),
    );
  });
});
