import { registeredTesters } from '../../compare/equality/foreign.js';
import type { Pair } from '../../compare/equality/inspect.js';
import { Budget } from '../../compare/explain/budget.js';
import { ReportWalk } from '../../compare/explain/report-walk.js';
import { bodyOf } from '../../compare/protocol.js';
import { clipText } from '../../compare/text/escape.js';
import { printValue } from '../../compare/text/print-value.js';
import { contentsOf } from '../../compare/values/contents.js';
import { classNameOf, kindOf } from '../../compare/values/kind.js';
import { isMatcher } from '../../compare/values/matchers.js';
import { exact, ordered, partial, unordered } from '../../rules/scopes.js';
import { isObject } from '../../shared/objects.js';
import { identityOf, KEEP } from '../edit/edit.js';
import { childrenOf } from '../edit/literal.js';
import { SiteRefusal } from '../edit/refusal.js';
import { LiteralReader, refuseTooDeep, type Written } from './literal-reader.js';
import { planFields } from './plan-fields.js';
import { planEntries, planItems } from './plan-items.js';
import { refuseRemovedRule, type Plan, type Planning } from './plan.js';
import type { Position } from './position.js';

const SCOPES = { partial, exact, unordered, ordered };
const LITERAL_KINDS = ['plain', 'array', 'set', 'map', 'date', 'regexp', 'url', 'binary'];

/** The edit that makes a pattern match, or for an empty marker writes one. Throws a `SiteRefusal` if there is none. */
export function planEdit(
  { expected, actual, mode }: Pair,
  isEmpty: boolean,
  credentials: readonly string[],
): Plan {
  const reader = new LiteralReader(credentials);
  const root = { mode, path: [], isSecret: false };
  if (!isEmpty) return new Planner(reader).plan(expected, actual, root);
  const { literal, pattern } = reader.read(actual, root);
  return { edit: { kind: 'replace', value: literal }, pattern };
}

/** Follows a pattern to its mismatches. The engine decides what matches, and which elements belong together. */
class Planner implements Planning {
  readonly walk = new ReportWalk(registeredTesters());
  readonly budget = new Budget(this.walk);

  constructor(readonly reader: LiteralReader) {}

  plan(expected: unknown, actual: unknown, at: Position | undefined): Plan {
    if (!at || this.walk.test(expected, actual, at.mode)) return { edit: KEEP, pattern: expected };
    refuseTooDeep(at.path);
    const scope = bodyOf(expected)?.innerPattern;
    if (scope?.role === 'scope') {
      const name = bodyOf(expected)!.name as keyof typeof SCOPES;
      const inner = this.plan(scope.pattern, actual, { ...at, mode: at.mode.within(scope) });
      return { edit: { kind: 'scope', name, inner: inner.edit }, pattern: SCOPES[name](inner.pattern) };
    }
    if (isMatcher(expected)) {
      const what = actual === undefined ? 'is missing where the pattern has' : 'does not fit';
      throw new SiteRefusal(
        `the value ${what} ${clipText(printValue(expected, 60), 80)}, and a rule is never edited`,
        at.path,
      );
    }
    const inside = isObject(expected) && isObject(actual) ? this.planInside(expected, actual, at) : undefined;
    return inside ?? this.replace(expected, actual, at);
  }

  /** For two containers of one kind. An empty Set or Map has no list in its source, so it is replaced. */
  private planInside(expected: object, actual: object, at: Position): Plan | undefined {
    const [kind, found] = [kindOf(expected), contentsOf(actual)];
    if (kind === 'plain') return planFields(this, expected, actual, found.fields, at);
    if (kind === 'array' && found.kind === 'array')
      return planItems(this, 'Array', [...(expected as unknown[])], [...found.items], at);
    if (kind === 'set' && found.kind === 'set' && (expected as Set<unknown>).size > 0)
      return planItems(this, 'Set', [...(expected as Set<unknown>)], [...found.items], at);
    if (kind === 'map' && found.kind === 'map' && (expected as Map<unknown, unknown>).size > 0)
      return planEntries(this, expected as Map<unknown, unknown>, found.items, at);
    return undefined;
  }

  private replace(expected: unknown, actual: unknown, at: Position): Plan {
    const kind = isObject(expected) ? kindOf(expected) : undefined;
    if (typeof expected === 'function' || (kind && !LITERAL_KINDS.includes(kind)))
      throw new SiteRefusal(
        `the value does not match the ${classNameOf(expected as object)} in the pattern, which is no literal`,
        at.path,
      );
    if (kind === 'regexp' && typeof actual === 'string')
      throw new SiteRefusal(
        'a RegExp matches only a RegExp. To test a string, write dontCare.string(regexp)',
        at.path,
      );
    refuseRemovedRule(expected, 'the value is of another kind', at.path);
    const written = this.reader.read(actual, at);
    const { literal, pattern } = at.mode.partial ? exactIfEmpty(written) : written;
    const was = kind ? undefined : identityOf(expected);
    return { edit: { kind: 'replace', value: literal, was }, pattern };
  }
}

/** Under `partial`, an empty object or Map would accept any other, so it is written inside `exact`. */
function exactIfEmpty(written: Written): Written {
  const { literal, pattern } = written;
  const isKeyed = literal.kind === 'object' || (literal.kind === 'list' && literal.type === 'Map');
  if (!isKeyed || childrenOf(literal).length > 0) return written;
  return { literal: { kind: 'scope', name: 'exact', inner: literal }, pattern: exact(pattern) };
}
