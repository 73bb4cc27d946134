import chalk from 'chalk';
import { diffLinesRaw } from 'jest-diff';
import type * as Libraries from './libraries.js';

export const loadChalk: typeof Libraries.loadChalk = () => chalk;
export const loadJestDiff: typeof Libraries.loadJestDiff = () => ({ diffLinesRaw });
