import { createRequire } from 'node:module';
import type { Chalk, Instance } from 'chalk';
import type * as JestDiff from 'jest-diff';

// A setup file is loaded again for every test file, so these wait for the first failure.
// The browser build takes libraries.browser.ts in place of this file.
const load = (name: string): unknown => createRequire(import.meta.url)(name);

export const loadChalk = (): Chalk & { Instance: Instance } =>
  load('chalk') as Chalk & { Instance: Instance };
export const loadJestDiff = (): Pick<typeof JestDiff, 'diffLinesRaw'> => load('jest-diff') as typeof JestDiff;
