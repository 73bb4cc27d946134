import { isObject } from '../shared/objects.js';
import { RULE } from '../shared/symbols.js';
import { Object } from './globals.js';
import type { Range } from './range.js';
import type { Mode } from './mode.js';
import type { Via } from './step.js';

/** `true` passes. `false` fails, and so does a string, which gives the reason. */
export type Outcome = boolean | string;

export type Tester = (
  this: unknown,
  actual: unknown,
  expected: unknown,
  testers: Tester[],
) => boolean | undefined;

/** Patterns that each need an item of their own, in any order unless `inOrder` is set. */
export interface Bag {
  readonly patterns: readonly unknown[];
  readonly items: readonly unknown[];
  /** Whether items may be left over. */
  readonly extras: boolean;
  /** Whether the items must stand in the order of their patterns. Only with `extras`. */
  readonly inOrder?: boolean;
  readonly via: 'index' | 'member' | 'entry';
  /** Where each item stands in its collection, if the items are only some of it. */
  readonly positions?: readonly number[];
}

/** A variable that all its places in one assertion share. */
export interface CaptureVariable {
  /** Called with the value once the assertion has passed. */
  setValue(value: unknown): void;
}

/**
 * What equality is written against. A check states each thing that must hold, and stops at the first `false`.
 *
 * The verdict pass answers at once. The other passes record the requirement and answer `true`, so a check
 * may use an answer only to stop early; `test` alone always tells the truth.
 */
export interface Walk {
  readonly testers: readonly Tester[];
  /** A separate exact comparison, in the shape that testers know as `this.equals`. */
  readonly equals: (actual: unknown, expected: unknown, testers?: readonly Tester[]) => boolean;
  /** A rough count of values looked at. It decides what is worth remembering, and when a budget is spent. */
  work: number;
  /** The values one step further in must match. `mode` is the container's. */
  at(key: unknown, expected: unknown, actual: unknown, mode: Mode, via: Via): boolean;
  /** Only one side has something one step further in. That fails, unless the place is ignored. */
  only(side: 'expected' | 'actual', key: unknown, value: unknown, mode: Mode, via: Via): boolean;
  /** The value at this place must match another pattern too. */
  same(expected: unknown, actual: unknown, mode: Mode): boolean;
  /** The elements must match in order. */
  list(expected: readonly unknown[], actual: readonly unknown[], mode: Mode): boolean;
  bag(bag: Bag, mode: Mode): boolean;
  /** At least one of the patterns must match. */
  some(patterns: readonly unknown[], actual: unknown, mode: Mode): boolean;
  /** The pattern must not match. */
  not(pattern: unknown, actual: unknown, mode: Mode): boolean;
  /** The value must equal the one at every other place of the capture. */
  capture(variable: CaptureVariable, actual: unknown): boolean;
  /** Whether the pattern matches, without requiring it. A capture in it binds nothing. */
  test(expected: unknown, actual: unknown, mode: Mode): boolean;
}

/** A pattern that everything passing a rule also matches. It lets the engine index rows through the rule. */
export interface InnerPattern {
  readonly pattern: unknown;
  /** `scope`: the rule is this pattern and no more. `subset`: the pattern lists some of the elements. */
  readonly role: 'scope' | 'subset' | 'implied';
  /** For a `subset`: the elements stand in the order of the pattern. */
  readonly inOrder?: boolean;
  readonly partial?: boolean | undefined;
  readonly unordered?: boolean | undefined;
}

/** The kind of value that a rule is for. */
export type Expects = 'text' | 'number' | 'boolean' | 'list' | 'object' | 'absent';

/**
 * What holds for the text of every string, number or boolean that passes a rule: a RegExp finds a match in it,
 * it is one text for each of some patterns `inTurn`, or it is a text for `all` of them.
 */
export type Spelling =
  RegExp | { readonly inTurn: readonly unknown[] } | { readonly all: readonly unknown[] };

export interface RuleBody {
  /** An absent key arrives as `undefined`. */
  check(actual: unknown, walk: Walk, mode: Mode): Outcome;
  /** The same check, for a rule that holds no pattern and so needs no walk. */
  readonly checkAlone?: (actual: unknown) => Outcome;
  /** The rule as it is printed. */
  label(): string;
  /** For a scope: the function that makes it, such as `partial`. */
  readonly name?: string;
  /** A tag for the kind of rule, then every argument. Two rules that are made of equal things must behave alike. */
  readonly madeOf: readonly unknown[];
  readonly innerPattern?: InnerPattern;
  /** It tells a response or an HTML page how to read its text for this rule. */
  readonly expects?: Expects | undefined;
  // What a rule implies lets the index sort rows through it. Each must hold for every value that passes.
  /** The value matches at least one of these. */
  readonly alternatives?: readonly unknown[];
  /** The value is a string, whose JSON matches this. */
  readonly parsed?: unknown;
  readonly range?: Range | undefined;
  /** It lets a template rule out the parts of a string that cannot fit. */
  readonly spelling?: Spelling | undefined;
  /** Whether a check runs a parser, and so takes many times as long as a comparison. */
  readonly isSlow?: boolean | undefined;
  /** A line for the end of a report that has a difference inside this rule. */
  note?(actual: unknown): string | undefined;
  /** For a rule such as `oneOf`: the patterns that it tries on the same value. It expects what they do. */
  readonly combines?: readonly unknown[];
  /** For such a rule: the same rule, with each of those patterns changed. */
  readonly recombine?: (change: (pattern: unknown) => unknown) => unknown;
  /** It passes an absent key, and checks any other. */
  readonly isOptional?: boolean;
}

/** The body of a rule, or `undefined` for any other value. */
export function bodyOf(value: unknown): RuleBody | undefined {
  // A Proxy may make up any key that is read from it.
  return isObject(value) && Object.hasOwn(value, RULE) ? (value as { [RULE]: RuleBody })[RULE] : undefined;
}

/** Whether a pattern asks if its key is there, so that a default must not stand in for the key. */
export function asksAboutAbsence(pattern: unknown): boolean {
  const rule = bodyOf(pattern);
  if (!rule) return pattern === undefined;
  return rule.expects === 'absent' || Boolean(rule.isOptional ?? rule.combines?.some(asksAboutAbsence));
}
