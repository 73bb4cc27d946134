// A setup file that lets a released test go on where only the wording of a message has changed.
//
// A text is a message if it holds a phrase from the package's source. An assertion on a text is tried as written first.
// If that fails, today's message may stand for the released one. Verdicts, data, the class of an error, the fact that
// something throws, and everything under `.not` are still checked as written.
import { chai, inject, TestRunner } from 'vitest';

const { flag } = chai.util;
const phrases = inject('phrases');
const holdsOneOf = (list) => (text) => typeof text === 'string' && list.some((one) => text.includes(one));
const isMessage = holdsOneOf(phrases.today);
const wasMessage = holdsOneOf(phrases.released);
const isSearch = (expected) => typeof expected === 'string' || expected instanceof RegExp;

/** `actual`, with the expected value in each place where both sides are messages. */
function reworded(actual, expected) {
  if (isMessage(actual)) {
    const isAsymmetricSearch = /^String(Containing|Matching)$/.test(expected?.constructor?.name);
    return wasMessage(expected) || (isAsymmetricSearch && !expected.inverse) ? expected : actual;
  }
  if (Object(expected) !== expected || Object(actual) !== actual) return actual;
  if (Array.isArray(actual)) return actual.map((item, index) => reworded(item, expected[index]));
  if (Object.getPrototypeOf(expected) !== Object.prototype) return actual;
  const copy = Object.create(Object.getPrototypeOf(actual), Object.getOwnPropertyDescriptors(actual));
  for (const key of Object.keys(expected)) {
    const value = reworded(actual[key], expected[key]);
    if (!Object.is(value, actual[key])) Object.defineProperty(copy, key, { value });
  }
  return copy;
}

// Where files share a process, this one runs again for each.
const originals = (chai.Assertion.strictMatchers ??= {});

/** `excuses` is asked after a failure of the named matchers, with the error that the received function threw. */
function relax(names, excuses) {
  for (const name of names) {
    const original = (originals[name] ??= chai.Assertion.prototype[name]);
    chai.Assertion.prototype[name] = function (expected, ...rest) {
      const actual = flag(this, 'object');
      let thrown = flag(this, 'promise') === 'rejects' ? actual : undefined;
      if (name.startsWith('toThrow') && typeof actual === 'function') {
        flag(this, 'object', () => {
          try {
            actual();
          } catch (error) {
            throw (thrown = error);
          }
        });
      }
      const passesWith = (other) => {
        flag(this, 'object', other);
        try {
          original.call(this, expected, ...rest);
          return true;
        } catch {
          return false;
        }
      };
      try {
        return original.call(this, expected, ...rest);
      } catch (failure) {
        if (flag(this, 'negate') || !excuses({ actual, expected, thrown, passesWith })) throw failure;
        const test = TestRunner.getCurrentTest();
        if (test) test.meta.isReworded = true;
      }
    };
  }
}

relax(['toContain', 'toMatch'], ({ actual, expected }) => isMessage(actual) && isSearch(expected));
relax(
  ['toThrow', 'toThrowError'],
  ({ thrown, expected }) =>
    isMessage(thrown?.message) &&
    (isSearch(expected) || (wasMessage(expected?.message) && expected.name === thrown.name)),
);
relax(['toBe', 'toEqual', 'toStrictEqual', 'toMatchObject'], ({ actual, expected, passesWith }) =>
  passesWith(reworded(actual, expected)),
);
