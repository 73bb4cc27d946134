import type { Pair } from '../equality/inspect.js';
import { requiredBindings, type Bindings } from '../verdict/solve-captures.js';
import { Budget } from './budget.js';
import { detailOf, stepsOf, type Difference } from './difference.js';
import { Explainer } from './explainer.js';
import { ReportWalk } from './report-walk.js';

const NO_VALUE = Symbol('no value');

/** The differences of a pair that does not match. There is always at least one. */
export function differencesOf(root: Pair, budget: Budget): Difference[] {
  const { verdictWalk } = budget;
  const explainWith = (bindings: Bindings): Explainer =>
    new Explainer(new Budget(new ReportWalk(verdictWalk.testers, bindings)), root);
  let explainer = new Explainer(budget, root);
  // A pair that fails for another cause never had its captures bound, though they may disagree as well.
  const bindings = new Map([...verdictWalk.bindings, ...requiredBindings(verdictWalk)]);
  if (bindings.size > verdictWalk.bindings.size) explainer = explainWith(bindings);
  if (explainer.captureConflicts.length === 0) return explainer.differences;

  // Bound to a value that nothing equals, a capture fails at all its places, which shows where they are.
  const impossible = new Map([...bindings.keys()].map((variable) => [variable, NO_VALUE]));
  const places = explainWith(impossible).captureConflicts;
  const origins = new Map(
    places.filter(([variable, { actual }]) => Object.is(actual, bindings.get(variable))).reverse(),
  );
  for (const [variable, difference] of explainer.captureConflicts) {
    const origin = origins.get(variable);
    if (origin) detailOf(difference).capturedAt = stepsOf(origin);
  }
  return explainer.differences;
}
