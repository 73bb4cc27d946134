import type { Step, Via } from '../../compare/step.js';
import { formatPath } from '../../report/format-path.js';

export type Path = readonly Step[];

export function below(path: Path, key: unknown, via: Via = typeof key === 'number' ? 'index' : 'key'): Path {
  return [...path, { key, via }];
}

/** Why a site is left as it is. The message starts with the place in the value, and shows no value. */
export class Refusal extends Error {
  constructor(reason: string, path: Path = []) {
    super(path.length > 0 ? `${formatPath(path, false)}: ${reason}` : reason);
  }
}

/** The result of a job, or the refusal that it throws. */
export function orRefusal<Result>(job: () => Result): Result | Refusal {
  try {
    return job();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}
