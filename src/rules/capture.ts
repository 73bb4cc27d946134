import type { CaptureVariable } from '../compare/protocol.js';
import { printValue } from '../compare/text/print-value.js';
import { VARIABLE } from '../shared/symbols.js';
import { BaseRule, CAPTURE_IN_RUNNER, markFactories } from './base-rule.js';
import { dontCare } from './dont-care.js';
import type { Matched, Pattern, Rule } from './pattern.js';

/** A rule that remembers what it matched. */
export interface Capture<T = unknown> extends Rule<T> {
  /** The value from the last assertion that passed with this capture in it. Before one has, reading it throws. */
  readonly value: T;
}

// `value` is on the prototype, where the runners' printing and cloning do not read it.
class CaptureRule<T> extends BaseRule<T> implements Capture<T> {
  declare readonly [VARIABLE]: { read(): T; isSet(): boolean };

  get value(): T {
    return this[VARIABLE].read();
  }

  /** In a URL or a request's JSON, the capture itself would be sent where its value was meant. */
  toJSON(): string {
    if (this[VARIABLE].isSet())
      throw new TypeError('A capture was turned into text. For what it captured, use its .value.');
    return this.toString();
  }

  [Symbol.toPrimitive](): string {
    return this.toJSON();
  }

  override asymmetricMatch(): boolean {
    throw new TypeError(CAPTURE_IN_RUNNER);
  }
}

/**
 * Matches like its pattern, and all its places in one assertion must hold equal values.
 * Once the assertion has passed, `.value` is that value.
 *
 * @example
 * const id = capture(dontCare.number());
 * expect(created).toDeepMatch({ id, owner: { id } });
 * await fetch(`${base}/users/${id.value}`);
 */
export function capture<T = unknown>(): Capture<T>;
export function capture<T>(pattern: Rule<T>): Capture<T>;
export function capture<P>(pattern: P): Capture<Matched<P>>;
export function capture<T>(pattern: Pattern<T>): Capture<T>;
export function capture(pattern: unknown = dontCare): Capture {
  let taken: { value: unknown } | undefined;
  const variable: CaptureVariable & { read(): unknown; isSet(): boolean } = {
    setValue(value) {
      taken = { value };
    },
    isSet: () => taken !== undefined,
    read() {
      if (taken) return taken.value;
      throw new Error(
        'This capture has no value yet: no assertion in which it matched something has passed. Is an await missing?',
      );
    },
  };
  return new CaptureRule(
    {
      innerPattern: { pattern, role: 'implied' },
      madeOf: ['capture', pattern, variable],
      label: () => `capture(${printValue(pattern)})`,
      check: (actual, walk, mode) => walk.same(pattern, actual, mode) && walk.capture(variable, actual),
    },
    { [VARIABLE]: { value: variable } },
  );
}

markFactories('', { capture });
