import { cpSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { runJest } from '../harness/jest.js';
import { runVitest } from '../harness/vitest.js';
import { install } from '../harness/workspace.js';

/** Where it does not write, each runner fails a test whose snapshot is missing. */
const RUNNERS = {
  Jest: (cwd, writes) => runJest(cwd, writes ? '--updateSnapshot' : '--ci'),
  Vitest: (cwd, writes) => runVitest(cwd, ['vitest.case.mjs'], { update: writes ? 'all' : 'none' }),
};

/** The exports of the main entry that make no rule. */
const NOT_A_RULE = /^(assert[A-Z].*|compare|createResponseStub|formatDiff|matchers)$/;

function rulesOf(folder) {
  const main = createRequire(join(folder, 'package.json'))('kobold-matchers');
  const members = Object.getOwnPropertyNames(main.dontCare).filter(
    (name) => typeof main.dontCare[name] === 'function',
  );
  return [...Object.keys(main).filter((name) => !NOT_A_RULE.test(name)), ...members, 'html'];
}

function requireSamples(rules, tests, complaint) {
  const lacking = rules.filter((rule) => !tests.some(({ title }) => title.startsWith(`${rule}: `)));
  if (lacking.length > 0) throw new Error(`${complaint}: ${lacking.join(', ')}`);
}

/** The release writes a snapshot of each rule in each runner, and today's package must print the same. */
export async function snapshots(commit, workspace) {
  const [released, today] = await Promise.all([workspace.released(commit), workspace.today()]);
  const results = [];
  for (const [runner, run] of Object.entries(RUNNERS)) {
    const cwd = await workspace.project(commit, 'snapshots', runner);
    cpSync(new URL('../fixtures/snapshots', import.meta.url), cwd, { recursive: true });

    install(released, cwd);
    const written = (await run(cwd, true)).filter(({ failure }) => !failure);
    requireSamples(rulesOf(released), written, `The release stored no snapshot in ${runner} of`);

    install(today, cwd);
    const read = await run(cwd, false);
    for (const { title } of written) {
      const { failure } = read.find((test) => test.title === title) ?? { failure: 'The test did not run.' };
      results.push({ name: title, failure: failure && `In ${runner}: ${failure}` });
    }
    // A new rule gets its sample now, so that naming its release takes nothing more.
    requireSamples(rulesOf(today), read, 'tests/releases/fixtures/snapshots/samples.cjs needs a sample of');
  }
  return results;
}
