import { warnOfMissingInternal } from '../shared/internals.js';
import { check, UNAWAITED } from './checks.js';
import { currentRunner } from './current-runner.js';
import { setupRecord } from './runner.js';

export { refuseBareBunMatcher } from './bun.js';

/** The undocumented members of the `this` that a runner gives a matcher. */
export interface RunnerContext {
  /** Only Jest has these two. It fails a test for what `suppressedErrors` holds at its end. */
  readonly dontThrow?: (() => unknown) | undefined;
  readonly suppressedErrors?: Error[] | undefined;
  /** From Vitest 4.1 on, outside an asymmetric matcher. */
  readonly assertion?: object | undefined;
}

export const isJestContext = (context: RunnerContext): boolean => Boolean(context.dontThrow);

/** As in `expect.toDeepMatch(...)`. Only there do Jest and Vitest give a matcher no `promise`. */
export const isAsymmetricCall = (context: object): boolean =>
  'customTesters' in context && !('promise' in context);

/** The text of Vitest's `expect(value, text)`, or `''`. It is `undefined` where a matcher may not make its own error. */
export function vitestMessage({ assertion }: RunnerContext): string | undefined {
  if (!assertion) return undefined;
  // Chai throws when a member that it lacks is read.
  if ('__flags' in assertion) return (assertion.__flags as { message?: string }).message ?? '';
  const effect = 'A report lacks the message that was given to expect.';
  warnOfMissingInternal({ on: 'vitest', internal: 'assertion.__flags', effect });
  return '';
}

/** Jest adds this many links to a matcher's promise. */
export const JEST_LINKS = 2;

/** The list by which a matcher fails its test in Jest, without throwing. Other runners have none. */
export function lateErrorsOf(context: RunnerContext): Error[] | undefined {
  if (context.dontThrow && context.suppressedErrors) return context.suppressedErrors;
  const isInJest = 'currentTestName' in context && currentRunner().name === 'jest';
  check('jest', isInJest && (context.dontThrow ? 'suppressedErrors' : 'dontThrow'), UNAWAITED);
  return undefined;
}

const MATCHERS_OBJECT = Symbol.for('$$jest-matchers-object');

function sharedTesters(): readonly unknown[] | undefined {
  return (globalThis as { [MATCHERS_OBJECT]?: { customEqualityTesters?: unknown[] } })[MATCHERS_OBJECT]
    ?.customEqualityTesters;
}

/** The testers given to `expect.addEqualityTesters`. Jest and Vitest keep them under one symbol. Bun's come from its setup entry. */
export function equalityTesters(): readonly unknown[] {
  return sharedTesters() ?? setupRecord()?.testers?.() ?? [];
}

/** Throws if a matcher was given testers that the engine does not see. */
export function checkTesters(context: object): void {
  if (sharedTesters() || !(context as { customTesters?: unknown[] }).customTesters?.length) return;
  const { name } = currentRunner();
  if (!name) return;
  const missing = `${MATCHERS_OBJECT.description}.customEqualityTesters`;
  check(name, missing, 'The testers of expect.addEqualityTesters would be ignored.');
}
