import { execFileSync } from 'node:child_process';
import { faster, median } from './measure.js';

/** The time to load a setup entry in a new process that, like a runner, has `expect` loaded already. */
function loadTime(entry, matcher) {
  const script = `
    globalThis.expect = require('expect').expect;
    const start = performance.now();
    require('${entry}');
    const time = performance.now() - start;
    if (!expect(0).${matcher}) throw new Error('${entry} registered nothing.');
    console.log(time);`;
  const cwd = new URL('..', import.meta.url);
  return Number(
    execFileSync(process.execPath, ['--input-type=commonjs', '-e', script], {
      cwd,
      env: { ...process.env, NO_COLOR: '1', FORCE_COLOR: '0' },
    }),
  );
}

export default function run() {
  const rounds = Array.from({ length: 21 }, () => [
    loadTime('kobold-matchers/jest', 'toDeepMatch'),
    loadTime('jest-extended/all', 'toBeEven'),
  ]);
  const times = {
    ours: median(rounds.map(([ours]) => ours)),
    'jest-extended': median(rounds.map(([, theirs]) => theirs)),
  };
  return faster('Loading the setup entry', times, 5);
}
