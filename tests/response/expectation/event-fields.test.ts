import { containing, containingInOrder, dontCare, ordered, partial, unordered } from 'kobold-matchers';
import { failureOf, range } from '../../support/reports.js';
import { refuses } from '../support/outcomes.js';
import { hasVerdict, sentAs } from '../support/verdicts.js';

const { oneOf, not } = dontCare;
const streamOf = (events) => sentAs('text/event-stream', events.map((event) => `${event}\n\n`).join(''));

/** Enough other events, as `[text, pattern]`, for the engine's index to sort them by one field. */
const CROWDS = [
  (n) => [`data: word${n}`, { data: `word${n}` }],
  (n) => [`data: 10${n}`, { data: 100 + n }],
  (n) => [`data: {"n":10${n}}`, { data: { n: 100 + n } }],
  (n) => [`data: {"list":[10${n},0]}`, { data: { list: [100 + n, 0] } }],
  (n) => [`data: [10${n},0]`, { data: [100 + n, 0] }],
  (n) => [`id: 10${n}\ndata: z`, { id: 100 + n, data: 'z' }],
  (n) => [`data: 10${n}`, { data: oneOf(`word${n}`, 100 + n) }],
  (n) => [`id: id${n}\ndata: z`, { id: `id${n}`, data: 'z' }],
].map((make) => range(9, make));

/** The verdict on one event must not depend on the rule for the list, or on the events around it. */
async function hasVerdictAnywhere(key, text, pattern, verdict, options?) {
  for (const list of [(one) => one, unordered, containing, containingInOrder])
    await hasVerdict(streamOf([text]), { [key]: list([pattern]) }, verdict, options);
  for (const crowd of CROWDS) {
    const response = streamOf([text, ...crowd.map(([sent]) => sent)]);
    for (const list of [unordered, containing]) {
      const expected = { [key]: list([...crowd.map(([, one]) => one), pattern]) };
      await (verdict ? expect(response) : expect(response).not).toMatchResponse(expected, options);
    }
  }
}

describe.each(['events', 'body'])('an event under %s', (key) => {
  it.each<[string, string, unknown, boolean]>([
    ['a string sees JSON as text', 'data: {"n": 1}', { data: '{"n": 1}' }, true],
    ['a string sees the spelling', 'data: {"n": 1}', { data: '{"n":1}' }, false],
    ['a string sees digits as text', 'data: 7', { data: '7' }, true],
    ['a rule for strings sees digits as text', 'data: 7', { data: dontCare.string(/7/) }, true],
    ['one of some strings sees digits as text', 'data: 7', { data: oneOf('7', '8') }, true],
    ['one of some numbers sees an id as one', 'id: 7\ndata: a', { id: oneOf(7, 8), data: 'a' }, true],
    ['a number sees any spelling', 'data: 7.0', { data: 7 }, true],
    ['a number is not a quoted one', 'data: "7"', { data: 7 }, false],
    ['an object sees JSON', 'data: {"n":1}', { data: { n: 1 } }, true],
    ['an array sees JSON', 'data: [1,2]', { data: [1, 2] }, true],
    ['an array can keep its order', 'data: [1,2]', { data: ordered([2, 1]) }, false],
    ['a scope lifts its order', 'data: [1,2]', unordered({ data: [2, 1] }), true],
    [
      'a scope reaches a list in the data',
      'data: {"list":[1,2]}',
      unordered({ data: { list: [2, 1] } }),
      true,
    ],
    [
      'a rule for an object sees text that is no JSON',
      'data: plain',
      { data: oneOf({ n: 1 }, 'plain') },
      true,
    ],
    ['a string or an object sees an object', 'data: {"n":1}', { data: oneOf('[DONE]', { n: 1 }) }, true],
    ['a string or an object sees digits as text', 'data: 7', { data: oneOf('7', { n: 1 }) }, true],
    ['a string or a number sees a number', 'data: 7', { data: oneOf('none', 7) }, true],
    ['a rule of no shape sees JSON', 'data: 7', { data: dontCare.satisfying((data) => data === 7) }, true],
    ['a number sees an id as one', 'id: 7\ndata: a', { id: 7, data: 'a' }, true],
    ['a rule for a number sees an id as one', 'id: 7\ndata: a', { id: dontCare.number(), data: 'a' }, true],
    ['a string sees an id as text', 'id: 7\ndata: a', { id: '7', data: 'a' }, true],
    ['a number is not an id in another spelling', 'id: 7e0\ndata: a', { id: 7, data: 'a' }, false],
    ['a number is not an absent id', 'data: a', { id: 7, data: 'a' }, false],
    ['a type stays text', 'event: 7\ndata: a', { event: oneOf('7'), data: 'a' }, true],
  ])('%s', (_, text, pattern, verdict) => hasVerdictAnywhere(key, text, pattern, verdict));
});

