import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FOLDER_VARIABLE, REQUEST_FILE } from '../../src/auto/edit/execution.js';
import { isVitest, runner } from '../support/runner.js';

const EDIT = { kind: 'replace', value: { kind: 'number', text: '2' } };
const { waitFor } = runner;
const refused = (text) => ({ kind: 'refused', reason: expect.stringContaining(text) });
let folder, observe;

if (!isVitest) runner.retryTimes(1);

beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), 'kobold-recording-'));
  writeFileSync(join(folder, REQUEST_FILE), '');
  const before = process.env[FOLDER_VARIABLE];
  process.env[FOLDER_VARIABLE] = folder;
  // The recorder reads the variable as it loads.
  runner.resetModules();
  ({ observe } = await import('../../src/auto/observe.js'));
  if (before === undefined) delete process.env[FOLDER_VARIABLE];
  else process.env[FOLDER_VARIABLE] = before;
});

afterAll(() => {
  if (waitFor) runner.waitFor = waitFor;
  runner.resetModules();
  rmSync(folder, { recursive: true });
});

let line = 0;

/** What is recorded of a mismatch, and whether its test goes on. */
function mismatch(isEmpty, usage) {
  const marker = { isEmpty, site: { file: 'a.ts', line: ++line, column: 1 } };
  const goesOn = observe(marker, usage, false, () => ({ edit: EDIT, result: true })) ?? false;
  const log = readdirSync(folder).find((name) => name !== REQUEST_FILE);
  const { outcome } = JSON.parse(readFileSync(join(folder, log), 'utf8').trimEnd().split('\n').at(-1));
  return { outcome, goesOn };
}

it('records a mismatch under expect.poll as one that may pass later, and lets it fail', () => {
  expect(mismatch(false, { poll: true })).toEqual({
    outcome: { kind: 'retried', attempt: refused('tried until it passes') },
    goesOn: false,
  });
});

describe('in a test that is meant to fail', () => {
  const seen = [];
  (isVitest ? it.fails : it.failing)('two assertions run', () => {
    seen.push(mismatch(true, {}), mismatch(false, {}));
    throw new Error('As it is meant to.');
  });

  it('refuses an empty auto(), and leaves a pattern as it is', () => {
    expect(seen).toEqual([
      { outcome: refused('is meant to fail'), goesOn: false },
      { outcome: { kind: 'passed' }, goesOn: false },
    ]);
  });
});

describe('in a test with a retry left', () => {
  const attempt = { kind: 'edit', edit: EDIT };
  const seen = [];
  const job = () => void seen.push(mismatch(true, {}), mismatch(false, {}));
  if (isVitest) it('two assertions run', { retry: 1 }, job);
  else it('two assertions run', job);

  it('goes on past an empty auto(), and lets a pattern fail', () => {
    expect(seen).toEqual([
      { outcome: attempt, goesOn: true },
      { outcome: { kind: 'retried', attempt }, goesOn: false },
    ]);
  });
});
