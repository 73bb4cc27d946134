import type { CallSite } from '../record/call-site.js';
import type { Edit } from './edit.js';

/** The variable that names the folder for a run's executions. */
export const FOLDER_VARIABLE = 'KOBOLD_MATCHERS_UPDATE';
/** The command puts this file in the folder. Without it the variable counts for nothing. */
export const REQUEST_FILE = 'request';

export type Mismatch =
  { readonly kind: 'edit'; readonly edit: Edit } | { readonly kind: 'refused'; readonly reason: string };

/** `retried` is a mismatch that will be tried again, and so may be no failure. */
export type Outcome =
  Mismatch | { readonly kind: 'passed' } | { readonly kind: 'retried'; readonly attempt: Mismatch };

/** One assertion with an `auto`, as a test process tells it to the command: a line of JSON. */
export interface Execution {
  readonly site: CallSite | undefined;
  readonly isEmpty: boolean;
  readonly outcome: Outcome;
}
