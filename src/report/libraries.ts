import type { Chalk, Instance } from 'chalk';
import type * as JestDiff from 'jest-diff';
import { lazily } from '../shared/lazily.js';

// These wait for the first failure. The browser build takes libraries.browser.ts in place of this file.
export const loadChalk = lazily<Chalk & { Instance: Instance }>('chalk');
export const loadJestDiff = lazily<Pick<typeof JestDiff, 'diffLinesRaw'>>('jest-diff');
