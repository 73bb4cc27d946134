import { defineConfig } from 'vitest/config';
import { packageTests, suite } from '../../vitest.config.js';
import { server } from '../package/fixtures/as-installed.js';
import plan from './plan.cjs';

const againstBuild = { test: { ...suite.test, setupFiles: ['dist/vitest.mjs'], server } };

function projectOf([name, files]: [string, string[]]) {
  const base = name.startsWith('source') ? suite : againstBuild;
  const own = name.endsWith('alone')
    ? { name: `suite:${name}`, include: files }
    : {
        name: `group:${name}`,
        include: ['tests/harness/vitest-group.js'],
        provide: { group: { root: plan.root, files } },
      };
  return { ...base, test: { ...base.test, ...own } };
}

// The package's tests, and the whole suite as plan.cjs divides it. Projects start in the order of their names,
// which puts the long groups first and the short files last.
export default defineConfig({
  root: plan.root,
  test: { maxWorkers: '100%', projects: [packageTests, ...Object.entries(plan.groups).map(projectOf)] },
});
