import { jestArgs, resultsOf, root, runNode } from './support.js';

// Each test here stands for something private to another package that we rely on. If one fails after an upgrade,
// the code that it names must follow.

it('finds in Jest what src/unawaited/jest.ts relies on', () => {
  const cwd = `${root}tests/package/fixtures/internals`;
  const ran = runNode([...jestArgs({ rootDir: cwd, testMatch: ['**/*.case.cjs'] }), '--json'], { cwd });
  expect(resultsOf(ran)).toEqual({
    'jest-circus lists this concurrent test, with its function': null,
    'jest-circus names the running test, with its errors': null,
    "Jest adds two links to a matcher's promise": null,
  });
});

it('finds in undici the files that src/http/libraries.ts loads, and a request needs no others', () => {
  const script = `
    const { assertRequest } = require('kobold-matchers/http');
    const files = () => Object.keys(require.cache).filter((file) => /node_modules.undici/.test(file));
    const before = files();
    assertRequest((_, res) => res.end(), { path: '/', expected: { status: 200 } }).then(() => {
      const late = files().filter((file) => !before.includes(file));
      const isClient = require('undici/lib/dispatcher/client.js') === require('undici').Client;
      console.log(JSON.stringify({ late, isClient, hasParser: before.some((file) => file.includes('llhttp')) }));
    });`;
  const { output } = runNode(['--input-type=commonjs', '-e', script]);
  expect(output.trim()).toBe('{"late":[],"isClient":true,"hasParser":true}');
});
