import { hidesState, methodOf } from '../compare/equality/instances.js';
import { evaluate, evaluateParts } from '../compare/evaluate.js';
import { isObject } from '../compare/protocol.js';
import { printValue } from '../compare/text/print-value.js';
import { formatDifferences } from '../report/format-diff.js';
import type { Style } from '../report/style.js';
import { demand, isThenable } from '../rules/arguments.js';
import {
  checkChange,
  partsOf,
  read,
  readFirst,
  type Change,
  type FirstReading,
  type Reading,
} from './change.js';
import { hint, styleIn, type MatcherContext, type MatcherResult } from './context.js';
import { asyncResult } from './unawaited.js';

export function toChange(
  this: MatcherContext,
  action: unknown,
  probe: () => unknown,
  change?: Change,
): MatcherResult | Promise<MatcherResult> {
  demand(
    typeof action === 'function',
    'The subject of toChange()',
    'a function that performs the action',
    action,
  );
  demand(typeof probe === 'function', 'The probe of toChange()', 'a function that reads the value', probe);
  if (change !== undefined) checkChange(change);

  const result = andThen(probe(), (first) => {
    const before = readFirst(first, change);
    return andThen((action as () => unknown)(), () =>
      andThen(probe(), (second) => judgeChange(this, change, before, read(second))),
    );
  });
  return isThenable(result)
    ? asyncResult(Promise.resolve(result), this, 'toChange() cannot wait for an async action or probe')
    : result;
}

/** Goes on at once after a plain value, so that the matcher is async only if the action or the probe is. */
function andThen<Result>(
  value: unknown,
  next: (value: unknown) => Result | Promise<Result>,
): Result | Promise<Result> {
  return isThenable(value) ? Promise.resolve(value).then(next) : next(value);
}

function judgeChange(
  context: MatcherContext,
  change: Change | undefined,
  before: FirstReading,
  after: Reading,
): MatcherResult {
  const { live } = after;
  if (live === before.copy && isObject(live) && hidesState(live) && !methodOf(live, 'equals')) {
    throw new TypeError(
      `The probe gave ${printValue(live)}, which hides its state, so a change cannot be seen. Return its data.`,
    );
  }
  const sameness = evaluate(before.copy, after.copy);
  const verdict = evaluateParts(change ? partsOf(change, before, after) : []);
  const mustDiffer = !change || 'from' in change || 'to' in change;
  const pass = verdict.pass && !(mustDiffer && sameness.pass);
  if (pass && !context.isNot) verdict.commit();

  const report = (style: Style): string[] => {
    const print = ({ copy }: Reading): string => printValue(copy, style.width);
    if (sameness.pass) {
      const stayed = `The value did not change: it stayed ${print(after)}${pass ? ', which fits the change that it must not' : ''}.`;
      return verdict.pass ? [stayed] : [stayed, formatDifferences(verdict.differences(), style)];
    }
    if (pass)
      return [
        'The value changed, but must not.',
        formatDifferences(sameness.differences(), style, ['before', 'after']),
      ];
    const moved = isObject(after.copy)
      ? 'The value changed in another way.'
      : `The value went from ${print(before)} to ${print(after)}.`;
    return [moved, formatDifferences(verdict.differences(), style)];
  };
  return {
    pass,
    message: () => {
      const style = styleIn(context);
      return [
        hint(context, style, 'toChange', 'action', change ? 'probe, change' : 'probe'),
        ...report(style),
      ].join('\n\n');
    },
  };
}
