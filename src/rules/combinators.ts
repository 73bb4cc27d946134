import { isQuery } from '../compare/equality/thenables.js';
import type { RuleBody } from '../compare/protocol.js';
import { contentsOf, isComparedByFields } from '../compare/values/contents.js';
import { fieldsOf, type Fields } from '../compare/values/fields.js';
import { isObject } from '../shared/objects.js';
import { checkArgumentCount } from './arguments.js';
import { BaseRule, labelOf } from './base-rule.js';
import { constant, leafRule } from './define-rule.js';
import type { PatternFor, Rule } from './pattern.js';

/** A rule that tries its patterns on the same value. `factory` is the function that makes it. */
function combinator<T>(
  name: string,
  factory: (...patterns: [unknown]) => unknown,
  patterns: readonly unknown[],
  body: Pick<RuleBody, 'check' | 'alternatives' | 'spelling' | 'isOptional'>,
): Rule<T> {
  return new BaseRule<T>({
    label: labelOf(name, ...patterns),
    madeOf: [name, ...patterns],
    combines: patterns,
    recombine: (change) => factory(...(patterns.map((pattern) => change(pattern)) as [unknown])),
    ...body,
  });
}

function checkNotEmpty(name: string, patterns: readonly unknown[]): void {
  if (patterns.length === 0) throw new TypeError(`dontCare.${name}() needs at least one pattern.`);
}

export function oneOf<T = unknown>(...patterns: PatternFor<T>[]): Rule<T> {
  checkNotEmpty('oneOf', patterns);
  return combinator('oneOf', oneOf, patterns, {
    check: (actual, walk, mode) => {
      const [first] = patterns;
      if (patterns.length === 1 && Array.isArray(first) && !Array.isArray(actual) && first.includes(actual)) {
        throw new TypeError('dontCare.oneOf() takes each alternative as an argument. Spread the array.');
      }
      return walk.some(patterns, actual, mode);
    },
    alternatives: patterns,
  });
}

export function allOf<T = unknown>(...patterns: PatternFor<T>[]): Rule<T> {
  checkNotEmpty('allOf', patterns);
  return combinator('allOf', allOf, patterns, {
    check: (actual, walk, mode) => patterns.every((pattern) => walk.same(pattern, actual, mode)),
    spelling: { all: patterns },
  });
}

export function not<T = unknown>(...args: [pattern: PatternFor<T>]): Rule<T> {
  checkArgumentCount('dontCare.not', args, 1);
  return combinator('not', not, args, {
    check: (actual, walk, mode) => walk.not(args[0], actual, mode),
  });
}

export function optional<T = unknown>(...args: [pattern: PatternFor<T>]): Rule<T> {
  checkArgumentCount('dontCare.optional', args, 1);
  return combinator('optional', optional, args, {
    check: (actual, walk, mode) => actual === undefined || walk.same(args[0], actual, mode),
    spelling: { all: args },
    isOptional: true,
  });
}

export function nullable<T = unknown>(...args: [pattern: PatternFor<T>]): Rule<T | null> {
  checkArgumentCount('dontCare.nullable', args, 1);
  return combinator('nullable', nullable, args, {
    check: (actual, walk, mode) => actual === null || walk.same(args[0], actual, mode),
    alternatives: [args[0], null],
  });
}

export function record<T = unknown>(...args: [pattern: PatternFor<T>]): Rule<Record<string, T>> {
  checkArgumentCount('dontCare.record', args, 1);
  return new BaseRule({
    expects: 'object',
    label: labelOf('record', ...args),
    madeOf: ['record', ...args],
    check(actual, walk, mode) {
      const contents = isObject(actual) && !isQuery(actual) ? contentsOf(actual) : undefined;
      if (!contents || !isComparedByFields(contents) || (contents.kind === 'instance' && contents.hidesState))
        return 'not an object of fields';
      return fieldsOf(contents.fields).every((key) => {
        const value = (contents.fields as Fields)[key];
        return value === undefined || walk.at(key, args[0], value, mode, 'key');
      });
    },
  });
}

export const absent = constant('absent', () =>
  leafRule<undefined>('absent', [], (actual) => actual === undefined || 'must be absent', {
    expects: 'absent',
  }),
);
