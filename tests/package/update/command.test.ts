import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { plainEnv, runNode } from '../support.js';
import { CLI, IMPORTS, makeProject } from './project.js';

const SOURCE = `${IMPORTS}test(() => match(auto({ n: 1 }), { n: 2 }));\n`;
const UPDATED = SOURCE.replace('n: 1', 'n: 2');
const projectWith = (more = '') => makeProject({ 'a.test.mjs': SOURCE + more });

it('says which run is under way, shows the diff, writes, and ends with the counts', () => {
  const project = projectWith();
  const { status, output } = project.update('--yes');
  expect(output.replaceAll(project.command.join(' '), 'COMMAND'))
    .toBe(`kobold-matchers: Run 1, to find what to write: COMMAND
kobold-matchers: Run 2, to see what differs between runs: COMMAND

a.test.mjs:1
${IMPORTS.replace(/^(?=.)/gm, '  ')}- test(() => match(auto({ n: 1 }), { n: 2 }));
+ test(() => match(auto({ n: 2 }), { n: 2 }));

kobold-matchers: Run 3, a plain one, to check what was written: COMMAND
kobold-matchers: 1 written in 1 file, 0 refused.
`);
  expect([status, project.read('a.test.mjs'), project.runs(), project.litter()]).toEqual([0, UPDATED, 3, []]);
  expect([project.update('--yes').status, project.runs()]).toEqual([0, 4]);
});

it.each([
  ['--once', ['--yes', '--once'], 0, UPDATED, '1 written in 1 file'],
  ['--dry-run', ['--dry-run'], 0, SOURCE, 'This is a dry run. It would write 1 expectation in 1 file.'],
  [
    'no terminal',
    [],
    1,
    SOURCE,
    'There is no terminal to ask in. To write 1 expectation in 1 file, give --yes.',
  ],
])('runs the tests twice in all with %s', (_, flags, status, text, message) => {
  const project = projectWith();
  expect(project.update(...flags)).toMatchObject({ status, output: expect.stringContaining(message) });
  expect([project.read('a.test.mjs'), project.runs()]).toEqual([text, 2]);
});

// util-linux's `script` gives the command a terminal.
it.runIf(spawnSync('script', ['--version']).status === 0).each([
  ['y', 0, UPDATED],
  ['n', 1, SOURCE],
  ['', 1, SOURCE],
  ['y, after the file was saved', 1, `${SOURCE}// new`],
])('asks in a terminal, and takes "%s"', async (answer, status, text) => {
  const { cwd, env, command, read, write } = projectWith();
  const line = [process.execPath, CLI, 'update', '--', ...command].map((word) => `'${word}'`).join(' ');
  const child = spawn('script', ['-qec', line, '/dev/null'], {
    cwd,
    env: plainEnv({ ...env, TERM: 'xterm' }),
  });
  let output = '';
  child.stdout.on('data', (chunk) => {
    if (!(output += chunk).endsWith('Write 1 expectation in 1 file? [y/N] ')) return;
    if (answer.length > 1) write('a.test.mjs', text);
    child.stdin.write(`${answer.slice(0, 1)}\n`);
  });
  expect([(await once(child, 'exit'))[0], read('a.test.mjs')]).toEqual([status, text]);
});

it('exits with the status of the plain run', () => {
  const project = projectWith('process.exitCode = 7;');
  expect(project.update('--yes')).toMatchObject({
    status: 7,
    output: expect.stringContaining('The tests still fail, with status 7.'),
  });
});

it('runs npm test by default', () => {
  const project = projectWith();
  project.write('package.json', '{ "scripts": { "test": "node runner.mjs a.test.mjs" } }');
  expect([project.cli('update', '--yes').status, project.read('a.test.mjs')]).toEqual([0, UPDATED]);
});

it('gives the test command its arguments as they are, and a folder for this user alone', () => {
  const words = ['a b', '$HOME', '*', '; exit 3', '--', '--yes'];
  const code =
    'console.log(JSON.stringify([process.argv.slice(1), fs.statSync(process.env.KOBOLD_MATCHERS_UPDATE).mode & 0o777]))';
  const { status, output } = makeProject({}).cli('update', '--', process.execPath, '-e', code, ...words);
  expect(output).toContain(JSON.stringify([words, 0o700]));
  expect(output).toContain('No assertion with auto() reported to this command. A test in a browser cannot');
  expect(status).toBe(0);
});

it.each([1, 2])('writes nothing if the runner is killed in run %i', (run) => {
  const project = projectWith(`test(() => run === ${run} && process.kill(process.pid, 'SIGKILL'));`);
  const before = project.read('a.test.mjs');
  expect(project.update('--yes')).toMatchObject({
    status: 137,
    output: expect.stringContaining('was ended by SIGKILL, so nothing was written'),
  });
  expect([project.read('a.test.mjs'), project.litter()]).toEqual([before, []]);
});

it.each([
  ['SIGINT', 130],
  ['SIGTERM', 143],
  ['SIGQUIT', 131],
])('ends the runner behind a shell at %s, and leaves nothing behind', async (signal, status) => {
  const project = projectWith(
    "test(() => run === 2 && console.log('pid', process.pid, setInterval(() => {}, 1000) && ''));",
  );
  const before = project.read('a.test.mjs');
  const child = spawn(
    process.execPath,
    [CLI, 'update', '--yes', '--', 'sh', '-c', 'ulimit -c 0; "$@"; exit', 'sh', ...project.command],
    {
      cwd: project.cwd,
      env: project.env,
    },
  );
  let pid;
  child.stdout.on('data', (chunk) => (pid ??= /pid (\d+)/.exec(chunk)?.[1]) && child.kill(signal));
  // The runner has the same output, so that closes only once it has ended too.
  expect((await once(child, 'close'))[0]).toBe(status);
  expect([project.read('a.test.mjs'), project.litter()]).toEqual([before, []]);
});

it('does not let an ordinary run pass for a variable that was left set', () => {
  const { cwd, command, read } = projectWith();
  const { status } = runNode(command.slice(1), { cwd, env: { KOBOLD_MATCHERS_UPDATE: cwd } });
  expect([status, read('a.test.mjs')]).toEqual([1, SOURCE]);
});

it.each([
  [['--help'], 0, 'Usage: kobold-matchers update [--yes | --dry-run] [--once] [-- test command]'],
  [['update', '-h'], 0, '--dry-run  Show the edits'],
  [[], 2, 'Give a command: kobold-matchers update.'],
  [['upgrade'], 2, 'Unknown command "upgrade"'],
  [['update', '--force'], 2, 'Unknown option "--force"'],
  [['update', 'a.test.js'], 2, 'Put the whole test command after "--"'],
  [['update', '--yes', '--dry-run'], 2, 'give only one of them'],
  [['update', '--'], 2, 'No test command follows "--"'],
  [
    ['update', '--', 'no such runner'],
    1,
    '"no such runner" was not found. Give its words as separate arguments',
  ],
])('answers %j', (args, status, text) => {
  const project = makeProject({});
  expect(project.cli(...args)).toMatchObject({ status, output: expect.stringContaining(text) });
  expect(project.litter()).toEqual([]);
});
