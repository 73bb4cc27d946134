import { registeredTesters } from '../../compare/equality/foreign.js';
import { Budget } from '../../compare/explain/budget.js';
import { detailOf, stepsOf, type Difference, type Place } from '../../compare/explain/difference.js';
import { differencesOf } from '../../compare/explain/differences.js';
import { ReportWalk } from '../../compare/explain/report-walk.js';
import { EXACT, type Mode } from '../../compare/mode.js';
import { bodyOf } from '../../compare/protocol.js';
import type { Step } from '../../compare/step.js';
import { printValue } from '../../compare/text/print-value.js';
import { unwrap } from '../../compare/unwrap.js';
import { contentsOf } from '../../compare/values/contents.js';
import { isField, readKey } from '../../compare/values/fields.js';
import { isMatcher } from '../../compare/values/matchers.js';
import { withholdAt } from '../../secrets/withhold.js';
import { isObject } from '../../shared/objects.js';
import { formatPath } from '../format-path.js';
import { otherTypeOf, typeNameOf } from '../type-name.js';
import { Surroundings, type Nearby } from './nearby.js';
import { isSameName, isTypo, listKeys, printKey } from './spelling.js';

/** A true remark on where an expected value is, or on what is there in its place. */
export interface Hint {
  readonly text: string;
  /** Whether it found a value that matches. */
  readonly isMatch?: boolean;
  /** Keys beside the missing one that are unexpected only for the same cause. */
  readonly explains?: readonly unknown[] | undefined;
  /** The path of the wrapper in which the key was found, with a value that matches. */
  readonly wrapper?: string;
}

/** For all the hints of one report. */
const MAX_WORK = 1_000_000;
/** A pattern that matches one of these would match almost anything. */
const ARBITRARY = ['\0', -0.123456789, { '\0': 0 }];

const keyOf = ({ steps }: Nearby): unknown => steps.at(-1)!.key;

/** Looks for a missing value under another name, or a wrapper or two away. It has no part in any verdict. */
export class HintFinder {
  private readonly surroundings = new Surroundings();
  private walk: ReportWalk | undefined;

  hintFor(difference: Difference): Hint | undefined {
    const { place, mode, bindings } = detailOf(difference);
    if (!mode || isInView(stepsOf(difference))) return undefined;
    this.walk ??= Object.assign(new ReportWalk(registeredTesters(), bindings), { maxWork: MAX_WORK });
    try {
      if (difference.kind === 'changed') {
        const hint = this.forOtherType(difference, mode);
        return hint && !difference.reason && !isMatcher(difference.expected)
          ? { text: `${otherTypeOf(difference)}; ${hint.text}` }
          : hint;
      }
      return difference.kind === 'missing' && place?.via === 'key'
        ? this.forMissingKey(difference, place, mode)
        : undefined;
    } catch {
      // The work is spent, or an object cannot be read.
      return undefined;
    }
  }

  private matches(pattern: unknown, value: unknown, mode: Mode): boolean {
    return this.walk!.test(pattern, value, mode);
  }

  /** Whether it would mean something to find a value that matches. Any object has a `true` or a `null` somewhere. */
  private isDistinctive(pattern: unknown, mode: Mode): boolean {
    if (!isObject(pattern)) return Boolean(pattern) && pattern !== true;
    const { value } = unwrap(pattern, mode);
    if (Array.isArray(value) && value.length === 0) return false;
    return !ARBITRARY.some((value) => this.matches(pattern, value, mode));
  }

  private forMissingKey(difference: Difference, place: Place, mode: Mode): Hint | undefined {
    const { expected } = difference;
    const { key, container } = place;
    const keys = this.surroundings.keysOf(container.actual);
    if (!keys) return undefined;
    const here = stepsOf(difference).slice(0, -1);
    const fits = ({ value }: Nearby): boolean => this.matches(expected, value, mode);
    const isUnnamed = ({ steps }: Nearby): boolean => !this.names(container.expected, steps[0]!.key);
    const isDistinctive = this.isDistinctive(expected, mode);

    const siblings = this.surroundings.childrenOf(container.actual).filter(isUnnamed);
    const respelt = siblings.filter((one) => isSameName(key, keyOf(one)));
    const renamedTo = (one: Nearby): Hint => ({
      text: `there is ${printKey(keyOf(one))}, which matches`,
      explains: [keyOf(one)],
      isMatch: true,
    });
    const spelt = [...respelt, ...siblings.filter((one) => isTypo(key, keyOf(one)))].find(fits);
    if (spelt) return renamedTo(spelt);
    if (respelt[0])
      return {
        text: `there is ${printKey(keyOf(respelt[0]))}, with another value: ${printValue(withholdAt(key, respelt[0].value), 60)}`,
      };

    const inside = this.surroundings
      .below(container.actual, 3)
      .filter((one) => one.steps.length > 1 && isSameName(key, keyOf(one)));
    const present = keys.length > 0 ? `the keys there are ${listKeys(keys)}` : 'the object has no keys';
    // A key that the pattern names inside that object too has not moved there.
    const isFree = ({ steps: [outer, inner] }: Nearby): boolean =>
      !this.names(
        unwrap(readKey(container.expected as object, outer!.key as PropertyKey), mode).value,
        inner!.key,
      );
    const wrapped = inside.find((one) => (isUnnamed(one) || (isDistinctive && isFree(one))) && fits(one));
    if (wrapped) {
      const steps = [...here, ...wrapped.steps];
      // A rule may just as well fit the id of a related record.
      const doubt = isMatcher(expected) && keys.length > 1 ? `; ${present}` : '';
      return {
        text: `there is ${formatPath(steps)}, which matches${doubt}`,
        wrapper: formatPath(steps.slice(0, -1)),
        isMatch: true,
      };
    }

    const renamed = isDistinctive || (siblings.length === 1 && !mode.partial) ? siblings.filter(fits) : [];
    if (renamed.length === 1) return renamedTo(renamed[0]!);

    const elsewhere = isDistinctive
      ? (this.withoutWrapper(expected, container.actual, mode, true) ?? this.further(place, here, fits))
      : undefined;
    if (elsewhere) return elsewhere;

    const namesake = inside.find(isUnnamed);
    if (namesake) {
      const value = printValue(withholdAt(key, namesake.value), 60);
      return {
        text: `there is ${formatPath([...here, ...namesake.steps])}, with another value: ${value}; ${present}`,
      };
    }
    const list = isListPattern(expected) ? this.otherList(expected, siblings, here, mode) : undefined;
    return { text: list ? `${list}; ${present}` : present };
  }

