import { RULE, RUNNING } from '../shared/symbols.js';
import { refuseFactories } from './equality/factories.js';
import { registeredTesters } from './equality/foreign.js';
import type { Pair } from './equality/inspect.js';
import { misuseIn, refuseNegation } from './equality/misuse.js';
import { Budget } from './explain/budget.js';
import type { Difference } from './explain/difference.js';
import { differencesOf } from './explain/differences.js';
import { ReportWalk } from './explain/report-walk.js';
import { sidesOf, type Sides } from './explain/sides.js';
import { EXACT, type Mode } from './mode.js';
import { bodyOf, type CaptureVariable, type RuleBody, type Tester } from './protocol.js';
import { containsValue } from './values/contains-value.js';
import type { Fields } from './values/fields.js';
import { isMatcher } from './values/matchers.js';
import { solve, type Solution } from './verdict/solve-captures.js';
import { VerdictWalk } from './verdict/verdict-walk.js';

/** A comparison that is under way. Another can start inside it, from a predicate or a runner's matcher. */
interface Running {
  readonly pattern: unknown;
  /** For each capture that was looked for: whether the pattern holds it. */
  holdsCapture?: Map<CaptureVariable, boolean>;
}

let running: Running[] | undefined;

/** The list is global, since the two comparisons may be of different builds of this package. */
function runningComparisons(): Running[] {
  if (!running && !(RUNNING in globalThis))
    Object.defineProperty(globalThis, RUNNING, { value: [], configurable: true });
  return (running ??= (globalThis as Fields)[RUNNING] as Running[]);
}

function whileComparing<Result>(pattern: unknown, job: () => Result): Result {
  const all = runningComparisons();
  all.push({ pattern });
  try {
    return job();
  } finally {
    all.pop();
  }
}

/** Throws if a comparison around this one has one of these captures too: the two could give it different values. */
function refuseSharedCaptures(variables: readonly CaptureVariable[]): void {
  for (const outer of runningComparisons()) {
    const known = (outer.holdsCapture ??= new Map<CaptureVariable, boolean>());
    for (const variable of variables) {
      const isShared =
        known.get(variable) ?? containsValue(outer.pattern, (value) => value === variable, true);
      known.set(variable, isShared);
      if (!isShared) continue;
      throw new TypeError(
        'A capture cannot be shared with a nested expect.toDeepMatch(), or with an assertion inside a predicate. Use partial() or unordered() there.',
      );
    }
  }
}

/** The verdict on one assertion. Nothing is explained until it is asked for, and no capture is set until `commit`. */
export class Verdict {
  readonly pass: boolean;
  private readonly solution: Solution;
  private spent: Budget | undefined;

  constructor(private readonly root: Pair) {
    this.solution = whileComparing(root.expected, () => solve(root, registeredTesters()));
    this.pass = this.solution.pass;
    if (!this.pass) refuseFactories(root.expected);
  }

  /** Its walk goes on from the one that gave the verdict, with all that it remembers. */
  private get budget(): Budget {
    const { testers, bindings, results, captureLog } = this.solution.verdictWalk;
    return (this.spent ??= new Budget(new ReportWalk(testers, bindings, results, captureLog)));
  }

  /** Whether a pass gave any capture a value. */
  get hasCaptures(): boolean {
    return this.solution.values.size > 0;
  }

  /** Gives the captures their values. Call it only once the whole assertion has passed, so never under `.not`. */
  commit(): void {
    if (this.hasCaptures) refuseSharedCaptures([...this.solution.values.keys()]);
    this.solution.values.forEach((value, variable) => variable.setValue(value));
  }

  /** Ends an assertion: a pass sets the captures, and under `.not` a failure that proves nothing throws. */
  conclude(isNegated: boolean | undefined): void {
    if (!isNegated && this.pass) this.commit();
    const { misuse } = this.solution.verdictWalk;
    if (!isNegated || this.pass || !misuse) return;
    const { root } = this;
    if (!whileComparing(root.expected, () => differsBesidesMisuse(root, registeredTesters())))
      refuseNegation(misuse, '.not');
  }

  /** Empty on a pass, and never empty on a failure. */
  differences(): Difference[] {
    return this.pass ? [] : whileComparing(this.root.expected, () => differencesOf(this.root, this.budget));
  }

  /** Only for a failure. */
  sides(): Sides {
    return whileComparing(this.root.expected, () => sidesOf(this.root, this.budget));
  }
}

/** Takes each misuse for a match. */
class LenientWalk extends VerdictWalk {
  override same(expected: unknown, actual: unknown, mode: Mode): boolean {
    if (misuseIn(expected, actual)) return true;
    if (bodyOf(expected) || !isMatcher(expected)) return super.same(expected, actual, mode);
    // A runner's container asks the runner too, which forgives nothing.
    const strict = new VerdictWalk(this.testers);
    return strict.same(expected, actual, mode) || strict.misuse !== undefined;
  }

  override not(pattern: unknown, actual: unknown, mode: Mode): boolean {
    return new VerdictWalk(this.testers).not(pattern, actual, mode);
  }
}

/** Whether a pair that failed by a misuse also differs at a place where there is none. */
function differsBesidesMisuse({ expected, actual, mode }: Pair, testers: readonly Tester[]): boolean {
  const walk = new LenientWalk(testers);
  // In deep data `same` is not called, so a misuse there is still recorded.
  return !walk.same(expected, actual, mode) && !walk.misuse;
}

export function evaluate(expected: unknown, actual: unknown, mode: Mode = EXACT): Verdict {
  return new Verdict({ expected, actual, mode });
}

/** One named part of an assertion, such as a response's body. Ignored paths in its mode start at the part. */
export interface Part {
  readonly name: string;
  readonly expected: unknown;
  readonly actual: unknown;
  readonly mode?: Mode;
}

class Parts {
  readonly [RULE]: RuleBody;

  constructor(parts: readonly Part[]) {
    this[RULE] = {
      check: (_, walk) =>
        parts.every((part) => walk.at(part.name, part.expected, part.actual, part.mode ?? EXACT, 'part')),
      label: () => parts.map((part) => part.name).join(', '),
      madeOf: parts.map((part) => part.expected),
    };
  }
}

/** Judges several parts as one assertion, so captures bind across them. Each path starts with a part's name. */
export function evaluateParts(parts: readonly Part[]): Verdict {
  return evaluate(new Parts(parts), undefined);
}
