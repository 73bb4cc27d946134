import { execFileSync } from 'node:child_process';
import { faster, median } from './measure.js';

/** The time to run some code in a new process that, like a runner, has `expect` loaded already. */
function timeOf(code, type) {
  const script = `
    globalThis.expect = (${type === 'module' ? 'await import' : 'require'}('expect')).expect;
    const start = performance.now();
    ${code};
    const time = performance.now() - start;
    if (!expect(0).toDeepMatch && !expect(0).toBeEven) throw new Error('No matcher was registered.');
    process.stdout.write(String(time));`;
  const cwd = new URL('..', import.meta.url);
  return Number(execFileSync(process.execPath, [`--input-type=${type}`, '-e', script], { cwd }));
}

function raceLoading(ours, theirs, type = 'commonjs') {
  const rounds = Array.from({ length: 21 }, () => [timeOf(ours, type), timeOf(theirs, type)]);
  return {
    ours: median(rounds.map(([time]) => time)),
    'jest-extended': median(rounds.map(([, time]) => time)),
  };
}

export default function run() {
  const [ours, theirs] = ["require('kobold-matchers/jest')", "require('jest-extended/all')"];
  const used = raceLoading(
    `${ours}; expect([1]).toDeepMatch([1])`,
    `${theirs}; expect([1]).toIncludeSameMembers([1])`,
  );
  // What Vitest's setup entry does, less its hooks, which need the runner.
  const imported = raceLoading(
    "expect.extend((await import('kobold-matchers')).matchers); expect([1]).toDeepMatch([1])",
    "expect.extend((await import('jest-extended')).default); expect([1]).toIncludeSameMembers([1])",
    'module',
  );
  return [
    ...faster("Loading Jest's setup entry", raceLoading(ours, theirs), 5),
    ...faster('The same, and a first match', used, 1),
    ...faster('Importing the matchers as Vitest does, and a first match', imported, 1),
  ];
}
