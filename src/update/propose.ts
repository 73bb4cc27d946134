import { relative } from 'node:path';
import type { CallExpression } from '@babel/types';
import type { CallSite } from '../auto/record/call-site.js';
import type { Execution } from '../auto/edit/execution.js';
import { LiteralMerger } from './merge/merge-literals.js';
import { orRefusal, Refusal } from '../auto/edit/refusal.js';
import { decideSite, needsDecision, type Runs } from './decide/decide-site.js';
import { formatLikeBefore } from './print/prettier.js';
import { checkBuildOf, findProject, readEditable, realPathOf } from './write/project-files.js';
import type { RecordedRun } from './run/recorded-run.js';
import { Bindings } from './source/declared-names.js';
import { CallFinder } from './decide/call-finder.js';
import { FileEditor } from './print/file-editor.js';
import { SourceFile } from './source/source-file.js';

export interface Refused {
  /** `file:line:column`. */
  readonly place: string;
  readonly reason: string;
}

export interface FileChange {
  readonly path: string;
  /** From the working folder. */
  readonly name: string;
  readonly before: string;
  readonly after: string;
  /** Those of the sites that it edits. */
  readonly places: readonly string[];
}

export interface Proposal {
  readonly changes: FileChange[];
  readonly refused: Refused[];
}

/** The executions with one place in their stacks. Two runners give one call different places. */
interface Place {
  readonly site: CallSite;
  readonly runs: Execution[][];
}

const BUILT =
  'the file is the output of a build. Run the tests with source maps on, as with node --enable-source-maps';
const NO_PLACE =
  'no stack trace shows where auto() was called. Call it by its name in a file, and leave Error.prepareStackTrace to the runner';

/** What the runs ask for, as the new text of each file. It writes nothing. */
export async function propose(runs: readonly RecordedRun[]): Promise<Proposal> {
  const proposal: Proposal = { changes: [], refused: [] };
  const project = findProject();
  const merger = new LiteralMerger({ start: runs[0]!.start, end: runs.at(-1)!.end });
  if (needsDecision(runs.map(({ executions }) => executions.filter(({ site }) => !site))))
    proposal.refused.push({ place: 'an unknown place', reason: NO_PLACE });

  for (const [path, places] of placesByFile(runs)) {
    const open = places.filter((place) => needsDecision(place.runs));
    if (open.length === 0) continue;
    const name = relative(process.cwd(), path);
    const nameOf = ({ line, column }: Pick<CallSite, 'line' | 'column'>): string =>
      `${name}:${line}:${column}`;
    const refuse = (place: string, { message }: Refusal): void =>
      void proposal.refused.push({ place, reason: message });
    const file = orRefusal(() => {
      const text = readEditable(path, project, runs[0]!.fileTime);
      for (const script of new Set(places.map(({ site }) => site.script))) checkBuildOf(path, script);
      if (/^\/\/# sourceMappingURL=\S+\s*$(?![^])/m.test(text)) throw new Refusal(BUILT);
      return new SourceFile(path, text);
    });
    if (file instanceof Refusal) {
      for (const { site } of open) refuse(nameOf(site), file);
      continue;
    }

    const bindings = new Bindings(file);
    const editor = new FileEditor(file, bindings);
    const edited: string[] = [];
    for (const [call, executions] of runsByCall(new CallFinder(file, bindings), places, (site, refusal) =>
      refuse(nameOf(site), refusal),
    )) {
      const place = nameOf(file.placeOf(call.start!));
      const refusal = orRefusal(() => editor.edit(call, decideSite(executions, merger)));
      if (refusal) refuse(place, refusal);
      else edited.push(place);
    }
    if (edited.length === 0) continue;
    const after = await formatLikeBefore(path, project, file.text, editor.result());
    if (file.parsesAsWell(after))
      proposal.changes.push({ path, name, before: file.text, after, places: edited });
    else for (const place of edited) refuse(place, new Refusal('the edited file would not parse'));
  }
  return proposal;
}

function placesByFile(runs: readonly RecordedRun[]): [path: string, places: Place[]][] {
  const places = new Map<string, Place>();
  runs.forEach(({ executions }, run) => {
    for (const execution of executions) {
      const { site } = execution;
      if (!site) continue;
      const key = JSON.stringify(site);
      if (!places.has(key)) places.set(key, { site, runs: runs.map(() => []) });
      places.get(key)!.runs[run]!.push(execution);
    }
  });
  const files = new Map<string, Place[]>();
  for (const place of places.values()) {
    const path = realPathOf(place.site.file);
    if (!files.get(path)?.push(place)) files.set(path, [place]);
  }
  return [...files].sort(([a], [b]) => (a < b ? -1 : 1));
}

/** The calls that need a decision, in the order of the file. */
function runsByCall(
  finder: CallFinder,
  places: readonly Place[],
  refuse: (site: CallSite, refusal: Refusal) => void,
): [CallExpression, Runs][] {
  const calls = new Map<CallExpression, Runs>();
  for (const { site, runs } of places) {
    const call = orRefusal(() => finder.find(site, runs.flat()[0]!.isEmpty));
    if (!(call instanceof Refusal))
      calls.set(
        call,
        runs.map((executions, run) => [...(calls.get(call)?.[run] ?? []), ...executions]),
      );
    else if (needsDecision(runs)) refuse(site, call);
  }
  return [...calls].filter(([, runs]) => needsDecision(runs)).sort(([a], [b]) => a.start! - b.start!);
}
