import { errorFields, hasMethods } from '../fields.js';
import type { Contents, Library } from '../types.js';

export const zod: Library = (sample) =>
  'issues' in sample && ('_zod' in sample || hasMethods(sample, 'addIssue', 'addIssues', 'flatten'))
    ? readError
    : undefined;

/** The message is the issues again, as JSON, and `errors` is another name for them. */
function readError(error: { issues: unknown }): Contents {
  const fields = errorFields(error, ['message', 'errors', 'addIssue', 'addIssues']);
  return { kind: 'error', fields: { ...fields, issues: error.issues } };
}
