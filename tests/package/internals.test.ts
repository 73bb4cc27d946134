import { jestArgs, resultsOf, root, runNode } from './support.js';

// This is the one reliance on Jest that the package cannot check as it runs: a further link looks like the user's `then`.
it('finds that Jest adds as many links as JEST_LINKS says', () => {
  const cwd = `${root}tests/package/fixtures/internals`;
  const ran = runNode([...jestArgs({ rootDir: cwd, testMatch: ['**/*.case.cjs'] }), '--json'], { cwd });
  expect(resultsOf(ran)).toEqual({ "Jest adds two links to a matcher's promise": null });
});
