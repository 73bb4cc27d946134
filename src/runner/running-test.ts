import { currentRunner } from './current-runner.js';
import type { RunningTest } from './runner.js';

export type VitestTask = object;
export const runningTest = (task: object | undefined): RunningTest => currentRunner().runningTest(task);
