// Tries what worked with each release on the packed package. Arguments pick commits and checks by name.
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { examples } from './checks/examples.js';
import { snapshots } from './checks/snapshots.js';
import { runners, suite } from './checks/tests.js';
import { types } from './checks/types.js';
import { update } from './checks/update.js';
import { wording } from './checks/wording.js';
import { exceptions } from './exceptions.js';
import { faultsOf, judge } from './harness/judge.js';
import { missingCommits, Workspace } from './harness/workspace.js';
import { releases } from './releases.js';

/** The slowest come first, so that the cores finish together. */
const CHECKS = { suite, runners, types, examples, update, snapshots, wording };

function stop(message) {
  console.error(message);
  process.exit(2);
}

function pickedFrom(all, words) {
  const named = all.filter((name) => words.includes(name));
  return named.length > 0 ? named : all;
}

const pairs = (checks, commits) =>
  checks.flatMap((check) => commits.toReversed().map((commit) => [commit, check]));

/** Gives whether the check held, or `undefined` if an older release has nothing for it. */
async function holds(commit, check, workspace) {
  const name = `${commit} ${check}`;
  const start = Date.now();
  let verdict;
  try {
    const results = await CHECKS[check](commit, workspace);
    const isExpected = commit === releases.at(-1) || exceptions.some((one) => one.check === name);
    if (!results && !isExpected) return undefined;
    verdict = judge(name, results ?? [], exceptions);
  } catch (error) {
    verdict = { problems: [error.message], counts: {} };
  }
  const { problems, counts } = verdict;
  const figures = Object.entries(counts).flatMap(([label, count]) => (count > 0 ? `${count} ${label}` : []));
  figures.push(`${Math.round((Date.now() - start) / 1000)} s`);
  console.log(`${problems.length > 0 ? 'FAIL' : 'ok  '}  ${name} (${figures.join(', ')})`);
  for (const problem of problems) console.log(problem.replace(/^/gm, '      '));
  return problems.length === 0;
}

const words = process.argv.slice(2);
const checks = Object.keys(CHECKS);
const unknown = words.find((word) => ![...releases, ...checks].includes(word));
if (unknown) stop(`"${unknown}" is none of: ${[...releases, ...checks].join(', ')}.`);

const known = pairs(checks, releases).map((pair) => pair.join(' '));
const faults = faultsOf(exceptions, known);
if (faults.length > 0) stop(faults.join('\n'));

const missing = await missingCommits(releases);
if (missing.length > 0) {
  stop(
    `The releases are read from git history, and this copy lacks ${missing.join(' and ')}.\n` +
      'In a shallow clone, run: git fetch --unshallow',
  );
}

const root = realpathSync(mkdtempSync(join(tmpdir(), 'kobold-releases-')));
process.on('exit', () => rmSync(root, { recursive: true, force: true, maxRetries: 5 }));
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

const workspace = new Workspace(root);
const queue = pairs(pickedFrom(checks, words), pickedFrom(releases, words)).values();
const outcomes = [];
const lane = async () => {
  for (const [commit, check] of queue) outcomes.push(await holds(commit, check, workspace));
};
await Promise.all(Array.from({ length: Math.min(availableParallelism(), 4) }, lane));

const [passed, failed] = [true, false].map((outcome) => outcomes.filter((one) => one === outcome).length);
console.log(`\n${passed} passed, ${failed} failed`);
process.exitCode = passed > 0 && failed === 0 ? 0 : 1;
