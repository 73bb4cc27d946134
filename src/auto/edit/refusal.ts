import type { Step, Via } from '../../compare/step.js';
import { formatPath } from '../../report/format-path.js';

export const RETRIED =
  'the assertion is tried until it passes, as under expect.poll or waitFor, so a mismatch may be temporary';
export const MEANT_TO_FAIL =
  'the assertion is meant to fail, as in test.fails or toThrow, so its value is not the right one';

export type Path = readonly Step[];

export function below(path: Path, key: unknown, via: Via = typeof key === 'number' ? 'index' : 'key'): Path {
  return [...path, { key, via }];
}

/** Why a site is left as it is. The message starts with the place in the value, and shows no value. */
export class SiteRefusal extends Error {
  constructor(reason: string, path: Path = []) {
    super(path.length > 0 ? `${formatPath(path)}: ${reason}` : reason);
  }
}

/** The result of a job, or the refusal that it throws. */
export function orRefusal<Result>(job: () => Result): Result | SiteRefusal {
  try {
    return job();
  } catch (error) {
    if (error instanceof SiteRefusal) return error;
    throw error;
  }
}

export function unwritable(what: string, path: Path): SiteRefusal {
  return new SiteRefusal(
    `${what} cannot be written as a literal. Write a pattern for it yourself inside auto({ ... }), or ignore it, and the rest is filled in`,
    path,
  );
}

/** The two runs gave values that no rule of one kind takes. */
export function unstable(what: string, advice: string, path: Path): SiteRefusal {
  return new SiteRefusal(`${what} between the two runs. Write ${advice} there yourself`, path);
}
