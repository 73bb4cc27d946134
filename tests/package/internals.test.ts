import { jestArgs, resultsOf, root, runNode } from './support.js';

// Each case stands for something private to Jest that we rely on. If one fails after an upgrade, that code must follow.

it('finds in Jest what src/unawaited/jest.ts relies on', () => {
  const cwd = `${root}tests/package/fixtures/internals`;
  const ran = runNode([...jestArgs({ rootDir: cwd, testMatch: ['**/*.case.cjs'] }), '--json'], { cwd });
  expect(resultsOf(ran)).toEqual({
    'jest-circus lists this concurrent test, with its function': null,
    'jest-circus names the running test, with its errors': null,
    "Jest adds two links to a matcher's promise": null,
  });
});
