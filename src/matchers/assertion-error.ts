/**
 * What the assert functions throw. It has no `code`, `actual` or `expected`:
 * runners take those for a cue to print a diff of their own beside the report.
 */
export class AssertionError extends Error {
  override name = 'AssertionError';
  /** Jest rewrites every error of this name, and only for this operator adds no values of its own. */
  readonly operator = 'fail';

  /** The stack starts at the call of `thrower`, so that it points at the user's line. */
  constructor(message: string, thrower: (...args: never[]) => unknown) {
    super(message);
    (Error as Partial<ErrorConstructor>).captureStackTrace?.(this, thrower);
  }
}
