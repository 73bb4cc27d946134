import { jestArgs, root, vitestArgs } from '../support.js';
import { IMPORTS, makeProject } from './project.js';

/** Rows of `[name, source, result]`, where a result is the text for `auto(...)` or a RegExp for a refusal. */
function siteTable(rows, prelude, packages, updateIn) {
  let project, result;
  const fileOf = (source) => `${IMPORTS}${prelude}\n${source}\n`;
  beforeAll(() => {
    project = makeProject(
      Object.fromEntries(rows.map(([, source], index) => [`${index}.test.mjs`, fileOf(source)])),
      packages,
    );
    result = updateIn(project);
  });
  rows.forEach(([name, source, after], index) =>
    it(name, () => {
      const isRefused = after instanceof RegExp;
      expect(result.refusals.filter((text) => text.startsWith(`${index}.test.mjs:`))).toEqual(
        isRefused ? [expect.stringMatching(after)] : [],
      );
      expect(project.read(`${index}.test.mjs`)).toBe(
        fileOf(typeof after === 'string' ? source.replace(/auto\([^()]*\)/, () => after) : source),
      );
    }),
  );
  it('shows no credential', () => expect(result.output).not.toContain('hunter2'));
}

describe('a site that runs more than once', () => {
  const each = (values, pattern = '') =>
    `for (const value of ${values}) test(() => match(auto(${pattern}), value));`;
  siteTable(
    [
      ['with one value', each('[1, 1]'), 'auto(1)'],
      ['with new ids', each('[randomUUID(), randomUUID()]'), 'auto(dontCare.uuid())'],
      ['with other values', each('[1, 2]'), /the values disagree/],
      [
        'with other values beside new ids',
        each("['a', 'b'].map((name) => [name, randomUUID()])"),
        /the values disagree/,
      ],
      ['with two fixed orders', each('[[1, 2], [2, 1]]'), /the values disagree/],
      ['of which one passes', each('[1, 2]', '1'), /the values disagree/],
      [
        'in the first run only',
        'if (run === 1) test(() => match(auto(), 1));',
        /it ran only in the first of the two runs/,
      ],
      [
        'as a shared constant',
        'const marker = auto();\ntest(() => match(marker, 1));\ntest(() => match(marker, 2));',
        /the values disagree/,
      ],
      [
        'under a name that hides it',
        'const a = auto;\ntest(() => match(a(), 1));',
        /leads to no call of auto\(\)/,
      ],
      [
        'with a pattern that was changed later',
        'const first = { a: 1 };\ntest(() => match(auto(Object.assign(first, { a: 2 })), { a: 3 }));',
        /no literal/,
      ],
    ],
    '',
    [],
    (project) => project.update('--yes'),
  );
});

describe("a response's body", () => {
  const response = (init, expected) => `test(() => assertResponse(${init},\n  ${expected}));`;
  siteTable(
    [
      [
        'JSON with a large integer',
        response(`new Response('[9007199254740993]', json)`, '{ body: auto() }'),
        'auto([9007199254740993n])',
      ],
      ['text', response("new Response('hi')", '{ payload: auto() }'), "auto('hi')"],
      [
        'bytes',
        response('new Response(Uint8Array.of(255))', '{ body: auto() }'),
        'auto(new Uint8Array([255]))',
      ],
      ['none', response('new Response(null, { status: 204 })', '{ body: auto() }'), "auto('')"],
      [
        'a table',
        response("new Response('a\\n1', { headers: { 'content-type': 'text/csv' } })", '{ body: auto([]) }'),
        "auto([{ a: '1' }])",
      ],
      [
        'with a cookie of the response in it',
        response(
          `Response.json({ a: secret }, { headers: { 'set-cookie': 'sid=' + secret } })`,
          '{ body: auto() }',
        ),
        'auto({ a: dontCare.string() })',
      ],
      [
        'with a credential for a literal',
        response('Response.json({ token: secret })', "{ body: auto({ token: 'old' }) }"),
        /the new value is a credential/,
      ],
      [
        'of a server error, with no status expected',
        response('Response.json(1, { status: 500 })', '{ body: auto() }'),
        /has the status 500. If that is right, expect it/,
      ],
      [
        'of an error in place of data',
        response('Response.json(1, { status: 401 })', '{ body: auto(2) }'),
        /has the status 401/,
      ],
      [
        'of an error that is expected',
        response('Response.json(1, { status: 500 })', '{ status: 500, body: auto() }'),
        'auto(1)',
      ],
      [
        'under another status',
        response('Response.json({ a: 1 }, { status: 500 })', '{ status: 200, body: auto() }'),
        /the response's status did not match/,
      ],
      [
        'under another header',
        response('Response.json(2)', "{ headers: { etag: 'a' }, body: auto(1) }"),
        /the response's headers did not match/,
      ],
      [
        'that is no JSON',
        response("new Response('<p>', json)", '{ body: auto() }'),
        /the response's body cannot be judged/,
      ],
      [
        'that is a page where JSON was',
        response("new Response('<p>')", '{ body: auto({ a: 1 }) }'),
        /it is no valid JSON/,
      ],
    ],
    "const [json, secret] = [{ headers: { 'content-type': 'application/json' } }, ['hunter', 2].join('')];",
    [],
    (project) => project.update('--yes'),
  );
});

