import type { InnerPattern } from '../compare/protocol.js';
import { printValue } from '../compare/text/print-value.js';
import { elementsOfList } from '../compare/values/contents.js';
import { checkArgument, checkArgumentCount } from './arguments.js';
import { BaseRule, markFactories } from './base-rule.js';
import type { Loose, PatternFor, Rule } from './pattern.js';

function scope<T>(
  name: string,
  args: readonly unknown[],
  settings: Pick<InnerPattern, 'partial' | 'unordered'>,
): Rule<T> {
  checkArgumentCount(name, args, 1);
  const [pattern] = args;
  const innerPattern: InnerPattern = { pattern, role: 'scope', ...settings };
  return new BaseRule<T>({
    name,
    innerPattern,
    madeOf: [name, pattern],
    label: () => `${name}(${printValue(pattern, 200)})`,
    check: (actual, walk, mode) => walk.same(pattern, actual, mode.within(innerPattern)),
  });
}

/**
 * Looks only at the pattern's keys, at every depth below, until an `exact`. List lengths still count.
 *
 * @example
 * expect({ id: 7, name: 'Ada' }).toDeepMatch(partial({ name: 'Ada' }));
 */
export function partial<T = unknown>(...args: [pattern: PatternFor<Loose<T>>]): Rule<T> {
  return scope('partial', args, { partial: true });
}

/**
 * Allows no other keys than the pattern's, at every depth below, until a `partial`.
 *
 * @example
 * expect(user).toDeepMatch(partial({ flags: exact({ admin: false }) }));
 */
export function exact<T = unknown>(...args: [pattern: PatternFor<T>]): Rule<T> {
  return scope('exact', args, { partial: false });
}

/**
 * Lets lists come in any order, at every depth below, until an `ordered`.
 *
 * @example
 * expect({ tags: ['eu', 'gift'] }).toDeepMatch({ tags: unordered(['gift', 'eu']) });
 */
export function unordered<T = unknown>(...args: [pattern: PatternFor<T>]): Rule<T> {
  return scope('unordered', args, { unordered: true });
}

/**
 * Makes the order of lists count, at every depth below, until an `unordered`.
 *
 * @example
 * expect(routes).toDeepMatch(unordered([{ stops: ordered(['a', 'b']) }, { stops: ordered(['c']) }]));
 */
export function ordered<T = unknown>(...args: [pattern: PatternFor<T>]): Rule<T> {
  return scope('ordered', args, { unordered: false });
}

/**
 * An array in which each pattern has an element of its own, in any order. Other elements are allowed.
 *
 * @example
 * expect(users).toDeepMatch(containing([partial({ name: 'Grace' })]));
 */
export function containing<T = unknown>(...args: [patterns: readonly PatternFor<T>[]]): Rule<T[]> {
  return inAnyOrder('containing', listArgument('containing', args), true);
}

/**
 * An array in which each pattern has an element of its own, in the order of the patterns. Other elements are allowed.
 *
 * @example
 * expect(states).toDeepMatch(containingInOrder(['queued', 'running', 'done']));
 */
export function containingInOrder<T = unknown>(...args: [patterns: readonly PatternFor<T>[]]): Rule<T[]> {
  const patterns = listArgument('containingInOrder', args);
  return listRule('containingInOrder', patterns, { extras: true, inOrder: true });
}

function listArgument(name: string, args: readonly unknown[]): unknown[] {
  checkArgumentCount(name, args, 1);
  const [patterns] = args;
  checkArgument(Array.isArray(patterns), `The argument of ${name}()`, 'an array of patterns', patterns);
  return Array.from<unknown>(patterns);
}

/** An array whose own order is free, while that of the lists inside it is left as it is. */
export function inAnyOrder<T>(name: string, patterns: readonly unknown[], extras: boolean): Rule<T[]> {
  return listRule(name, patterns, { extras, inOrder: false });
}

function listRule<T>(
  name: string,
  patterns: readonly unknown[],
  { extras, inOrder }: { extras: boolean; inOrder: boolean },
): Rule<T[]> {
  return new BaseRule<T[]>({
    innerPattern: { pattern: patterns, role: 'subset', inOrder },
    madeOf: [name, patterns],
    label: () => `${name}(${printValue(patterns, 200)})`,
    check(actual, walk, mode) {
      const items = elementsOfList(actual);
      return items ? walk.bag({ patterns, items, extras, inOrder, via: 'index' }, mode) : 'not an array';
    },
  });
}

markFactories('', { partial, exact, unordered, ordered, containing, containingInOrder });
