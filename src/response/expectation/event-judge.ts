import { registeredTesters } from '../../compare/equality/foreign.js';
import { evaluateParts, type Part } from '../../compare/evaluate.js';
import { EXACT } from '../../compare/mode.js';
import { chooseBucketKeys } from '../../compare/pairing/bucket-keys.js';
import { FEW } from '../../compare/pairing/buckets.js';
import { Choice } from '../../compare/pairing/choices.js';
import { groupIdenticalPatterns } from '../../compare/pairing/identical-patterns.js';
import { readItem, readPattern } from '../../compare/pairing/index-path.js';
import type { CaptureVariable } from '../../compare/protocol.js';
import { requiredBindings, type Bindings } from '../../compare/verdict/solve-captures.js';
import { VerdictWalk } from '../../compare/verdict/verdict-walk.js';
import { addTo } from '../../shared/tables.js';
import type { Order, TypedEvent } from './event-rule.js';

/** The value of `events`, ready for any number of streams. */
export interface EventRules {
  readonly order: Order;
  readonly rules: readonly unknown[];
  /** The pattern for the list of events. */
  readonly all: unknown;
}

/** Gives the expectation's other parts, with which the events may share a capture. */
export type HeadParts = () => readonly Part[];

/** Rules that are written alike, and what has fitted them. */
interface Group {
  readonly size: number;
  fits: number;
  /** The fits that stay fits, whatever values the captures take. */
  sureFits: number;
  /** For each capture: how many fits gave it a string or a number, and how many gave it each. */
  readonly captured: Map<CaptureVariable, { fits: number; byValue: Map<unknown, number> }>;
}

interface EventFit {
  readonly isSure: boolean;
  readonly values: Bindings;
}

/**
 * Takes a stream's events in turn, and tells when no later one can change the verdict.
 * The engine gives that verdict. Asking it after each event would take quadratic time, so it is asked only once
 * enough events have fitted each rule.
 */
export class EventJudge {
  /** The events that the verdict can depend on. */
  readonly kept: TypedEvent[] = [];
  private readonly testers = registeredTesters();
  /** By the position of their first rule. */
  private readonly groups = new Map<number, Group>();
  private readonly capturing = new Set<Group>();
  private readonly candidates: RuleIndex;
  /** For `containing`: the groups with fewer fits than rules. For `containingInOrder`: the rules not yet found. */
  private lacking: number;
  private haveCapturesAgreed = false;
  private head: { parts: readonly Part[]; bindings: Bindings } | undefined;

  constructor(
    private readonly events: EventRules,
    private readonly headParts: HeadParts,
  ) {
    const { rules, order } = events;
    const alike = order === 'listed' ? [] : groupIdenticalPatterns(rules, [...rules.keys()]);
    for (const positions of alike)
      this.groups.set(positions[0]!, { size: positions.length, fits: 0, sureFits: 0, captured: new Map() });
    const firsts = [...this.groups.keys()];
    // A custom tester may equate values that the index keeps apart.
    this.candidates = this.testers.length > 0 ? () => firsts : indexRules(rules, firsts);
    this.lacking = order === 'containing' ? this.groups.size : rules.length;
  }

  /** The position of a rule for which too few events have come. */
  get unmet(): number | undefined {
    const { rules, order } = this.events;
    if (order === 'containingInOrder') return this.lacking > 0 ? rules.length - this.lacking : undefined;
    return [...this.groups].find(([, { fits, size }]) => fits < size)?.[0];
  }

  isSettledBy(event: TypedEvent): boolean {
    const { rules, order } = this.events;
    if (order === 'containing') return this.addToAnyOrder(event) && this.passes();
    if (order === 'containingInOrder') return this.addInOrder(event) && this.passes();
    const fits = (at: number): boolean => new VerdictWalk(this.testers).test(rules[at], event, EXACT);
    const isWanted = fits(this.kept.length) || (order === 'unordered' && this.candidates(event).some(fits));
    this.kept.push(event);
    return this.kept.length === rules.length || !isWanted;
  }

  /** Tells whether the events may now pass. */
  private addToAnyOrder(event: TypedEvent): boolean {
    const { rules } = this.events;
    let [isKept, mayHelp] = [false, false];
    for (const position of this.candidates(event)) {
      const group = this.groups.get(position)!;
      // A group with as many sure fits as there are rules has enough, whichever events the other groups take.
      const fit = group.sureFits < rules.length && this.fitOf(position, event);
      if (!fit) continue;
      isKept = true;
      mayHelp = this.note(group, fit) || mayHelp;
      if (group.fits === group.size) this.lacking--;
    }
    if (isKept) this.kept.push(event);
    return mayHelp && this.lacking === 0 && this.kept.length >= rules.length;
  }

