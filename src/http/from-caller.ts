import { withStackOf } from '../shared/errors.js';
import { watch } from '../unawaited/watch.js';

const FRAMES = 2;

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
  // Every request pays for each frame, and the first two are the user's line and its caller.
  const { stackTraceLimit } = Error;
  Reflect.set(Error, 'stackTraceLimit', Math.min(stackTraceLimit, FRAMES));
  Error.captureStackTrace(site, entry);
  Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
  const result = job().catch((error: Error) => {
    throw withStackOf(site, error);
  });
  return options?.expected ? watch(result) : result;
}
