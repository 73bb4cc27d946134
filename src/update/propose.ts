import { relative } from 'node:path';
import type { CallExpression } from '@babel/types';
import type { CallSite, Execution } from '../auto/edit/execution.js';
import { orRefusal, SiteRefusal } from '../auto/edit/refusal.js';
import { groupBy } from '../shared/tables.js';
import { CallFinder } from './decide/call-finder.js';
import { Callers } from './decide/callers.js';
import { decideSite, needsDecision, type Runs } from './decide/decide-site.js';
import { LiteralMerger } from './merge/merge-literals.js';
import { importSplices, namesAt, type Addition } from './print/imports.js';
import { formatLikeBefore } from './print/prettier.js';
import { SiteEditor } from './print/site-editor.js';
import type { RecordedRun } from './run/recorded-run.js';
import { SourceFile, spliced, type Splice } from './source/source-file.js';
import { checkBuildOf, findProject, readEditable, realPathOf } from './write/project-files.js';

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
  /** The places of the sites that it edits. */
  readonly places: readonly string[];
}

export interface Proposal {
  readonly changes: FileChange[];
  readonly refused: Refused[];
}

/** The executions with one place in their stacks. Two runners give one call different places. */
interface SiteRuns {
  readonly site: CallSite;
  readonly runs: Execution[][];
}

const ENDS_IN_SOURCE_MAP = /^\/\/# sourceMappingURL=\S+\s*$(?![^])/m;
const BUILT =
  'the file is the output of a build. Run the tests with source maps on, as with node --enable-source-maps';
const NESTED = 'it is inside another auto() that is edited now. Run the command again';
const NO_PLACE =
  'no stack trace shows where auto() was called. Call it by its name in a file, and leave Error.prepareStackTrace to the runner';

/** What the runs ask for, as the new text of each file. It writes nothing. */
export async function propose(runs: readonly RecordedRun[]): Promise<Proposal> {
  const proposal: Proposal = { changes: [], refused: [] };
  const project = findProject();
  const merger = new LiteralMerger({ start: runs[0]!.start, end: runs.at(-1)!.end });
  if (needsDecision(runs.map(({ executions }) => executions.filter(({ site }) => !site))))
    proposal.refused.push({ place: 'an unknown place', reason: NO_PLACE });

  for (const [path, sites] of sitesByFile(runs)) {
    const open = sites.filter((site) => needsDecision(site.runs));
    if (open.length === 0) continue;
    const name = relative(process.cwd(), path);
    const file = orRefusal(() => {
      const text = readEditable(path, project, runs[0]!.fileTime);
      for (const script of new Set(sites.map(({ site }) => site.script))) checkBuildOf(path, script);
      if (ENDS_IN_SOURCE_MAP.test(text)) throw new SiteRefusal(BUILT);
      return new SourceFile(path, text);
    });
    if (file instanceof SiteRefusal) {
      for (const { site } of open)
        proposal.refused.push({ place: placeIn(name, site), reason: file.message });
      continue;
    }
    const { text, places, refused } = editSource(name, file, sites, merger);
    proposal.refused.push(...refused);
    if (places.length === 0) continue;
    const after = await formatLikeBefore(path, project, file.text, text);
    if (file.parsesAsWell(after)) proposal.changes.push({ path, name, before: file.text, after, places });
    else
      for (const place of places) proposal.refused.push({ place, reason: 'the edited file would not parse' });
  }
  return proposal;
}

/** Decides each call of `auto` in one file. Gives the new text, the places that it edits, and those that are refused. */
export function editSource(
  name: string,
  file: SourceFile,
  sites: readonly SiteRuns[],
  merger: LiteralMerger,
): { text: string; places: string[]; refused: Refused[] } {
  const finder = new CallFinder(file);
  const refused: Refused[] = [];
  const calls = new Map<CallExpression, Runs>();
  for (const { site, runs } of sites) {
    const call = orRefusal(() => finder.find(site, runs.flat()[0]!.isEmpty));
    if (!(call instanceof SiteRefusal)) calls.set(call, joined(calls.get(call) ?? [], runs));
    else if (needsDecision(runs)) refused.push({ place: placeIn(name, site), reason: call.message });
  }

  const callers = new Callers(file);
  const splices: Splice[] = [];
  const additions: Addition[] = [];
  const places: string[] = [];
  for (const [call, runs] of [...calls].sort(([a], [b]) => a.start! - b.start!)) {
    if (!needsDecision(runs)) continue;
    const place = placeIn(name, file.placeOf(call.start!));
    const refusal = orRefusal(() => {
      const edit = decideSite(runs, merger);
      const reason = callers.reasonAt(call);
      if (reason) throw new SiteRefusal(reason);
      if (call.start! < (splices.at(-1)?.end ?? 0)) throw new SiteRefusal(NESTED);
      // A site that is refused must add no import.
      const needed: Addition[] = [];
      splices.push(new SiteEditor(file, namesAt(call, file.declared, needed)).edit(call, edit));
      additions.push(...needed);
    });
    if (refusal) refused.push({ place, reason: refusal.message });
    else places.push(place);
  }
  const text = spliced(file.text, 0, file.text.length, [...splices, ...importSplices(file, additions)]);
  return { text, places, refused };
}

function sitesByFile(runs: readonly RecordedRun[]): [path: string, sites: SiteRuns[]][] {
  const sites = new Map<string, SiteRuns>();
  for (const [run, { executions }] of runs.entries()) {
    for (const execution of executions) {
      const { site } = execution;
      if (!site) continue;
      const key = JSON.stringify(site);
      if (!sites.has(key)) sites.set(key, { site, runs: runs.map(() => []) });
      sites.get(key)!.runs[run]!.push(execution);
    }
  }
  return [...groupBy(sites.values(), ({ site }) => realPathOf(site.file))].sort(([a], [b]) =>
    a < b ? -1 : 1,
  );
}

function joined(earlier: Runs, runs: Runs): Runs {
  return runs.map((executions, run) => [...(earlier[run] ?? []), ...executions]);
}

function placeIn(name: string, { line, column }: Pick<CallSite, 'line' | 'column'>): string {
  return `${name}:${line}:${column}`;
}
