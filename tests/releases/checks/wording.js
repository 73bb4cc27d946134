import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { runVitest } from '../harness/vitest.js';

/** The allowance for other wording excuses messages and nothing else. If it excused more, the released tests could not fail. */
export async function wording(commit, workspace) {
  const cwd = await workspace.project(commit, 'wording');
  cpSync(new URL('../fixtures/wording.case.js', import.meta.url), join(cwd, 'wording.case.js'));
  const phrases = { today: await workspace.phrases(), released: await workspace.phrases(commit) };
  const results = await runVitest(cwd, ['wording.case.js'], { phrases });
  return results.map(({ title, failure }) => ({ name: title, failure }));
}