describe('an event under events', () => {
  it.each<[string, string, unknown, boolean, object?]>([
    ['a RegExp tests the data', 'data: {"n":1}', { data: /"n":1/ }, true],
    ['a RegExp tests the type and the id', 'event: ab\nid: cd\ndata: a', { event: /b/, id: /d/ }, true],
    ['an id is not read as JSON', 'id: true\ndata: a', { id: dontCare.boolean() }, false],
    ['an id that is a JSON object stays text', 'id: {}\ndata: a', { id: not(partial({})), data: 'a' }, true],
    ['a negated object passes text', 'data: plain', { data: not({ n: 1 }) }, true],
    ['the data may be ignored', 'id: 7\ndata: a', { id: 7, data: 'b' }, true, { ignore: ['data'] }],
    ['a field may be ignored', 'data: {"n":1,"m":2}', { data: { n: 5, m: 2 } }, true, { ignore: ['data.n'] }],
    [
      'other fields still count',
      'data: {"n":1,"m":2}',
      { data: { n: 5, m: 3 } },
      false,
      { ignore: ['data.n'] },
    ],
    ['an element may be ignored', 'data: [1,2]', { data: [5, 2] }, true, { ignore: ['data.0'] }],
    [
      'a scope applies beside an ignored field',
      'data: {"list":[1,2],"t":1}',
      { data: unordered({ list: [2, 1], t: 2 }) },
      true,
      { ignore: ['data.t'] },
    ],
    ['an option lifts the order', 'data: [1,2]', { data: [2, 1] }, true, { ordered: false }],
    [
      'both options apply at once',
      'data: {"list":[1,2],"t":1}',
      { data: { list: [2, 1], t: 2 } },
      true,
      { ordered: false, ignore: ['data.t'] },
    ],
  ])('%s', (_, text, pattern, verdict, options = {}) =>
    hasVerdictAnywhere('events', text, pattern, verdict, options),
  );

  it.each<[string, (list: unknown[]) => unknown, boolean]>([
    ['partial() inside unordered()', (list) => unordered(partial(list)), true],
    ['ordered() inside unordered()', (list) => unordered(ordered(list)), false],
  ])('takes its order from the innermost scope that has one: %s', (_, scoped, verdict) =>
    hasVerdict(streamOf(['data: 1', 'data: 2']), { events: scoped([{ data: 2 }, { data: 1 }]) }, verdict),
  );
});

describe('an event under body', () => {
  it('has only the keys that were sent', async () => {
    const response = streamOf(['data: 1', 'id: a\ndata: 2', 'event: e\ndata: 3']);
    const keys = (names) => dontCare.satisfying((event: object) => Object.keys(event).join() === names);
    await hasVerdict(response, { body: [keys('data'), keys('id,data'), keys('event,data')] }, true);
  });

  it('is read for each pattern of a subset, not for the one at its position', async () => {
    const response = streamOf(['data: 1', 'data: 2']);
    await hasVerdict(response, { body: containing([{ data: '2' }, { data: 1 }]) }, true);
    await hasVerdict(response, { body: containingInOrder([{ data: '2' }]) }, true);
  });

  it("is read for a runner's objectContaining", () =>
    hasVerdict(streamOf(['data: 7']), { body: containing([expect.objectContaining({ data: '7' })]) }, true));

  it('refuses a bare RegExp for data that is JSON too', () => {
    const body = containing([{ data: /7/ }]);
    expect(failureOf(() => expect(streamOf(['data: 7'])).not.toMatchResponse({ body }))).toContain(
      'dontCare.string(',
    );
  });

  it('is not matched by a value that is no object', async () => {
    expect(await refuses(streamOf(['data: 1']), { body: containing([1]) })).toContain('1 difference');
  });
});
