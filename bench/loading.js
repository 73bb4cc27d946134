import { execFileSync } from 'node:child_process';
import { faster, median } from './measure.js';

/** The time to run some code in a new process that, like a runner, has `expect` loaded already. */
function timeOf(code) {
  const script = `
    globalThis.expect = require('expect').expect;
    const start = performance.now();
    ${code};
    const time = performance.now() - start;
    if (!expect(0).toDeepMatch && !expect(0).toBeEven) throw new Error('No matcher was registered.');
    process.stdout.write(String(time));`;
  const cwd = new URL('..', import.meta.url);
  return Number(execFileSync(process.execPath, ['--input-type=commonjs', '-e', script], { cwd }));
}

function raceLoading(ours, theirs) {
  const rounds = Array.from({ length: 21 }, () => [timeOf(ours), timeOf(theirs)]);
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
  return [
    ...faster('Loading the setup entry', raceLoading(ours, theirs), 5),
    ...faster('The same, and a first match', used, 1),
  ];
}
