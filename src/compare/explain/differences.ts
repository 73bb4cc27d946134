import type { Pair } from '../equality/inspect.js';
import { forcedBindings, type Bindings } from '../verdict/captures.js';
import { Judge } from '../verdict/judge.js';
import { Budget } from './budget.js';
import { addDetail, stepsOf, type Difference } from './difference.js';
import { Explainer } from './explainer.js';

const NO_VALUE = Symbol('no value');

/** The differences of a pair that the judge has failed. There is always at least one. */
export function differencesOf(root: Pair, budget: Budget): Difference[] {
  const { judge } = budget;
  const explainWith = (bindings: Bindings): Explainer =>
    new Explainer(new Budget(new Judge(judge.testers, bindings)), root);
  let explainer = new Explainer(budget, root);
  // A pair that fails for another cause never had its captures bound, though they may disagree as well.
  const bindings = new Map([...judge.bindings, ...forcedBindings(judge)]);
  if (bindings.size > judge.bindings.size) explainer = explainWith(bindings);
  if (explainer.clashes.length === 0) return explainer.differences;

  // Bound to a value that nothing equals, a capture fails at all its places, which shows where they are.
  const impossible = new Map([...bindings.keys()].map((slot) => [slot, NO_VALUE]));
  const places = explainWith(impossible).clashes;
  const origins = new Map(
    places.filter(([slot, { actual }]) => Object.is(actual, bindings.get(slot))).reverse(),
  );
  for (const [slot, difference] of explainer.clashes) {
    const origin = origins.get(slot);
    if (origin) addDetail(difference, { capturedAt: stepsOf(origin) });
  }
  return explainer.differences;
}
