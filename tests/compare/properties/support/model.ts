import { containing, containingInOrder, dontCare, exact, ordered, partial, unordered } from 'kobold-matchers';
import { isPlain, mapTree } from './random.js';

/** A pattern made from data, and beside it what the model reads in place of each rule. */
export function patternFrom(tree, roll, slot?) {
  const model = new Map();
  const rule = (made, meaning) => (model.set(made, meaning), made);
  const pattern = mapTree(tree, (value) => {
    const choice = roll(24);
    if (choice === 0) return rule(dontCare, { test: (actual) => actual !== null && actual !== undefined });
    if (choice === 1) return rule(dontCare.number(), { test: (actual) => typeof actual === 'number' });
    if (choice === 2) return rule(dontCare.oneOf(value, 1), { some: [value, 1] });
    if (choice === 3) return rule(partial(value), { value, mode: { partial: true } });
    if (choice === 4) return rule(exact(value), { value, mode: { partial: false } });
    if (choice === 5) return rule(ordered(value), { value, mode: { unordered: false } });
    if (choice === 6) return rule(unordered(value), { value, mode: { unordered: true } });
    if (choice === 7 && Array.isArray(value))
      return rule(containingInOrder(value.slice(1)), { sequence: value.slice(1) });
    if (choice < 10 && Array.isArray(value))
      return rule(containing(value.slice(1)), { subset: value.slice(1) });
    if (choice < 12 && isPlain(value) && !model.has(value))
      return rule(partial(value), { value, mode: { partial: true } });
    return slot && choice > 19 && typeof value === 'number' ? rule(slot, { slot: true }) : value;
  });
  return { pattern, model };
}

/** The definition of a match, by brute force over all pairings. */
export function modelMatches(pattern, actual, model, mode) {
  const inner = (p, a, change?) => modelMatches(p, a, model, { ...mode, ...change });
  const pairs = (patterns, items) => {
    const fits = patterns.map((p) => items.map((item) => inner(p, item)));
    const dead = new Set();
    const from = (index, used) =>
      index === patterns.length ||
      (!dead.has(used) &&
        (items.some((_, n) => !(used & (1 << n)) && fits[index][n] && from(index + 1, used | (1 << n))) ||
          !dead.add(used)));
    return from(0, 0);
  };
  const rule = model.get(pattern);
  if (rule?.slot) return actual === mode.bound;
  if (rule?.test) return rule.test(actual);
  if (rule?.some) return rule.some.some((p) => inner(p, actual));
  if (rule?.subset) return Array.isArray(actual) && pairs(rule.subset, actual);
  const follows = ([first, ...rest], items) =>
    first === undefined || items.some((item, n) => inner(first, item) && follows(rest, items.slice(n + 1)));
  if (rule?.sequence) return Array.isArray(actual) && follows(rule.sequence, actual);
  if (rule) return inner(rule.value, actual, rule.mode);
  if (Array.isArray(pattern)) {
    if (!Array.isArray(actual) || actual.length !== pattern.length) return false;
    return mode.unordered ? pairs(pattern, actual) : pattern.every((p, index) => inner(p, actual[index]));
  }
  if (!isPlain(pattern)) return pattern === actual;
  return (
    isPlain(actual) &&
    Object.keys(mode.partial ? pattern : { ...pattern, ...actual }).every((key) =>
      inner(pattern[key], actual[key]),
    )
  );
}
