import { FOLDER_VARIABLE } from '../auto/edit/execution.js';
import { orRefusal } from '../auto/edit/refusal.js';
import { count } from '../compare/text/escape.js';
import type { UpdateOptions } from './arguments.js';
import { formatFileDiff } from './write/format-file-diff.js';
import { replaceFile } from './write/project-files.js';
import { propose, type FileChange, type Proposal, type Refused } from './propose.js';
import { recordedRun, type RecordedRun } from './run/recorded-run.js';
import { confirm, say } from './terminal.js';
import { TestCommand } from './run/test-command.js';

const NONE_RAN =
  'No assertion with auto() reported to this command. A test in a browser cannot, since it cannot write files. ' +
  `Nor can a test whose result is cached, or whose runner is not given the variable ${FOLDER_VARIABLE}, as in a container.`;

/** The whole command. Gives its exit status. */
export async function update(options: UpdateOptions): Promise<number> {
  const command = new TestCommand(options.command);
  const runs: RecordedRun[] = [];
  while (runs.length < options.runs && runs.every(hasEdits)) {
    const purpose = runs.length === 0 ? 'to find what to write' : 'to see what differs between runs';
    say(`Run ${runs.length + 1}, ${purpose}: ${command.toString()}`);
    const run = await recordedRun(command);
    if (run.crash) {
      say(`The test command ${run.crash}, so nothing was written.`, process.stderr);
      return run.status || 1;
    }
    runs.push(run);
  }
  const [{ executions, status: firstStatus }] = runs as [RecordedRun];
  if (executions.length === 0) {
    const failure = `The test command failed with status ${firstStatus}: see its output above. `;
    say((firstStatus === 0 ? '' : failure) + NONE_RAN);
  }

  const proposal = await propose(runs);
  const { changes, refused } = proposal;
  for (const { name, before, after } of changes) console.log(formatFileDiff(name, before, after));
  const testStatus = runs.find(({ status }) => status !== 0)?.status ?? 0;
  if (changes.length === 0) return conclude([], refused, testStatus);
  console.log();
  const amount = `${count(sitesIn(changes), 'expectation')} in ${count(changes.length, 'file')}`;
  if (options.write === 'never')
    return conclude([], refused, testStatus, `This is a dry run. It would write ${amount}.`);
  if (options.write === 'ask' && !(process.stdin.isTTY && process.stdout.isTTY))
    return conclude([], refused, 1, `There is no terminal to ask in. To write ${amount}, give --yes.`);
  if (options.write === 'ask' && !(await confirm(`Write ${amount}?`))) return conclude([], refused, 1);

  const written = write(proposal);
  if (written.changes.length === 0) return conclude([], written.refused, 1);
  say(`Run ${runs.length + 1}, a plain one, to check what was written: ${command.toString()}`);
  const { status } = await command.run();
  const remark = status === 0 ? undefined : `The tests still fail, with status ${status}.`;
  return conclude(written.changes, written.refused, status, remark);
}

function hasEdits({ executions }: RecordedRun): boolean {
  return executions.some(({ outcome }) => outcome.kind === 'edit');
}

/** Gives what was in fact written and refused. */
function write(proposal: Proposal): Proposal {
  const result: Proposal = { changes: [], refused: [...proposal.refused] };
  for (const change of proposal.changes) {
    const refusal = orRefusal(() => replaceFile(change.path, change.before, change.after));
    if (refusal) result.refused.push(...change.places.map((place) => ({ place, reason: refusal.message })));
    else result.changes.push(change);
  }
  return result;
}

/** The refusals come last, where no runner's output hides them. */
function conclude(
  written: readonly FileChange[],
  refused: readonly Refused[],
  status: number,
  remark?: string,
): number {
  for (const { place, reason } of refused) say(`Refused ${place}: ${reason}.`);
  if (remark) say(remark);
  const files = written.length > 0 ? ` in ${count(written.length, 'file')}` : '';
  say(`${count(sitesIn(written))} written${files}, ${count(refused.length)} refused.`);
  return status || (refused.length > 0 ? 1 : 0);
}

function sitesIn(changes: readonly FileChange[]): number {
  return changes.reduce((sum, { places }) => sum + places.length, 0);
}
