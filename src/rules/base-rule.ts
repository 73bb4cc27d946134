import { refuseFactory } from '../compare/equality/factories.js';
import { evaluate } from '../compare/evaluate.js';
import type { RuleBody } from '../compare/protocol.js';
import { printValue } from '../compare/text/print-value.js';
import { ASYMMETRIC, FACTORY, RULE } from '../shared/symbols.js';
import type { Rule } from './pattern.js';

export const CAPTURE_IN_RUNNER =
  "A capture cannot be used inside toEqual or a runner's own matchers, which cannot share it between places. " +
  'Use toDeepMatch, with partial() and containing() for objectContaining and arrayContaining.';

/**
 * What every rule is: a body for the engine, inside an asymmetric matcher for the runners.
 * Runners clone matchers while they diff, so there are no private fields and no state keyed by `this`.
 */
export class BaseRule<T = unknown> implements Rule<T> {
  declare readonly '~rule': Rule<T>['~rule'];
  /** @internal The only enumerable field, so that two rules are `toEqual` when they were made alike. */
  readonly madeOf: readonly unknown[];

  /** @internal */
  constructor(body: RuleBody, members?: PropertyDescriptorMap) {
    body.madeOf.forEach(refuseFactory);
    this.madeOf = Object.freeze(body.madeOf);
    Object.defineProperty(this, RULE, { value: body });
    if (members) Object.defineProperties(this, members);
    Object.freeze(this);
  }

  /** @internal */
  get $$typeof(): symbol {
    return ASYMMETRIC;
  }

  asymmetricMatch(actual: unknown): boolean {
    const verdict = evaluate(this, actual);
    if (verdict.hasCaptures) throw new TypeError(CAPTURE_IN_RUNNER);
    return verdict.pass;
  }

  toString(): string {
    return printValue(this, 500);
  }

  /** @internal */
  toAsymmetricMatcher(): string {
    return this.toString();
  }

  /** @internal */
  getExpectedType(): string {
    return 'any';
  }

  /** @internal */
  [Symbol.for('chai/inspect')](): string {
    return this.toString();
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString();
  }
}

/** `DontCare<name arguments>`, printed only when it is needed. */
export function labelOf(name: string, ...shown: unknown[]): () => string {
  return () => {
    const rest = shown.filter((value) => value !== undefined).map((value) => ` ${printValue(value)}`);
    return `DontCare<${name}${rest.join(',')}>`;
  };
}

/** Marks functions that make rules, so that one left uncalled in a pattern is an error that names it. */
export function markFactories(prefix: string, factories: Record<string, object>): void {
  for (const [name, factory] of Object.entries(factories)) {
    Object.defineProperties(factory, {
      [FACTORY]: { value: prefix + name },
      asymmetricMatch: { value: () => refuseFactory(factory) },
    });
  }
}
