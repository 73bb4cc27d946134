import { tailIsIgnored } from '../equality/arrays.js';
import type { Pair, Requirement } from '../equality/inspect.js';
import { refuseNegation } from '../equality/misuse.js';
import { EXACT, type Mode } from '../mode.js';
import { pairsUp } from '../pairing/pairs-up.js';
import type { CaptureVariable } from '../protocol.js';
import { captureGroup, takeSince, type CaptureEntry } from './capture-log.js';
import type { Decision, MatchContext } from './decision.js';

/** Decides one requirement that `inspect` recorded, or that a rule stated. */
export function* decide(requirement: Requirement, context: MatchContext): Decision {
  switch (requirement.type) {
    case 'pair':
      return yield requirement;
    case 'only':
      return false;
    case 'list':
      return yield* inOrder(requirement.expected, requirement.actual, requirement.mode);
    case 'bag':
      return yield* pairsUp(requirement.bag, requirement.mode, context);
    case 'some':
      return yield* some(requirement.patterns, requirement.actual, requirement.mode, context);
    case 'not':
      return yield* not(requirement, context);
    case 'capture':
      return yield* capture(requirement.variable, requirement.actual, context);
  }
}

function* inOrder(expected: readonly unknown[], actual: readonly unknown[], outer: Mode): Decision {
  if (!tailIsIgnored(expected, actual, outer)) return false;
  for (let key = 0; key < Math.min(expected.length, actual.length); key++) {
    const mode = outer.step(key);
    if (mode && !(yield { expected: expected[key], actual: actual[key], mode, step: { key, via: 'index' } }))
      return false;
  }
  return true;
}

/** An alternative that passes with an unbound capture may fail once it is bound, so the others are tried too. */
function* some(patterns: readonly unknown[], actual: unknown, mode: Mode, context: MatchContext): Decision {
  const { captureLog, misuse } = context;
  const start = captureLog.length;
  const passedCaptures: CaptureEntry[] = [];
  for (const expected of patterns) {
    const pass = yield { expected, actual, mode };
    const captures = takeSince(captureLog, start);
    if (!pass) continue;
    context.misuse = misuse;
    if (captures) passedCaptures.push(captures);
    if (captures?.isUnbound) continue;
    if (passedCaptures.length > 0) captureLog.push(captureGroup(passedCaptures, 'possible'));
    return true;
  }
  if (passedCaptures.length > 0)
    captureLog.push(captureGroup(passedCaptures, passedCaptures.length === 1 ? 'required' : 'possible'));
  return passedCaptures.length > 0;
}

/** A pattern that matches with an unbound capture may fail once it is bound, so for now its negation passes too. */
function* not(pair: Pair, context: MatchContext): Decision {
  const { captureLog, misuse } = context;
  const start = captureLog.length;
  context.misuse = undefined;
  const pass = yield pair;
  if (!pass) refuseNegation(context.misuse, 'dontCare.not()');
  context.misuse = misuse;
  const captures = takeSince(captureLog, start);
  if (!pass) return true;
  if (captures?.isUnbound) captureLog.push(captureGroup([captures], 'negated'));
  return captures?.isUnbound ?? false;
}

function* capture(
  variable: CaptureVariable,
  actual: unknown,
  { bindings, captureLog }: MatchContext,
): Decision {
  const isUnbound = !bindings.has(variable);
  if (!isUnbound && !(yield { expected: bindings.get(variable), actual, mode: EXACT })) return false;
  captureLog.push({ variable, value: actual, isUnbound });
  return true;
}
