import type { CallSite } from './call-site.js';
import type { Edit } from './edit.js';

/** The variable that names the folder for a run's executions. */
export const FOLDER_VARIABLE = 'KOBOLD_MATCHERS_UPDATE';
/** The command puts this file in the folder. Without it the variable counts for nothing. */
export const REQUEST_FILE = 'request';

/** `retried` is a mismatch in an assertion that is tried until it passes, and so may be no failure. */
export type Outcome =
  | { readonly kind: 'passed' }
  | { readonly kind: 'edit'; readonly edit: Edit }
  | { readonly kind: 'refused' | 'retried'; readonly reason: string };

/** One assertion with an `auto`, as a test process tells it to the command: a line of JSON. */
export interface Execution {
  readonly site: CallSite | undefined;
  readonly isEmpty: boolean;
  readonly outcome: Outcome;
}
