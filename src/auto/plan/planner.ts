import { registeredTesters } from '../../compare/equality/foreign.js';
import type { Pair, Requirement } from '../../compare/equality/inspect.js';
import { Budget } from '../../compare/explain/budget.js';
import { ReportWalk } from '../../compare/explain/report-walk.js';
import { EXACT } from '../../compare/mode.js';
import { bodyOf } from '../../compare/protocol.js';
import { clipText } from '../../compare/text/escape.js';
import { printValue } from '../../compare/text/print-value.js';
import { containsValue } from '../../compare/values/contains-value.js';
import { contentsOf } from '../../compare/values/contents.js';
import { isField, type Fields } from '../../compare/values/fields.js';
import { classNameOf, kindOf } from '../../compare/values/kind.js';
import { isMatcher } from '../../compare/values/matchers.js';
import { exact, ordered, partial, unordered } from '../../rules/scopes.js';
import { isObject, writeField } from '../../shared/objects.js';
import { identityOf, KEEP, type Edit, type Item, type ItemsEdit } from '../edit/edit.js';
import { LiteralReader, MAX_LEVELS, tooLarge, type Written } from './literal-reader.js';
import { childrenOf, type Field, type Literal } from '../edit/literal.js';
import { pairOrdered, pairUnordered } from './pair-elements.js';
import { positionOfField, positionOfItem, type Position } from './position.js';
import { below, Refusal, type Path } from '../edit/refusal.js';
import { isAnotherRow } from './row-ids.js';

/** An edit, and the pattern that the edited source stands for. The engine checks that before anything is noted. */
export interface Plan {
  readonly edit: Edit;
  readonly pattern: unknown;
}

type PlannedItem = { readonly item: Item; readonly pattern: unknown };
type AnyMap = ReadonlyMap<unknown, unknown>;

const SCOPES: Record<string, (pattern: unknown) => unknown> = { partial, exact, unordered, ordered };
const LITERAL_KINDS = ['plain', 'array', 'set', 'map', 'date', 'regexp', 'url', 'binary'];

/** The edit that makes a pattern match, or for an empty marker writes one. Throws a `Refusal` if there is none. */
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
class Planner {
  private readonly walk = new ReportWalk(registeredTesters());
  private readonly budget = new Budget(this.walk);

  constructor(private readonly reader: LiteralReader) {}

  plan(expected: unknown, actual: unknown, at: Position | undefined): Plan {
    if (!at || this.walk.test(expected, actual, at.mode)) return { edit: KEEP, pattern: expected };
    if (at.path.length > MAX_LEVELS) throw tooLarge(`${MAX_LEVELS} levels`);
    const rule = bodyOf(expected);
    if (rule?.innerPattern?.role === 'scope') {
      const name = rule.madeOf[0] as string;
      const inner = this.plan(rule.innerPattern.pattern, actual, {
        ...at,
        mode: at.mode.within(rule.innerPattern),
      });
      return { edit: { kind: 'scope', name, inner: inner.edit }, pattern: SCOPES[name]!(inner.pattern) };
    }
    if (isMatcher(expected)) {
      const what = actual === undefined ? 'is missing, but has' : 'does not fit';
      throw new Refusal(
        `the value ${what} ${clipText(printValue(expected, 60), 80)}, and a rule is never edited`,
        at.path,
      );
    }
    return (
      (isObject(expected) && isObject(actual) && this.planInside(expected, actual, at)) ||
      this.replace(expected, actual, at)
    );
  }

  /** For two containers of one kind. */
  private planInside(expected: object, actual: object, at: Position): Plan | undefined {
    const [kind, found] = [kindOf(expected), contentsOf(actual)];
    if (kind === 'plain') {
      const { outcome, requirements } = this.walk.inspect({ expected, actual, mode: at.mode });
      if (outcome === true) return this.planFields(expected, found.fields, requirements, at);
    } else if (kind === 'array' && found.kind === 'array') {
      return this.planItems('Array', [...(expected as unknown[])], [...found.items], at);
    } else if (kind === 'set' && found.kind === 'set' && (expected as Set<unknown>).size > 0) {
      return this.planItems('Set', [...(expected as Set<unknown>)], [...found.items], at);
    } else if (kind === 'map' && found.kind === 'map' && (expected as AnyMap).size > 0) {
      return this.planEntries(expected as AnyMap, found.items, at);
    }
    return undefined;
  }

  private replace(expected: unknown, actual: unknown, at: Position): Plan {
    const kind = isObject(expected) ? kindOf(expected) : undefined;
    if (typeof expected === 'function' || (kind && !LITERAL_KINDS.includes(kind)))
      throw new Refusal(
        `the value does not match the ${classNameOf(expected as object)} in the pattern, which is no literal`,
        at.path,
      );
    if (kind === 'regexp' && typeof actual === 'string')
      throw new Refusal(
        'a RegExp matches only a RegExp. To test a string, write dontCare.string(regexp)',
        at.path,
      );
    refuseRemovedRule(expected, 'the value is of another kind', at.path);
    const written = this.reader.read(actual, at);
    const { literal, pattern } = at.mode.partial ? exactIfEmpty(written) : written;
    return {
      edit: { kind: 'replace', value: literal, was: kind ? undefined : identityOf(expected) },
      pattern,
    };
  }

