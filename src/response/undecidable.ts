/** Says why a part of a response cannot be judged. It fails an assertion, and its negation too. */
export class Undecidable extends Error {}

/** The result of `job`, or the reason why there is none. Any other error is thrown. */
export function attempt<Result>(job: () => Result): Result | Undecidable {
  try {
    return job();
  } catch (error) {
    return onlyUndecidable(error);
  }
}

export function onlyUndecidable(error: unknown): Undecidable {
  if (error instanceof Undecidable) return error;
  throw error;
}
