import { defineConfig } from 'vitest/config';
import { packageTests, suite } from '../../vitest.config.js';
import { server } from '../package/fixtures/as-installed.js';
import plan from './plan.cjs';

const againstBuild = { test: { ...suite.test, setupFiles: ['dist/vitest.mjs'], server } };

function projectOf([name, include]: [string, string[]]) {
  const base = name.startsWith('source') ? suite : againstBuild;
  return { ...base, test: { ...base.test, name: `suite:${name}`, include, isolate: name.endsWith('alone') } };
}

// The package's tests, and the whole suite as plan.cjs divides it. Projects start in the order of their names.
export default defineConfig({
  root: plan.root,
  test: { maxWorkers: '100%', projects: [packageTests, ...Object.entries(plan.groups).map(projectOf)] },
});
