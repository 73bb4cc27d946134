import type { Report } from '../report/format-differences.js';

/** What the assert functions throw. It has no `code`: runners take one for a cue to print a diff beside the report. */
export class AssertionError extends Error {
  override name = 'AssertionError';
  /** Jest rewrites every error of this name, and only for this operator adds no values of its own. */
  readonly operator = 'fail';

  /** The stack starts at the call of `thrower`, so that it points at the user's line. */
  constructor({ text, sides }: Report, thrower: (...args: never[]) => unknown) {
    super(text);
    // For editors. They are not enumerable, or Node would print them after the report.
    for (const [key, value] of Object.entries(sides ? { ...sides, showDiff: false } : {}))
      Object.defineProperty(this, key, { value, writable: true, configurable: true });
    (Error as Partial<ErrorConstructor>).captureStackTrace?.(this, thrower);
  }
}