  private planFields(
    expected: object,
    fields: object,
    requirements: readonly Requirement[],
    at: Position,
  ): Plan {
    const [changed, removed, added]: [Field<Edit>[], string[], Field<Literal>[]] = [[], [], []];
    const pattern: Fields = { ...expected };
    for (const requirement of requirements) {
      if (requirement.type === 'only') {
        const key = this.reader.key(requirement.step.key, at.path);
        const written = this.reader.read(requirement.value, positionOfField(at, key, fields));
        added.push([key, written.literal]);
        writeField(pattern, key, written.pattern);
      }
      if (
        requirement.type !== 'pair' ||
        this.walk.test(requirement.expected, requirement.actual, requirement.mode)
      )
        continue;
      const key = requirement.step?.key;
      if (typeof key !== 'string' || !isField(expected, key))
        throw new Refusal('the mismatch is under a symbol, which is never edited', at.path);
      if (requirement.actual === undefined) {
        refuseRemovedRule(requirement.expected, 'the key is gone', below(at.path, key));
        removed.push(key);
        delete pattern[key];
      } else {
        const inner = this.plan(requirement.expected, requirement.actual, positionOfField(at, key, fields));
        changed.push([key, inner.edit]);
        writeField(pattern, key, inner.pattern);
      }
    }
    if (at.mode.partial && removed.length > 0 && Object.keys(pattern).length === 0)
      throw nothingLeft(at.path);
    return { edit: { kind: 'fields', changed, removed, added }, pattern };
  }

  private planItems(
    type: 'Array' | 'Set',
    patterns: readonly unknown[],
    values: readonly unknown[],
    at: Position,
  ): Plan {
    const isUnordered = type === 'Set' || at.mode.unordered;
    const origins = (isUnordered ? pairUnordered : pairOrdered)(patterns, values, at.mode, this.budget);
    if (!origins) throw new Refusal('the elements are too many to tell which belong together', at.path);
    // Editing one row into another would hand its rules on.
    const kept = new Set(
      origins.filter((from, index) => from !== undefined && !isAnotherRow(patterns[from], values[index])),
    );
    patterns.forEach(
      (pattern, from) =>
        kept.has(from) || refuseRemovedRule(pattern, `the pattern's element [${from}] is gone`, at.path),
    );
    const items = origins.map((from, index): PlannedItem => {
      const inner = positionOfItem(at, index, values);
      if (from === undefined) return newItem(this.reader.read(values[index], inner));
      const { edit, pattern } = this.plan(patterns[from], values[index], inner);
      return { item: { from, edit }, pattern };
    });
    return planOf({ type, length: patterns.length, isUnordered }, items);
  }

  private planEntries(expected: AnyMap, actual: AnyMap, at: Position): Plan {
    const spare = new Map(actual);
    const items: PlannedItem[] = [];
    [...expected].forEach(([key, value], from) => {
      const fits = (other: unknown): boolean => this.walk.test(key, other, at.mode.within(EXACT));
      const [partner] = isObject(key)
        ? [...spare].filter(([other]) => fits(other))
        : spare.has(key)
          ? [[key, spare.get(key)]]
          : [];
      const inner = this.reader.positionOfEntry(key, at);
      if (
        !partner &&
        inner &&
        !(isMatcher(value) && !isObject(key) && this.walk.test(value, undefined, inner.mode))
      )
        return refuseRemovedRule([key, value], 'the entry is gone', inner.path);
      if (partner) spare.delete(partner[0]);
      const { edit, pattern } = this.plan(value, partner?.[1], inner);
      const entry: ItemsEdit = {
        kind: 'items',
        type: 'Array',
        length: 2,
        isUnordered: false,
        items: [
          { from: 0, edit: KEEP },
          { from: 1, edit },
        ],
      };
      items.push({ item: { from, edit: edit.kind === 'keep' ? KEEP : entry }, pattern: [key, pattern] });
    });
    if (at.mode.partial && items.length === 0) throw nothingLeft(at.path);
    for (const entry of at.mode.partial ? [] : spare) {
      const written = this.reader.entry(entry, at);
      if (written) items.push(newItem(written));
    }
    return planOf({ type: 'Map', length: expected.size, isUnordered: true }, items);
  }
}

/** Under `partial`, an empty object or Map would put a check of nearly nothing in the place of a literal. */
function exactIfEmpty(written: Written): Written {
  const { literal, pattern } = written;
  const isKeyed = literal.kind === 'object' || (literal.kind === 'list' && literal.type === 'Map');
  if (!isKeyed || childrenOf(literal).length > 0) return written;
  return { literal: { kind: 'scope', name: 'exact', inner: literal }, pattern: exact(pattern) };
}

function newItem({ literal, pattern }: Written): PlannedItem {
  return { item: { value: literal }, pattern };
}

function planOf(
  list: Pick<ItemsEdit, 'type' | 'length' | 'isUnordered'>,
  planned: readonly PlannedItem[],
): Plan {
  const rank = ({ item }: PlannedItem): number => ('from' in item ? item.from : list.length);
  const sorted = list.isUnordered ? planned.toSorted((a, b) => rank(a) - rank(b)) : planned;
  const patterns = sorted.map(({ pattern }) => pattern);
  return {
    edit: { kind: 'items', ...list, items: sorted.map(({ item }) => item) },
    pattern:
      list.type === 'Array'
        ? patterns
        : list.type === 'Set'
          ? new Set(patterns)
          : new Map(patterns as [unknown, unknown][]),
  };
}

function refuseRemovedRule(pattern: unknown, what: string, path: Path): void {
  if (containsValue(pattern, isMatcher))
    throw new Refusal(
      `${what}, but it has a rule, which is never removed. If that is intended, delete it from the pattern yourself, and update again`,
      path,
    );
}

function nothingLeft(path: Path): Refusal {
  return new Refusal('every key of the partial pattern is gone, and an empty one would check nothing', path);
}