  /** The first list among some values that is not empty, and where it first differs from the pattern. */
  private otherList(
    pattern: unknown,
    values: readonly Nearby[],
    from: readonly Step[],
    mode: Mode,
  ): string | undefined {
    const list = values.find(({ value }) => Array.isArray(value) && value.length > 0);
    if (!list || this.matches(pattern, list.value, mode)) return undefined;
    const steps = [...from, ...list.steps];
    const [first] = differencesOf({ expected: pattern, actual: list.value, mode }, new Budget(this.walk!));
    const inner = stepsOf(first!).filter(({ via }) => via !== 'unplaced');
    const where =
      inner.length > 0 ? `first differs at ${formatPath([...steps, ...inner])}` : 'does not match';
    return `there is a list at ${formatPath(steps)}, which ${where}`;
  }

  private names(pattern: unknown, key: unknown): boolean {
    return (
      isObject(pattern) && !isMatcher(pattern) && isField(contentsOf(pattern).fields, key as PropertyKey)
    );
  }

  /** The key in one of the two objects around its own, or in an object beside its own. */
  private further(place: Place, here: readonly Step[], fits: (one: Nearby) => boolean): Hint | undefined {
    for (let up = 1, outer = place.parent; up <= 2 && outer?.via === 'key'; up++, outer = outer.parent) {
      const { expected, actual } = outer.container;
      const found = this.surroundings
        .below(actual, 2)
        .find(
          (one) => isSameName(place.key, keyOf(one)) && !this.names(expected, one.steps[0]!.key) && fits(one),
        );
      if (found)
        return { text: `there is ${formatPath([...here.slice(0, -up), ...found.steps])}, which matches` };
    }
    return undefined;
  }

  /** For a pattern with wrappers that the value lacks. With `isUnderMissingKey`, that key is the first of them. */
  private withoutWrapper(
    pattern: unknown,
    actual: unknown,
    outer: Mode,
    isUnderMissingKey: boolean,
  ): Hint | undefined {
    const { value, mode } = unwrap(pattern, outer);
    const inner = this.surroundings.below(value, isUnderMissingKey ? 1 : 2).slice(0, 20);
    for (const { steps, value: part } of isUnderMissingKey
      ? [{ steps: [], value: pattern }, ...inner]
      : inner) {
      if (!isObject(part) || !this.isDistinctive(part, mode) || !this.matches(part, actual, mode)) continue;
      const explains = this.surroundings.keysOf(unwrap(part, mode).value);
      const name =
        steps.length > 0 ? `the pattern's ${formatPath(steps).replace(/^received/, '')}` : 'the pattern';
      const text = isUnderMissingKey
        ? `without this wrapper, the object itself matches ${name}`
        : `without a wrapper, it matches ${name}`;
      return { text, explains };
    }
    return undefined;
  }

  /** A list, an object or a single value where another of those is expected. */
  private forOtherType(difference: Difference, mode: Mode): Hint | undefined {
    const { expected, actual, reason } = difference;
    const isList = isListPattern(expected);
    const isOtherType = reason ? reason.startsWith('not a') : typeNameOf(expected) !== typeNameOf(actual);
    if (!isOtherType) return undefined;
    const inside = this.surroundings.below(actual, 2);
    const here = stepsOf(difference);
    const found = this.isDistinctive(expected, mode)
      ? inside.find(({ value }) => this.matches(expected, value, mode))
      : undefined;
    if (found) return { text: `there is ${formatPath([...here, ...found.steps])}, which matches` };
    const list = isList ? this.otherList(expected, inside, here, mode) : undefined;
    if (list) return { text: list };
    return isObject(actual) ? this.withoutWrapper(expected, actual, mode, false) : undefined;
  }
}

function isListPattern(pattern: unknown): boolean {
  return Array.isArray(unwrap(pattern, EXACT).value) || bodyOf(pattern)?.expects === 'list';
}

/** The headers, cookies and elements that the engine sees have only the names that were asked for. */
function isInView(steps: readonly Step[]): boolean {
  return steps.some(
    ({ key, via }) => via === 'selector' || (via === 'part' && (key === 'headers' || key === 'cookies')),
  );
}