  /** Tells whether the events may now pass. */
  private addInOrder(event: TypedEvent): boolean {
    const { rules } = this.events;
    const next = this.lacking > 0 ? this.fitOf(rules.length - this.lacking, event) : undefined;
    if (next) this.lacking--;
    // Without captures, the first event that fits each rule is enough. A capture may rule it out, so later ones are kept too.
    const isInDoubt = this.capturing.size > 0 || next?.isSure === false;
    let isKept = next !== undefined;
    for (const position of isInDoubt ? this.candidates(event) : []) {
      const fit = this.fitOf(position, event);
      if (!fit) continue;
      isKept = true;
      if (this.note(this.groups.get(position)!, fit) && !fit.isSure) this.haveCapturesAgreed = true;
    }
    if (isKept) this.kept.push(event);
    if (!isKept || this.lacking > 0) return false;
    if (!isInDoubt) return true;
    const last = this.haveCapturesAgreed && this.fitOf(rules.length - 1, event);
    return !!last && this.mayAgree(last);
  }

  private fitOf(position: number, event: TypedEvent): EventFit | undefined {
    const walk = new VerdictWalk(this.testers, this.head?.bindings);
    if (!walk.same(this.events.rules[position], event, EXACT)) return undefined;
    const isSure = !walk.captureLog.some(({ isUnbound }) => isUnbound);
    if (isSure || this.head) return { isSure, values: isSure ? walk.bindings : requiredBindings(walk) };
    this.head = this.readHead();
    return this.fitOf(position, event);
  }

  /** A part that fails by itself fails the assertion anyway, and binds nothing. */
  private readHead(): NonNullable<EventJudge['head']> {
    const walk = new VerdictWalk(this.testers);
    const parts = this.headParts();
    const pass = parts.every(({ expected, actual, mode = EXACT }) => walk.same(expected, actual, mode));
    return pass ? { parts, bindings: requiredBindings(walk) } : { parts: [], bindings: new Map() };
  }

  /** Tells whether the fit could be one of those that pass. */
  private note(group: Group, fit: EventFit): boolean {
    group.fits++;
    if (fit.isSure) {
      group.sureFits++;
      return true;
    }
    this.capturing.add(group);
    for (const [variable, value] of fit.values) {
      if (!isPlainValue(value)) continue;
      const seen = group.captured.get(variable) ?? { fits: 0, byValue: new Map<unknown, number>() };
      group.captured.set(variable, seen);
      seen.fits++;
      seen.byValue.set(value, (seen.byValue.get(value) ?? 0) + 1);
    }
    return this.mayAgree(fit);
  }

  /** False if the fit gives a capture a value that some rule with that capture has not met. */
  private mayAgree({ isSure, values }: EventFit): boolean {
    if (isSure || this.testers.length > 0) return true;
    for (const [variable, value] of values) {
      for (const { captured, fits, size } of isPlainValue(value) ? this.capturing : []) {
        const seen = captured.get(variable);
        if (seen?.fits === fits && (seen.byValue.get(value) ?? 0) < size) return false;
      }
    }
    return true;
  }

  private passes(): boolean {
    const events = { name: 'events', expected: this.events.all, actual: this.kept };
    try {
      return evaluateParts([...(this.head?.parts ?? []), events]).pass;
    } catch {
      // Reading stops. The whole assertion reports this error, unless its body binds the capture that caused it.
      return true;
    }
  }
}

/** Whether `===` decides what equals it, so that it can be a Map's key. */
function isPlainValue(value: unknown): boolean {
  return typeof value === 'string' || typeof value === 'number';
}

/** Gives the positions of all the patterns that could match an item. */
type RuleIndex = (item: unknown) => readonly number[];

/** The engine's index for items that come one at a time. `among` lists the positions of the patterns to use. */
function indexRules(patterns: readonly unknown[], among: readonly number[]): RuleIndex {
  const [key] = among.length > FEW ? chooseBucketKeys(patterns, among, EXACT, 1) : [];
  if (!key) return () => among;
  const byToken = new Map<unknown, number[]>();
  const unread: number[] = [];
  for (const position of among) {
    const all: unknown[] = [];
    readPattern(patterns[position], EXACT, key.path, 0, all);
    const tokens = all.filter((token) => !(token instanceof Choice));
    if (tokens.length === 0) unread.push(position);
    else addTo(byToken, tokens[0], position);
  }
  const indexOf = (some: readonly number[]): RuleIndex =>
    some.length < among.length ? indexRules(patterns, some) : () => some;
  const parts = new Map([...byToken].map(([token, some]) => [token, indexOf(some)]));
  const rest = indexOf(unread);
  return (item) => {
    const tokens: unknown[] = [];
    if (!readItem(item, key.path, 0, tokens)) return among;
    return [...new Set(tokens)].flatMap((token) => parts.get(token)?.(item) ?? []).concat(rest(item));
  };
}
