import type { RuleBody } from '../compare/protocol.js';
import { printValue } from '../compare/text/print-value.js';
import { tagOf } from '../shared/objects.js';
import { asyncError, checkArgument, checkArgumentCount, checkRuleOptions, refuseAsync } from './arguments.js';
import { BaseRule, labelOf } from './base-rule.js';
import type { Rule } from './pattern.js';

/** Answers `true` to pass. To fail it answers `false`, or better the reason. An absent key arrives as `undefined`. */
export type RuleCheck = (actual: unknown) => boolean | string;

/** A rule that judges one value by itself. `args` is everything that `check` depends on, and is printed. */
export function leafRule<T>(
  name: string,
  args: readonly unknown[],
  check: RuleCheck,
  traits: Partial<Pick<RuleBody, 'expects' | 'range' | 'spelling' | 'isSlow' | 'label'>> = {},
): Rule<T> {
  // The check is given the value alone: the engine's other arguments are not for users.
  return new BaseRule<T>({
    check: (actual) => check(actual),
    checkAlone: check,
    label: labelOf(name, ...args),
    madeOf: [name, ...args],
    ...traits,
  });
}

function checkSyncFunction(value: unknown, subject: string): void {
  checkArgument(typeof value === 'function', subject, 'a function', value);
  if (tagOf(value) === 'AsyncFunction') throw asyncError(subject);
}

/**
 * Makes a rule of your own. For one with arguments, return it from a function.
 * `expects` tells a response or an HTML page how to read its text for the rule: a header as a number, for one.
 *
 * @example
 * const even = defineRule<number>('even', (value) => Number(value) % 2 === 0 || 'is odd');
 * expect({ seats: 4 }).toDeepMatch({ seats: even });
 */
export function defineRule<T = unknown>(
  name: string,
  check: RuleCheck,
  options: { expects?: 'text' | 'number' | 'list' | 'object' | undefined } = {},
): Rule<T> {
  checkRuleOptions('defineRule', options, ['expects']);
  const { expects } = options;
  checkArgument(
    [undefined, 'text', 'number', 'list', 'object'].includes(expects),
    'Option "expects"',
    "'text', 'number', 'list' or 'object'",
    expects,
  );
  checkArgument(
    typeof name === 'string' && name !== '',
    'The name of a rule',
    'a string that is not empty',
    name,
  );
  const subject = `The check of the rule ${printValue(name)}`;
  checkSyncFunction(check, subject);
  const checked: RuleCheck = (actual) => {
    const answer: unknown = check(actual);
    refuseAsync(answer, subject);
    if (typeof answer === 'boolean' || typeof answer === 'string') return answer;
    throw new TypeError(`${subject} must return true, false or a reason, not ${printValue(answer)}.`);
  };
  return leafRule('defined', [check], checked, { expects, label: labelOf(name) });
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- in an untyped pattern, `(n) => n > 0` must compile
export function satisfying<T = any>(predicate: (actual: T) => unknown, description?: string): Rule<T> {
  const subject = 'The predicate of dontCare.satisfying()';
  checkSyncFunction(predicate, subject);
  // A call would run none of its body, and give something truthy.
  if (tagOf(predicate).endsWith('GeneratorFunction'))
    throw new TypeError(`${subject} must not be a generator.`);
  checkArgument(
    description === undefined || typeof description === 'string',
    'Its description',
    'a string',
    description,
  );
  const text = (): string => description ?? (predicate.name || String(predicate).replace(/\s+/g, ' '));
  const check: RuleCheck = (actual) => {
    const answer = predicate(actual as T);
    refuseAsync(answer, subject);
    if (answer === undefined) return 'the predicate returned undefined';
    return (
      Boolean(answer) ||
      `does not satisfy ${description === undefined ? 'the predicate' : printValue(description)}`
    );
  };
  return leafRule('satisfying', [predicate], check, { label: () => `DontCare<satisfying ${text()}>` });
}

/** A factory for a rule without arguments. Rules are immutable, so every call gives the same one. */
export function constant<T>(name: string, make: () => Rule<T>): () => Rule<T> {
  let rule: Rule<T> | undefined;
  return (...args: unknown[]) => {
    checkArgumentCount(`dontCare.${name}`, args, 0);
    return (rule ??= make());
  };
}
