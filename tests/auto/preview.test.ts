import Decimal from 'decimal.js';
import { assertDeepCompare, auto, dontCare } from 'kobold-matchers';
import { failureOf } from '../support/reports.js';
import { runner } from '../support/runner.js';

const SECRET = ['hunter', 2].join('');
const previewOf = (actual) => failureOf(() => assertDeepCompare(auto(), actual));

describe('a time from now', () => {
  afterEach(() => void runner.useRealTimers());

  it('becomes a rule at any depth', () => {
    expect(previewOf([Object.assign(new Error('a'), { at: new Date() })])).toContain(
      "auto([partial({ name: 'Error', message: 'a', at: dontCare.date() })])",
    );
  });

  it('stays a literal under fake timers', () => {
    runner.useFakeTimers({ now: 1e12 });
    expect(previewOf(Date.now())).toContain('auto(1000000000000)');
  });
});

it('cuts a long line short', () => {
  expect(previewOf('x'.repeat(300))).toContain(`\nauto('${'x'.repeat(194)}…\n`);
});

it.each([
  ['a rule', { a: dontCare.number() }, 'a: a matcher cannot be written'],
  ["a library's number", [new Decimal(1)], 'received[0]: a value of the type Decimal cannot be written'],
  [
    'an object that hides its state',
    { a: new Intl.Collator() },
    'a: an instance of Collator cannot be written',
  ],
  ['two times in a Set', new Set([new Date(), new Date()]), 'the members of a Set differ'],
])('says that it cannot write %s', (_, actual, reason) => {
  expect(previewOf(actual)).toContain(`auto() is empty, and cannot be filled in from this run.\n${reason}`);
});

it.each([
  ['a RegExp', { token: SECRET, a: new RegExp(SECRET) }, 'a: dontCare }'],
  ['bytes', { token: SECRET, a: Buffer.from(SECRET) }, 'a: dontCare }'],
  ['a URL', { a: new URL(`http://me:${SECRET}@a.test`) }, 'a: dontCare }'],
  ['a URL under its name', { secret: new URL(`http://a.test/${SECRET}`) }, 'secret: dontCare }'],
  ["a library's number under its name", { secret: new Decimal(1234) }, 'secret: dontCare }'],
  ["a Map's key", { token: SECRET, a: new Map([[SECRET, 1]]) }, 'a: a key holds a credential'],
  ["an object that is a Map's key", new Map([[{ token: SECRET }, () => {}]]), 'a function cannot be written'],
])('does not show a credential in %s', (_, actual, text) => {
  expect(previewOf(actual)).toContain(text);
  expect(previewOf(actual)).not.toContain(SECRET);
});
