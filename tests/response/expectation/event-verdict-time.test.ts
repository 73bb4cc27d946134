import { capture, containing, containingInOrder, dontCare, unordered } from 'kobold-matchers';
import { range } from '../../support/reports.js';
import { messageOf } from '../support/outcomes.js';
import { hasVerdict, sentAs, stalling } from '../support/verdicts.js';

const eventsOf = (...all) => all.map(([event, data]) => `event: ${event}\ndata: ${JSON.stringify(data)}\n\n`);

/** Checks that the match is still waiting when the stream stalls. Under `.not`, an early mismatch would pass. */
async function waits(response, expected) {
  const failure = await messageOf(expect(response).not.toMatchResponse(expected, { bodyTimeout: 30 }));
  expect(failure).toContain('did not end within bodyTimeout');
}

describe('a stream that stalls', () => {
  it('is read once, however it is cut', async () => {
    const response = () => stalling(...eventsOf(['a', 1], ['b', 2]));
    await hasVerdict(response(), { events: [{ event: 'a' }, { event: 'b' }] }, true);
    await waits(response(), { events: containing([{ event: 'a' }, { event: 'a' }]) });
  });

  it('fails at the first event that a list does not have in that place', () =>
    hasVerdict(stalling(...eventsOf(['b', 1])), { events: [{ event: 'a' }, { event: 'b' }] }, false));

  it('fails at the first event that an unordered list does not have', () =>
    hasVerdict(
      stalling(...eventsOf(['c', 1])),
      { events: unordered([{ event: 'a' }, { event: 'b' }]) },
      false,
    ));

  it('is read on while two patterns need the same event', async () => {
    const events = containing([{ event: 'a' }, { data: 1 }, { event: dontCare.oneOf('b', 'c') }]);
    const start = eventsOf(['a', 1], ['b', 2], ['c', 2]);
    await waits(stalling(...start), { events });
    await hasVerdict(stalling(...start, ...eventsOf(['a', 2])), { events }, true);
  });

  it.each([[containing], [containingInOrder]])(
    'passes once patterns that are alike each have an event (%#)',
    (list) =>
      hasVerdict(
        stalling(...eventsOf(['a', 1], ['a', 2])),
        { events: list([{ event: 'a' }, { event: 'a' }]) },
        true,
      ),
  );

  it('is read to its end for a text', () =>
    waits(stalling(...eventsOf(['a', 1])), { events: [{}], text: /a/ }));
});

describe.each([
  ['containing', containing],
  ['containingInOrder', containingInOrder],
])('a capture under %s', (_, list) => {
  it.each<[string, (n: number) => unknown]>([
    ['a number', (n) => n],
    ['a string', (n) => `id${n}`],
    ['an object', (n) => ({ n })],
  ])('waits for two events that agree on %s', async (_, make) => {
    const id = capture();
    const events = list(['a', 'b'].map((event) => ({ event, data: { id } })));
    const sent = (...all) => eventsOf(...all.map(([event, n]) => [event, { id: make(n) }]));
    const start = sent(['a', 1], ['a', 2], ['b', 3]);
    await expect(stalling(...start, ...sent(['b', 2]))).toMatchResponse({ events });
    expect(id.value).toEqual(make(2));
    const other = capture();
    const unmet = list(['a', 'b'].map((event) => ({ event, data: { id: other } })));
    await waits(stalling(...start), { events: unmet });
  });

  it('waits for the value that a header gives it', async () => {
    const id = capture(dontCare.number());
    const response = stalling(...eventsOf(['a', 1], ['a', 7]));
    response.headers.set('x-id', '7');
    await expect(response).toMatchResponse({ headers: { 'x-id': id }, events: list([{ data: id }]) });
    expect(id.value).toBe(7);
  });

  it('waits for a second capture beside one that a header has bound', async () => {
    const [id, key] = [capture(dontCare.number()), capture()];
    const sent = [
      ['a', 1],
      ['a', 2],
      ['a', 3],
      ['a', 4],
      ['b', 4],
    ].map(([event, n]) => [event, { id: 7, key: n }]);
    const response = stalling(...eventsOf(...sent));
    response.headers.set('x-id', '7');
    const events = list(['a', 'b'].map((event) => ({ event, data: { id, key } })));
    await expect(response).toMatchResponse({ headers: { 'x-id': id }, events });
    expect(key.value).toBe(4);
  });

  it('does not wait for a value once the status has failed', async () => {
    const id = capture(dontCare.number());
    const response = stalling(...eventsOf(['a', 1]));
    response.headers.set('x-id', '7');
    await hasVerdict(response, { status: 500, headers: { 'x-id': id }, events: list([{ data: id }]) }, false);
  });

  it('is judged beside a part that cannot be', async () => {
    const redirect = new Response('data: 1\n\n', { status: 302, headers: { location: 'pay' } });
    await hasVerdict(redirect, { redirectTo: '/pay', events: list([{ data: capture() }]) }, 'may or may not');
  });
});

describe('more events than a report can search', () => {
  const response = sentAs('text/event-stream', `${'data: a\n\n'.repeat(200_000)}data: b\n\n`);

  it('still pass at the last one', () =>
    expect(response).toMatchResponse({ events: containing([{ data: 'b' }]) }));

  it.each([
    ['containing', containing],
    ['containingInOrder', containingInOrder],
  ])('fail with the pattern that %s lacks', async (_, list) => {
    const events = list(range(3, (n) => ({ data: 'abc'[n] })));
    expect(await messageOf(() => expect(response).toMatchResponse({ events }))).toContain(
      'pattern 3 of 3 finds no event among 200,001',
    );
  });
});
