import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { exceptions } from '../exceptions.js';
import { exceptedIn } from '../harness/judge.js';
import { runVitest } from '../harness/vitest.js';
import { tool } from '../harness/workspace.js';
import { releases } from '../releases.js';

/** Test files that are about something other than what a user's program may rely on. */
const NOT_PUBLIC = [
  /\/fixtures\//,
  // The repository itself: its links, lint rules and exact list of exports. Other checks run its examples and types.
  /^tests\/package\/(docs|entries)\.test/,
  // The text that the command writes, which may become stricter. The `update` check holds what it once wrote.
  /^tests\/package\/update\//,
  /^tests\/releases\//,
];
/** An import of the source, or a use of the private slot in which a setup entry keeps the runner's hooks. */
const usesInternals = (text) => /from '(\.\.\/)+(src|setup)\/|'kobold-matchers\.hooks'/.test(text);

/** Gives a function that tells whether the next release has a file unchanged. It is enough to run it there. */
async function repeatedAfter(commit, workspace) {
  const next = releases[releases.indexOf(commit) + 1];
  if (!next) return () => false;
  const [here, there] = await Promise.all([workspace.source(commit), workspace.source(next)]);
  return (file) =>
    existsSync(join(there, file)) && readFileSync(join(there, file)).equals(readFileSync(join(here, file)));
}

const nameOf = ({ file, title }) => `${file.replace(/^tests\/|\.test\.ts$/g, '')} > ${title}`;

/**
 * Loading the libraries again for each file takes half of the time, so all files first share one process, and property
 * tests that read RUNS take few samples. A file that fails there runs again as it was released, and that result counts.
 */
async function runTwice(cwd, files, phrases, excepted) {
  const quick = await runVitest(cwd, files, { phrases, isolate: false, env: { RUNS: '8' } });
  const failing = quick.filter((result) => result.failure && !excepted.includes(nameOf(result)));
  if (failing.length === 0) return quick;
  // An unhandled error belongs to no file.
  if (failing.some(({ file }) => !files.includes(file))) return runVitest(cwd, files, { phrases });
  const again = [...new Set(failing.map(({ file }) => file))];
  return [
    ...quick.filter(({ file }) => !again.includes(file)),
    ...(await runVitest(cwd, again, { phrases })),
  ];
}

async function runTests(commit, workspace, check, isPicked) {
  const [source, today] = await Promise.all([workspace.source(commit), workspace.today()]);
  const cwd = workspace.folder(commit, check);
  // The tests expect to stand in the package. They get the packed one, and no source.
  for (const name of readdirSync(source))
    if (/^(tests|examples|docs|LICENSE|.*\.md)$/.test(name))
      cpSync(join(source, name), join(cwd, name), { recursive: true });
  const isRepeated = await repeatedAfter(commit, workspace);
  const files = readdirSync(cwd, { recursive: true })
    .filter((file) => file.endsWith('.test.ts') && isPicked(file) && !isRepeated(file))
    .filter((file) => !NOT_PUBLIC.some((pattern) => pattern.test(file)))
    .filter((file) => !usesInternals(readFileSync(join(cwd, file), 'utf8')));
  if (files.length === 0) return undefined;
  cpSync(join(today, 'package.json'), join(cwd, 'package.json'));
  symlinkSync(join(today, 'dist'), join(cwd, 'dist'));
  symlinkSync(tool(''), join(cwd, 'node_modules'));

  const phrases = { today: await workspace.phrases(), released: await workspace.phrases(commit) };
  const results = await runTwice(cwd, files, phrases, exceptedIn(`${commit} ${check}`, exceptions));
  return results.map((result) => ({ ...result, name: nameOf(result) }));
}

const startsRunners = (file) => file.startsWith('tests/package/');

/** A release's suite, under Vitest. */
export const suite = (commit, workspace) =>
  runTests(commit, workspace, 'suite', (file) => !startsRunners(file));

/** A release's tests that start Jest, Vitest or Node on the package. */
export const runners = (commit, workspace) => runTests(commit, workspace, 'runners', startsRunners);
