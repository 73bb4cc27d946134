// Runs Vitest and Jest side by side, so that no core idles while a test waits or a runner ends.
// Vitest prints as it goes, and Jest's output follows it. The run fails if either fails.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import plan from './plan.cjs';

const start = (args, stdio) => spawn(process.execPath, args, { cwd: plan.root, stdio });
const passes = async (child) => (await once(child, 'close'))[0] === 0;

const colors = process.stdout.hasColors?.() ? ['--colors'] : [];
const vitest = start(
  ['node_modules/vitest/vitest.mjs', 'run', '-c', 'tests/harness/vitest.config.ts'],
  'inherit',
);
const jest = start(
  ['node_modules/jest/bin/jest.js', '-c', 'tests/harness/jest.config.ts', ...colors],
  ['ignore', 'pipe', 'pipe'],
);
for (const signal of ['SIGINT', 'SIGTERM']) {
  process.once(signal, () => [vitest, jest].forEach((child) => child.kill(signal)));
}

const held = [];
let print = (chunk) => held.push(chunk);
for (const stream of [jest.stdout, jest.stderr]) stream.on('data', (chunk) => print(chunk));
const jestEnd = passes(jest);

const vitestPassed = await passes(vitest);
print = (chunk) => process.stdout.write(chunk);
held.forEach(print);
const jestPassed = await jestEnd;

console.log(`\nVitest ${vitestPassed ? 'passed' : 'failed'}. Jest ${jestPassed ? 'passed' : 'failed'}.`);
process.exitCode = vitestPassed && jestPassed ? 0 : 1;
