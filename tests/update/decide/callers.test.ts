import { editFile, executionOf } from '../support.js';

const CHECK = 'match(auto(1), value)';
const update = (source) => editFile(source, [executionOf('1', 2)]);

it.each([
  ["Playwright's toPass", `expect(() => ${CHECK}).toPass();`],
  ['eventually', `eventually(() => ${CHECK});`],
  ['a retry under another name', `import { retry as again } from 'x';\nagain(() => ${CHECK});`],
  ['a loop that breaks once it passes', `while (true) { try { ${CHECK}; break; } catch {} }`],
  [
    'a function whose name another scope uses too',
    `function check() { ${CHECK}; }\nwaitFor(check);\n{ const check = 1; use(check); }`,
  ],
  [
    'a function whose name is a property too',
    `function check() { ${CHECK}; }\nwaitFor(check);\nform.check();`,
  ],
])('refuses an assertion that is retried: %s', (_, source) =>
  expect(update(source)).toMatch(/^Refused: the assertion is tried until it passes/),
);

it.each([
  ['assert.throws', `assert.throws(() => ${CHECK});`],
  ['a call of what failing gives', `test.failing()('a', () => ${CHECK});`],
])('refuses an assertion that is meant to fail: %s', (_, source) =>
  expect(update(source)).toMatch(/^Refused: the assertion is meant to fail/),
);

it.each([
  ['a try with no catch', `for (;;) { try { ${CHECK}; break; } finally {} }`],
  ['the catch of a retry', `for (;;) { try { send(); break; } catch { ${CHECK}; } }`],
  ['a try outside any loop', `function check() { try { return ${CHECK}; } catch {} }`],
])('edits an assertion in %s', (_, source) =>
  expect(update(source)).toBe(source.replace('auto(1)', 'auto(2)')),
);
