import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { REQUEST_FILE, type Execution } from '../../auto/edit/execution.js';
import type { Period } from '../../auto/edit/varying.js';
import type { Ending, TestCommand } from './test-command.js';

export interface RecordedRun extends Ending, Period {
  readonly executions: readonly Execution[];
  /** The start, by the clock that dates files. That one lags behind `Date.now()` by some milliseconds. */
  readonly fileTime: number;
}

/** Runs the tests with a folder that only this user can read, and that is gone afterwards however the run ends. */
export async function recordedRun(command: TestCommand): Promise<RecordedRun> {
  const folder = mkdtempSync(join(tmpdir(), 'kobold-matchers-'));
  const remove = (): void => rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  process.once('exit', remove);
  try {
    writeFileSync(join(folder, REQUEST_FILE), '');
    const fileTime = statSync(join(folder, REQUEST_FILE)).ctimeMs;
    const start = Date.now();
    const { status, crash } = await command.run(folder);
    const run = { status, crash, start, end: Date.now(), fileTime, executions: [] };
    const logs = readdirSync(folder)
      .filter((name) => name.endsWith('.jsonl'))
      .map((name) => readFileSync(join(folder, name), 'utf8'));
    if (logs.some((log) => !log.endsWith('\n')))
      return { ...run, crash: crash ?? 'lost a process in the middle of an assertion' };
    const lines = new Set(logs.flatMap((log) => log.split('\n').slice(0, -1)));
    return { ...run, executions: [...lines].map((line) => JSON.parse(line) as Execution) };
  } finally {
    process.off('exit', remove);
    remove();
  }
}