describe('in Vitest', () => {
  siteTable(
    [
      ['.not that holds', "test('a', () => expect(2).not.toDeepMatch(auto(1)));", undefined],
      [
        '.not that fails',
        "test('a', () => expect(1).not.toDeepMatch(auto(1)));",
        /nothing is written under .not/,
      ],
      [
        'an empty one under .not',
        "test('a', () => expect(Response.json(1)).not.toMatchResponse({ body: auto() }));",
        /nothing is written under .not/,
      ],
      [
        'expect.poll that passes in the end',
        "test('a', () => expect.poll(() => ++n, soon).toDeepMatch(auto(2)));",
        undefined,
      ],
      [
        'expect.poll that does not',
        "test('a', () => expect.poll(() => 1, soon).toDeepMatch(auto()));",
        /tried until it passes/,
      ],
      [
        'waitFor that passes in the end',
        "test('a', () => vi.waitFor(() => expect(++n).toDeepMatch(auto(2)), soon));",
        undefined,
      ],
      [
        'waitFor with an async callback',
        "test('a', () => vi.waitFor(async () => expect(await 1).toDeepMatch(auto(2)), soon));",
        /tried until it passes/,
      ],
      [
        'an async waitFor that passes in the end',
        "test('a', () => vi.waitFor(async () => expect(await ++n).toDeepMatch(auto(2)), soon));",
        undefined,
      ],
      [
        'an async function behind a wrapper of waitFor',
        "const check = async () => expect(await ++n).toDeepMatch(auto(2));\nconst soonOrLater = (job) => vi.waitFor(job, soon);\ntest('a', () => soonOrLater(check));",
        undefined,
      ],
      [
        'after a waitFor',
        "test('a', async () => {\n  await vi.waitFor(async () => {});\n  expect(2).toDeepMatch(auto(1));\n});",
        'auto(2)',
      ],
      [
        "a function that only another library's waitFor calls",
        "const waitFor = (job) => job();\nasync function check() {\n  expect(await 1).toDeepMatch(auto(2));\n}\ntest('a', () => waitFor(() => check()));",
        /tried until it passes/,
      ],
      [
        'a loop that tries again',
        "test('a', () => {\n  for (;;) {\n    try {\n      return expect(++n).toDeepMatch(auto(2));\n    } catch {}\n  }\n});",
        /tried until it passes/,
      ],
      [
        'a try that is no retry',
        "test('a', () => {\n  for (const n of [2]) {\n    try {\n      expect(n).toDeepMatch(auto(1));\n    } catch {}\n  }\n});",
        'auto(2)',
      ],
      [
        'a function that is meant to reject',
        "const bad = async () => match(auto(1), await 2);\ntest('a', () => expect(bad()).rejects.toThrow());",
        /is meant to fail/,
      ],
      [
        'a helper that also rejects for another cause',
        "const get = async (row) => match(auto(1), row.n);\ntest('a', () => get({ n: 2 }));\ntest('b', () => expect(get()).rejects.toThrow());",
        'auto(2)',
      ],
      ['toThrow', "test('a', () => expect(() => match(auto(1), 2)).toThrow());", /is meant to fail/],
      ['.rejects', "test('a', () => expect(Promise.reject(2)).rejects.toDeepMatch(auto(1)));", 'auto(2)'],
      ['expect.soft', "test('a', () => expect.soft(2).toDeepMatch(auto(1)));", 'auto(2)'],
      [
        'fake timers',
        "test('a', () => expect(vi.useFakeTimers({ now: 0 }) && new Date().toJSON()).toDeepMatch(auto()));",
        "auto('1970-01-01T00:00:00.000Z')",
      ],
    ],
    `import { expect, test, vi } from 'vitest';\nimport 'kobold-matchers/vitest';\nlet n = 0;\nconst soon = { interval: 1, timeout: 500 };`,
    ['vitest'],
    (project) =>
      project.cli(
        'update',
        '--yes',
        '--',
        process.execPath,
        `${root}node_modules/vitest/vitest.mjs`,
        'run',
        '--no-isolate',
      ),
  );
});

it('lets a test go on past a mismatch, with its captures set, so one run reaches every site', () => {
  const source = (a, b) =>
    `${IMPORTS}const id = capture();\nmatch(auto({ id, n: ${a} }), { id: 7, n: 2 });\nmatch(auto(${b}), id.value);\n`;
  const project = makeProject({ 'a.test.mjs': source(1, '') });
  expect(project.update('--yes', '--once').status).toBe(0);
  expect(project.read('a.test.mjs')).toBe(source(2, 7));
});

describe.each([
  [
    'Jest',
    'cjs',
    "const { auto } = require('kobold-matchers');\njest.retryTimes(2);",
    'failing',
    jestArgs({ setupFilesAfterEnv: ['kobold-matchers/jest'] }),
  ],
  [
    'Vitest',
    'mjs',
    "import { auto } from 'kobold-matchers';\nimport 'kobold-matchers/vitest';",
    'fails',
    [...vitestArgs(), '--globals', '--retry=2'],
  ],
])('with retries in %s', (_, extension, header, fails, args) => {
  it('edits only what is wrong in every attempt, and nothing that is meant to fail', () => {
    const source = (stale, empty) => `${header}
let [a, b] = [0, 0];
test('settles', () => expect(++a).toDeepMatch(auto(2)));
test('stale', () => expect(2).toDeepMatch(auto(${stale})));
test('empty', () => expect(2).toDeepMatch(auto(${empty})));
test('drifts', () => expect(++b).toDeepMatch(auto(0)));
const knownBug = () => expect(11).toDeepMatch(auto(12));
test.${fails}('known bug', knownBug);
`;
    const name = `a.test.${extension}`;
    const project = makeProject({ [name]: source(1, '') });
    const { refusals } = project.cli('update', '--yes', '--', process.execPath, ...args);
    expect(project.read(name)).toBe(source(2, 2));
    expect(refusals).toEqual([expect.stringMatching(/:7:.* a retry .* the values disagree/)]);
  });
});
