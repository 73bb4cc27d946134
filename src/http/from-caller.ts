import { watch } from '../matchers/unawaited.js';

/**
 * Runs a request so that its error has the stack of the call of `entry`, which points at the user's line.
 * With an expectation, it fails its test even if nobody awaits it.
 */
export function fromCaller<Result>(
  entry: (...args: never[]) => unknown,
  options: { expected?: unknown } | undefined,
  job: () => Promise<Result>,
): Promise<Result> {
  const site: { stack?: string } = {};
  Error.captureStackTrace(site, entry);
  const result = job().catch((error: Error) => {
    Reflect.set(error, 'stack', `${error.name}: ${error.message}${site.stack?.replace(/^.*/, '') ?? ''}`);
    throw error;
  });
  return options?.expected ? watch(result, {}) : result;
}
