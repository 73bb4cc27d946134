import type { Budget } from '../../compare/explain/budget.js';
import type { ReportWalk } from '../../compare/explain/report-walk.js';
import { containsValue } from '../../compare/values/contains-value.js';
import { isMatcher } from '../../compare/values/matchers.js';
import type { PatternEdit } from '../edit/edit.js';
import { SiteRefusal, type Path } from '../edit/refusal.js';
import type { LiteralReader } from './literal-reader.js';
import type { Position } from './position.js';

/** An edit, and the pattern that the edited source stands for. The engine checks that before anything is recorded. */
export interface Plan {
  readonly edit: PatternEdit;
  readonly pattern: unknown;
}

/** What the plan of a container needs for its parts. */
export interface Planning {
  readonly reader: LiteralReader;
  readonly walk: ReportWalk;
  readonly budget: Budget;
  plan(expected: unknown, actual: unknown, at: Position | undefined): Plan;
}

export function refuseRemovedRule(pattern: unknown, what: string, path: Path): void {
  if (containsValue(pattern, isMatcher))
    throw new SiteRefusal(
      `${what}, but it has a rule, which is never removed. If that is intended, delete it from the pattern yourself, and update again`,
      path,
    );
}

export const NOTHING_LEFT = 'every key of the partial pattern is gone, and an empty one would check nothing';
