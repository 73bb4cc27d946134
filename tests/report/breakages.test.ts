import { readFileSync, writeFileSync } from 'node:fs';
import { failureOf } from '../support/reports.js';
import { breakages } from './breakages.js';

const GOLDEN = 'tests/report/breakages.txt';

// After a change to the reports, run this with UPDATE_GOLDEN=1, and read the file's diff as a user would.
it('reports each ordinary breakage as the golden file has it', () => {
  const text = Object.entries(breakages)
    .map(([bug, assertion]) => {
      const report = failureOf(assertion)
        .replace(/^.*\n\n/, '')
        .replace("Jest's --expand", 'A run with KOBOLD_EXPAND=1');
      return `BUG: ${bug}\n\n${report.replace(/^(?=.)/gm, '    ')}\n`;
    })
    .join('\n');
  if (process.env.UPDATE_GOLDEN) writeFileSync(GOLDEN, text);
  expect(text).toBe(readFileSync(GOLDEN, 'utf8'));
});
