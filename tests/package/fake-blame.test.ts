import { startServer } from '../fake/start-server.js';
import { runBeside } from './fake-support.js';
import { jestArgs, root, vitestArgs } from './support.js';

const folder = `${root}tests/package/fixtures/fake/blame`;
const unused = (fault) =>
  `Error: failNext(${fault}) was not used: the test ended before a request came for it to fail`;

it.each([
  ['Jest', [...jestArgs({ rootDir: folder, testRegex: '\\.case\\.cjs$' }), '--json']],
  ['Vitest', [...vitestArgs(), '--reporter=json', '--reporter=default']],
])('fails the test that is at fault, or else the scope, under %s', async (_name, args) => {
  const real = await startServer();
  const { stdout, stderr } = await runBeside(real, args, folder).finally(real.close);
  expect(stdout, stderr).toContain('testResults');
  expect(real.hits).toBe(0);

  const [file] = JSON.parse(/\{"num.*\}/.exec(stdout)[0]).testResults;
  const failures = file.assertionResults.map(({ title, failureMessages }) => [
    title,
    failureMessages.map((message) => message.split(/\n +at /)[0]),
  ]);
  expect(Object.fromEntries(failures)).toEqual({
    innocent: [],
    guilty: [
      "Error: The fake refused GET /userz: There is no collection 'userz'; options.records declares users",
    ],
    wasteful: [unused(503)],
    'leaves it': [unused("'network'")],
    'fails by itself': ['Error: planned failure'],
    first: [],
    next: [],
    last: [],
    slowest: [],
    'hangs nothing': [],
  });
  for (const [name, label] of [
    ['first', ''],
    ['last', ''],
    ['slowest', 'Warning: '],
  ]) {
    expect(stderr).toMatch(
      new RegExp(
        `${label}The fake could not answer GET /${name}: boom\\s+The request is from an earlier test \\('${name}'\\)`,
      ),
    );
  }
  expect(stderr).not.toMatch(/Warning: .*GET \/(first|last)|timeout|timed out/i);
});
