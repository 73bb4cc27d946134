// Each fixture, with the outcome of each of its tests: `null` for a pass, or a RegExp for the failure's text.
const suite = (path, outcomes) => ({ file: new URL(path, import.meta.url), outcomes });
const own = (name, outcomes) => suite(`fixtures/suites/${name}.js`, outcomes);

/** A failure that holds these texts in this order, and whose stack reaches the test file before the package. */
export function failure(...texts) {
  const escaped = texts.map((text) => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'));
  const inOrder = ['', ...escaped, ''].join('[^]*');
  return new RegExp(String.raw`^(?=${inOrder})((?!kobold-matchers/dist)[^])*suite\d+\.test\.\w+\S*:\d+`);
}
const zip = ['1 difference', 'users[1].zip\n', '- "10030"\n', '+ 10030'];
const notAwaited = (text) => failure(text, 'was not awaited');

export const core = own('core', {
  'a pattern matches': null,
  'rules work in the built-in matchers': null,
  'a stub matches': null,
  'a change is seen': null,
  'misuse throws under .not': null,
  'one field differs': failure('expect(received).toDeepMatch(expected)', ...zip),
  'lines differ': failure('text', '- ', 'two', '+ ', '2'),
  'a match under .not': failure('not.toDeepMatch', 'The value matches, but must not.'),
  'a stub differs': failure('toMatchResponse', 'status', '201', '404', 'body.error', '+ "gone"'),
});

export const asymmetric = own('asymmetric', {
  'expect.toDeepMatch passes': null,
  'expect.toDeepMatch fails': failure('toDeepMatch'),
});

export const payloads = own('payloads', {
  'every payload matches its copy, in any order': null,
  'every payload with one changed value fails at that path': null,
  'a payload differs': failure('1 difference', 'issue.user.login\n', '- "someone-else"\n', '+ "Codertocat"'),
});

export const live = own('live', {
  'a live response matches': null,
  'a live body differs': failure(
    'toMatchResponse',
    'http://127.0.0.1',
    'body.tags[1]\n',
    '- "us"\n',
    '+ "eu"',
  ),
  'a live status differs': failure('toMatchResponse', 'status', '404', '201'),
});

export const entries = own('entries', {
  'html matches': null,
  'html differs': failure('h1', 'Invoices', 'Orders'),
  'a session keeps cookies': null,
  'a request differs': failure('GET', '/me', 'status', '200', '401'),
  'the helpers work': null,
});

export const fake = own('fake', {
  'the fake catches fetch': null,
  'the fake catches undici': null,
  'the fake catches axios': null,
  'the fake catches a session': null,
  'the fake catches node:http': null,
  'every client reaches the real server afterwards': null,
});

/** Needs the runner's globals. `knowsSender` is whether the runner lets the fake tell concurrent tests apart. */
export const fakeHooks = (knowsSender) =>
  own('fake-hooks', {
    'an earlier block is not faked': null,
    'a block is faked': null,
    'a typo fails its test': /The fake refused GET \/block\/userz/,
    'a fake in a hook or a test is refused, or installed by hand': null,
    'a concurrent test ends first': knowsSender
      ? null
      : /userz[^]*A concurrent test may be the cause.*has a typo/,
    'a concurrent test has a typo': knowsSender ? /The fake refused GET \/concurrent\/userz/ : null,
    'every hook went to the right server': null,
  });

export const dom = own('dom', {
  'equal nodes match': null,
  'unequal nodes never match': null,
  'a node differs': failure('1 difference', 'node', '- ', 'Ada', '+ ', 'Grace'),
});

export const workers = own('workers', {
  'this is a worker': null,
  'a bigint differs': failure('id\n', '- 2n\n', '+ 1n'),
  'a cycle differs': failure('name\n', '- "b"\n', '+ "a"'),
});

export const late = own('late', {
  'ends at once': null,
  'a late first match': null,
  'a late first failure': failure('text', 'two', '2'),
  'a late first response': null,
  'a late first html rule': null,
  'a late first session': null,
  'ends at once too': null,
  'a late first call of the fake': null,
});

export const reset = own('reset', {
  'a rule from before a reset works after it': null,
  'a failure after a reset, with its libraries mocked': failure('text', 'two', '2'),
});

export const automock = own('automock', {
  'modules are mocked': null,
  'a match under automock': null,
  'a failure under automock': failure(...zip),
  'a response under automock': failure('toMatchResponse', 'body.id\n', '- 2\n', '+ 1'),
});

export const standalone = own('standalone', {
  'assertDeepCompare passes': null,
  'assertDeepCompare fails': failure('AssertionError', ...zip),
  'the other entries work': null,
});

export const inPlaywright = own('playwright', {
  'a pattern matches': null,
  'one field differs': failure('toDeepMatch', ...zip),
  "Playwright's response matches": null,
  "Playwright's response differs": failure('toMatchResponse', 'body.real\n', '- 2\n', '+ true'),
});

export const forgotten = suite('../package/fixtures/unawaited/forgotten.case.cjs', {
  'forgotten, failing': notAwaited('"sequential"'),
  'the next test': null,
  'forgotten, passing': null,
  'forgotten, failing under .not': notAwaited('not.toMatchResponse'),
  'forgotten toChange': notAwaited('did not change'),
  'awaited and caught': null,
  'awaited later': null,
  'awaited, failing': /^(?![^]*was not awaited)[^]*- "b"/,
});

const undecided = /was not awaited, so its result is unknown[^]*suite\d+\.test\.\w+:\d+/;

/** With no hook to wait in, every match that is not awaited fails, whatever its verdict. */
export const forgottenWithoutHooks = {
  ...forgotten,
  outcomes: {
    ...forgotten.outcomes,
    'forgotten, failing': undecided,
    'forgotten, passing': undecided,
    'forgotten, failing under .not': undecided,
    'forgotten toChange': undecided,
  },
};

export const alone = own('alone', {
  'a concurrent test that runs alone forgets': notAwaited('stayed "alone"'),
});

export const concurrent = suite('../package/fixtures/unawaited/concurrent.case.cjs', {
  'concurrent, ends first': null,
  'concurrent, forgets a': notAwaited('stayed "a"'),
  'concurrent, forgets b': notAwaited('stayed "b"'),
  'concurrent, ends last': null,
});

const withOutcomes = ({ file, outcomes }, failures) => ({ file, outcomes: { ...outcomes, ...failures } });

export const inBun = [
  own('bun', {
    ...Object.fromEntries(
      [
        "Bun's matchers give both verdicts in a pattern",
        "Bun's matchers are readable in a report",
        "Bun's matchers keep their verdicts in toEqual",
        "Bun's matchers pair up in an unordered list",
        'a container reports the path inside it',
        'an async matcher in a pattern is refused',
        "rules give both verdicts in Bun's matchers",
        'a Buffer equals a Uint8Array',
        'an equality tester is asked',
        'async matchers give both verdicts',
        'an error in an async matcher is passed on',
        'a session reaches a fetch handler and a Bun server',
        'concurrent, awaits a request',
        "a list of codings is undone once, whether or not Bun's fetch did",
      ].map((title) => [title, null]),
    ),
    'a forgotten request': /status[^]*was not awaited/,
    'concurrent, forgets a request': /status[^]*was not awaited/,
    'a forgotten match that throws': /probe broke/,
  }),
  // Bun drops the frame of a tail call, and with it the user's line of a request.
  withOutcomes(entries, { 'a request differs': /GET \S+\/me answered 401[^]*- 200/ }),
  // Bun itself waits for a matcher that nobody awaits, and adds no remark to its failure.
  withOutcomes(forgotten, {
    'forgotten, failing': failure('"sequential"'),
    'forgotten, failing under .not': failure('not.toMatchResponse'),
    'forgotten toChange': failure('did not change'),
  }),
  concurrent,
];

export const bunWithoutEntry = own('bun-no-entry', {
  'rules need no entry': null,
  'the fake refuses Bun': null,
  "Bun's matchers ask for the entry": null,
});
