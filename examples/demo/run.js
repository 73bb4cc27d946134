import { fileURLToPath } from 'node:url';
import { startVitest } from 'vitest/node';
import { updateCopy } from './update-copy.js';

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

console.log('\nNext, an empty auto() is filled in, in a temporary copy of written.demo.js.\n');
const isAsPlanned = updateCopy() && states.join() === 'passed,failed';
console.log(
  isAsPlanned
    ? 'One pass, one failure report and one written expectation, as the demo intends.'
    : 'The demo did not go as intended.',
);
process.exitCode = isAsPlanned ? 0 : 1;
