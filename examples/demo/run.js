import { fileURLToPath } from 'node:url';
import { startVitest } from 'vitest/node';

const vitest = await startVitest('test', [], {
  config: false,
  watch: false,
  root: fileURLToPath(new URL('.', import.meta.url)),
  include: ['orders.demo.js'],
  setupFiles: ['setup.js'],
  reporters: ['default'],
});
const states = vitest.state
  .getTestModules()
  .flatMap((file) => [...file.children.allTests()].map((test) => test.result().state));
await vitest.close();

const isAsPlanned = states.join() === 'passed,failed';
console.log(
  isAsPlanned ? 'One pass and one failure report, as the demo intends.' : 'The demo did not go as intended.',
);
process.exitCode = isAsPlanned ? 0 : 1;
