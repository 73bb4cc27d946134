import type { PatternEdit } from './edit.js';

/** The variable that names the folder for a run's executions. */
export const FOLDER_VARIABLE = 'KOBOLD_MATCHERS_UPDATE';
/** The command puts this file in the folder. Without it the variable is ignored. */
export const REQUEST_FILE = 'request';

/** Where a function was called, as the runner's stack traces give it. Lines and columns count from 1. */
export interface CallSite {
  /** A path or a `file:` URL. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The file that ran. A source map may lead from there to another. */
  readonly script?: string | undefined;
  /** Set if Jest has no source map for the file. The place is then in the code that ran, at this offset. */
  readonly unmappedOffset?: number | undefined;
}

/** What a mismatch asks of the command. */
export type Attempt =
  | { readonly kind: 'edit'; readonly edit: PatternEdit }
  | { readonly kind: 'refused'; readonly reason: string };

/** `retried` is a mismatch that will be tried again, and so may be no failure. */
export type ExecutionOutcome =
  Attempt | { readonly kind: 'passed' } | { readonly kind: 'retried'; readonly attempt: Attempt };

/** One assertion with an `auto`, as a test process tells it to the command: a line of JSON. */
export interface Execution {
  readonly site: CallSite | undefined;
  readonly isEmpty: boolean;
  readonly outcome: ExecutionOutcome;
}
