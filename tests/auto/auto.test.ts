import {
  assertDeepCompare,
  assertResponse,
  auto,
  capture,
  compare,
  createResponseStub,
  dontCare,
  partial,
  unordered,
} from 'kobold-matchers';
import { openSession } from 'kobold-matchers/http';
import { accepts, messageOf, refuses } from '../response/support/outcomes.js';
import { expectTypeError, failureOf, lines } from '../support/reports.js';

const COMMAND = 'npx kobold-matchers update';

describe('with a pattern', () => {
  it('matches as the pattern does, with options and captures', () => {
    const id = capture();
    expect({ id: 7, tags: [1, 2] }).toDeepMatch(auto({ id, tags: unordered([2, 1]) }));
    expect(id.value).toBe(7);
    expect({ a: 1, b: 2 }).toDeepMatch(auto({ a: 1 }), { hash: 'existing' });
    expect({ a: 1, b: 2 }).not.toDeepMatch(auto({ a: 1 }));
    expect(undefined).toDeepMatch(auto(undefined));
    expect(failureOf(() => expect(1).not.toDeepMatch(auto(1)))).toContain('The value matches, but must not.');
  });

  it("fails with the pattern's report, and the command", () => {
    const plain = failureOf(() => expect({ n: 2 }).toDeepMatch({ n: 1 }));
    expect(failureOf(() => expect({ n: 2 }).toDeepMatch(auto({ n: 1 })))).toBe(
      `${plain}\n\nIf the new value is right, run: ${COMMAND}`,
    );
  });

  it('says so if the command would refuse the edit', () => {
    expect(failureOf(() => expect({ id: null }).toDeepMatch(auto({ id: dontCare.uuid() })))).toContain(
      `${COMMAND} would refuse this: id: the value does not fit DontCare<uuid>, and a rule is never edited.`,
    );
  });

  it('withholds a credential from its report, also among thousands', () => {
    const rows = Array.from({ length: 5000 }, (_, id) => ({ id, token: `old-${id}-old` }));
    const message = failureOf(() =>
      expect(rows.with(4000, { id: 4000, token: 'hunter2' })).toDeepMatch(auto(rows)),
    );
    expect(message).toContain('received[4000].token');
    expect(message).not.toContain('hunter2');
  });

  it('reports on a value with a getter that throws', () => {
    const actual = Object.defineProperty({ n: 2 }, 'token', { enumerable: true, get: () => JSON.parse('') });
    expect(failureOf(() => expect(actual).toDeepMatch(auto(partial({ n: 1 }))))).toContain('n\n  - 1\n  + 2');
  });

  it('reads a body as the pattern does', async () => {
    await accepts(new Response('{"a":1}'), { body: auto({ a: 1 }) });
    await accepts(new Response('hello'), { body: auto(/ell/) });
    expect(await refuses(Response.json({ a: 2 }), { body: auto({ a: 1 }) })).toMatch(
      /body.a\n {2}- 1\n {2}\+ 2\n\nIf the new value/,
    );
    expect(await refuses(Response.json({ a: 2 }), { status: 201, body: auto({ a: 1 }) })).not.toContain(
      COMMAND,
    );
  });
});

describe('empty', () => {
  it('fails with the literal that it would get, and the command', () => {
    const order = { at: new Date(), total: 12.5, token: 'hunter2' };
    expect(failureOf(() => expect(order).toDeepMatch(auto()))).toBe(
      lines(
        'expect(received).toDeepMatch(expected)',
        '',
        'auto() is empty. From this run it would get:',
        '',
        'auto({ at: dontCare.date(), total: 12.5, token: dontCare.string() })',
        '',
        `To write it, with rules for what differs between two runs, run: ${COMMAND}`,
      ),
    );
  });

  it('fails for undefined, and wherever a response is matched', async () => {
    expect(failureOf(() => assertDeepCompare(auto(), undefined))).toContain('auto(undefined)');
    const expected = { status: 200, body: auto() };
    const api = openSession(() => Response.json([1]));
    for (const job of [
      () => expect(Response.json([1])).toMatchResponse(expected),
      () => assertResponse(Response.json([1]), expected),
      () => api.get('/', { expected }),
    ])
      expect(await messageOf(job)).toContain('it would get:\n\nauto([1])');
    await api.close();
  });

  it('reports on the other parts of a response first', async () => {
    const message = await messageOf(() =>
      assertResponse(Response.json({ error: 'down' }, { status: 500 }), { status: 200, body: auto() }),
    );
    expect(message).toMatch(/1 difference[^]*status[^]*down/);
    expect(message).not.toContain('auto');
  });

  it('says why a value cannot be written, and shortens a long one', () => {
    expect(failureOf(() => assertDeepCompare(auto(), { f() {} }))).toContain(
      'f: a function cannot be written as a literal',
    );
    const rows = Array.from({ length: 100 }, (_, n) => ({ n }));
    expect(failureOf(() => assertDeepCompare(auto(), rows))).toContain('  { n: 58 },\n… and 42 more lines');
  });

  it('does not pass under .not', () => {
    expectTypeError(() => expect(1).not.toDeepMatch(auto()), 'An empty auto() cannot stand under .not');
    expectTypeError(
      () => expect(createResponseStub({ body: 'a' })).not.toMatchResponse({ body: auto() }),
      'cannot stand under .not',
    );
  });
});

it.each([
  ['inside a pattern', () => expect({ a: 1 }).toDeepMatch({ a: auto(1) })],
  ['past the first mismatch, under .not', () => expect({ a: 1, b: 1 }).not.toDeepMatch({ a: 2, b: auto() })],
  ['in a scope', () => partial(auto({}))],
  ['in a rule', () => dontCare.oneOf(1, auto())],
  ['in another', () => auto(auto())],
  ['in toEqual', () => expect(1).toEqual(auto(1))],
  ['in an asymmetric toDeepMatch', () => expect([1]).toEqual([expect.toDeepMatch(auto(1))])],
  [
    'in an asymmetric toMatchResponse',
    () => expect([createResponseStub({ body: 'a' })]).toEqual([expect.toMatchResponse({ body: auto('a') })]),
  ],
  ['in compare', () => compare(auto(1), 1)],
  ['as a status', () => expect(createResponseStub({})).toMatchResponse({ status: auto(200) })],
  ['as a text', () => expect(createResponseStub({})).toMatchResponse({ text: auto() })],
  ['as a header', () => expect(createResponseStub({})).toMatchResponse({ headers: { a: auto() } })],
  ['as a whole expectation', () => expect(createResponseStub({})).toMatchResponse(auto())],
  ['as the headers', () => expect(createResponseStub({})).toMatchResponse({ status: 200, headers: auto() })],
  ['in toChange', () => expect(() => {}).toChange(() => 1, { to: auto() })],
])('is a TypeError %s', (_, job) => expectTypeError(job, 'auto() stands only as the whole pattern'));

it('refuses a second argument, and a call that was left out', () => {
  expectTypeError(() => auto(1, 2), 'auto() takes one pattern, but was given 2.');
  expectTypeError(() => expect(1).not.toDeepMatch(auto), 'auto is in a pattern without being called');
});
