import { execFile } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { promisify } from 'node:util';
import { projectWithRenamed, versionOf } from './renamed-build.js';
import { jestArgs, vitestArgs } from './support.js';

const escaped = [];
const real = createServer((request, response) => {
  escaped.push(request.url.split('/').slice(1, 3).join(' '));
  response.end('[]');
});
const projects = [];
beforeAll(() => new Promise((resolve) => real.listen(0, '127.0.0.1', resolve)));
afterAll(() => {
  real.close();
  for (const project of projects) rmSync(project, { recursive: true });
});

const fakeCase = (runner) => `
  const url = 'http://127.0.0.1:${real.address().port}/${runner}/' + expect.getState().testPath.split('/').at(-2);
  beforeAll(() => fetch(url + '/users').then(() => {}));
  useResourceFake(url, { records: { users: [{ id: 1 }] } });
  test('fake', async () => expect(await (await fetch(url + '/users')).json()).toEqual([{ id: 1 }]));`;
const matcherCases = `
  const warnings = [];
  console.warn = (text) => warnings.push(text);
  const stays = () => expect(async () => {}).toChange(() => 1);
  test('plain', () => expect({ a: 1 }).toDeepMatch({ a: 1 }));
  test('awaited', () => expect(async () => {}).not.toChange(() => 1));
  test('forgotten', () => void stays());
  test('unread', () => expect(new Response('late', { status: 500 })).toMatchResponse({ status: 200 }));
  test('tester', () => {
    expect.addEqualityTesters([(a, b) => (a === 'one' && b === 'one' ? undefined : a === 'one' || undefined)]);
    expect('one').not.toDeepMatch(1);
  });
  test('warnings', () => {
    if (warnings.length > 0) throw new Error(warnings.length + ' warning: ' + warnings[0]);
  });
  test.concurrent('concurrent', async () => void stays());`;

/** For each renamed name, each test's first failure or `null`, with the failures of whole files under `file`. */
async function run(project, args) {
  projects.push(project);
  const env = { PATH: process.env.PATH, NO_COLOR: '1' };
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: project, env }).catch(
    (error) => error,
  );
  const results = {};
  for (const file of JSON.parse(stdout.slice(stdout.indexOf('{"num'))).testResults) {
    const own = (results[file.name.split('/').at(-2)] ??= {});
    for (const { title, status, failureMessages } of file.assertionResults)
      own[title] = status === 'passed' ? null : (failureMessages[0] ?? status);
    if (file.status === 'failed' && !file.assertionResults.some(({ status }) => status === 'failed'))
      own.file = file.message;
  }
  return results;
}

const says = (runner, internal, effect, start = '') =>
  expect.stringMatching(
    new RegExp(
      `${start}relies on \\S*${internal}\\S*, which does not work as expected in ${runner} ${versionOf(runner)}\\. ${effect}`,
    ),
  );
const warnsOnce = (...args) => says(...args, '1 warning: kobold-matchers ');
const ESCAPE = 'A request could get past the fake';
const notAwaited = expect.stringContaining('was not awaited');
const usual = {
  plain: null,
  awaited: null,
  forgotten: notAwaited,
  concurrent: notAwaited,
  tester: expect.stringContaining('The value matches, but must not'),
  unread: expect.stringContaining('500'),
  warnings: null,
  fake: null,
};

describe('in Jest', () => {
  let results;
  beforeAll(async () => {
    const names = [
      'JEST_STATE_SYMBOL',
      'rootDescribeBlock',
      'concurrent',
      'jest-matchers-object',
      'suppressedErrors',
    ];
    const setUp = "require('kobold-matchers/jest');";
    const project = projectWithRenamed(['nothing', ...names], {
      'fake.case.cjs': `const { useResourceFake } = require('kobold-matchers/fake'); ${fakeCase('jest')}`,
      'matchers.case.cjs': setUp + matcherCases,
      'no-hooks.case.cjs': `expect.extend(require('kobold-matchers').matchers);
        test('no hooks', () => void expect(async () => {}).not.toChange(() => 1));`,
    });
    results = await run(project, [
      ...jestArgs({ rootDir: project, testMatch: ['**/*.case.cjs'] }),
      '--json',
      '-i',
    ]);
  });
  const inJest = { ...usual, 'no hooks': notAwaited };
  const unnoticed = (internal) => says('jest', internal, 'A forgotten `await`');

  it('says nothing while all is there', () => {
    expect(results.nothing).toEqual(inJest);
  });

  it.each(['JEST_STATE_SYMBOL', 'rootDescribeBlock'])(
    'refuses the fake and concurrent matches without %s',
    (name) => {
      const file = says('jest', name, ESCAPE);
      expect(results[name]).toEqual({
        ...inJest,
        fake: undefined,
        file,
        concurrent: unnoticed(name),
        warnings: warnsOnce('jest', name, 'A report may lack an unread body'),
      });
    },
  );

  it('refuses the fake and every async match when it cannot tell concurrent tests', () => {
    const refusal = unnoticed('concurrent');
    expect(results.concurrent).toMatchObject({
      plain: null,
      awaited: refusal,
      concurrent: refusal,
      fake: says('jest', 'concurrent', ESCAPE),
    });
  });

  it('refuses a match for which testers were added, when it cannot read them', () => {
    const tester = says('jest', 'jest-matchers-object', 'The testers of expect.addEqualityTesters');
    expect(results['jest-matchers-object']).toEqual({ ...inJest, tester });
  });

  it('refuses an async match without hooks, when it cannot fail the test later', () => {
    expect(results.suppressedErrors).toEqual({ ...inJest, 'no hooks': unnoticed('suppressedErrors') });
  });

  it('lets no request reach the real server', () => {
    expect(escaped.filter((one) => one.startsWith('jest'))).toEqual([]);
  });
});

describe('in Vitest', () => {
  let results;
  beforeAll(async () => {
    const names = [
      '__vitest_index__',
      '__vitest_worker__',
      'getCurrentSuite',
      'duration',
      'result',
      '__flags',
    ];
    const project = projectWithRenamed(['nothing', ...names], {
      'fake.case.mjs': `import { useResourceFake } from 'kobold-matchers/fake'; ${fakeCase('vitest')}`,
      'matchers.case.mjs': `import 'kobold-matchers/vitest'; ${matcherCases}`,
    });
    writeFileSync(
      `${project}/vitest.config.mjs`,
      "export default { test: { globals: true, pool: 'threads', include: ['*/*.case.mjs'] } };",
    );
    results = await run(project, [...vitestArgs(), '--reporter=json']);
  });

  it('says nothing while all is there', () => {
    expect(results.nothing).toEqual(usual);
  });

  it.each(['__vitest_index__', '__vitest_worker__', 'getCurrentSuite'])(
    'refuses the fake without %s',
    (name) => {
      expect(results[name]).toEqual({ ...usual, fake: undefined, file: says('vitest', name, ESCAPE) });
      expect(escaped).not.toContain(`vitest ${name}`);
    },
  );

  it('fails the tests of a suite whose start it missed', () => {
    expect(results.result.fake).toEqual(says('vitest', 'suite.result', ESCAPE));
  });

  it('fails a suite whose end it would miss', () => {
    expect(results.duration).toEqual({
      ...usual,
      file: says('vitest', 'duration', 'An error of the fake could be lost'),
    });
  });

  it('warns once, and goes on, where only a report is poorer', () => {
    expect(results.__flags).toEqual({ ...usual, warnings: warnsOnce('vitest', '__flags', 'A report lacks') });
  });
});
