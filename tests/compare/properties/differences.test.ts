import fc from 'fast-check';
import { differences, matches } from '../../support/reports.js';
import { check, dice, json, mapTree, mutate, shuffleTree } from './support/random.js';

it('lists only real differences, which together turn the actual value into a match', () => {
  check(1500, json, dice, fc.boolean(), (expected, roll, isOrdered) => {
    const options = { ordered: isOrdered };
    const changed = mutate(expected, roll, 5);
    const actual = isOrdered ? changed : shuffleTree(changed, roll);
    const found = differences(expected, actual, options);
    expect(found.length > 0).toBe(!matches(expected, actual, options));

    const root = { value: mapTree(actual, (value) => value) };
    const at = (start, path) => path.reduce((value, key) => value[key], start);
    const edits = found.map((difference) => {
      const { kind, path } = difference;
      if (kind !== 'missing') expect(at(actual, path)).toBe(difference.actual);
      if (kind === 'changed') expect(matches(difference.expected, difference.actual, options)).toBe(false);
      const whole = ['value', ...path];
      return [at(root, whole.slice(0, -1)), whole.at(-1), difference];
    });
    for (const [parent, key, { kind, expected: value }] of edits.reverse()) {
      if (kind === 'changed') parent[key] = value;
      else if (Array.isArray(parent)) parent.splice(key, ...(kind === 'missing' ? [0, value] : [1]));
      else parent[key] = value;
    }
    expect(matches(expected, root.value, options)).toBe(true);
  });
});
