import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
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

async function runTests(commit, workspace, folder, isPicked) {
  const [source, today] = await Promise.all([workspace.source(commit), workspace.today()]);
  const cwd = workspace.folder(commit, folder);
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
  // A property test that takes its number of samples from RUNS is slow. Today's suite gives it all of them.
  const results = await runVitest(cwd, files, { phrases, env: { RUNS: '8' } });
  return results.map(({ file, title, ...outcome }) => ({
    name: `${file.replace(/^tests\/|\.test\.ts$/g, '')} > ${title}`,
    ...outcome,
  }));
}

const startsRunners = (file) => file.startsWith('tests/package/');

/** A release's suite, under Vitest. */
export const suite = (commit, workspace) =>
  runTests(commit, workspace, 'suite', (file) => !startsRunners(file));

/** A release's tests that start Jest, Vitest or Node on the package. */
export const runners = (commit, workspace) => runTests(commit, workspace, 'runners', startsRunners);
