import { capture, containing, containingInOrder, dontCare, partial, unordered } from 'kobold-matchers';
import { clients, closeClients } from './support/clients.js';
import { accepts, failsBothWays, refuses } from './support/outcomes.js';
import { routes, useServer } from './support/server.js';

const type = 'text/event-stream';
const stream = (text, label = type) => new Response(text, { headers: { 'content-type': label } });
const TEXT = ': hi\n\nevent: start\nid: 1\ndata: {"n":1,"word":"é"}\n\ndata: 2\n\nretry: 5\ndata: [DONE]\n\n';
const [START, TWO, DONE] = [
  { event: 'start', id: '1', data: { n: 1, word: 'é' } },
  { data: 2 },
  { data: '[DONE]' },
];
const server = useServer();
afterAll(closeClients);

describe('a finished event stream under body', () => {
  it.each<[string, unknown]>([
    ['all its events', [START, TWO, DONE]],
    ['a number for an id, and a string for data', [{ ...START, id: 1 }, { data: '2' }, DONE]],
    ['partial', partial([{ data: { n: 1 } }, {}, DONE])],
    ['unordered', unordered([DONE, { data: '2' }, { ...START, id: 1 }])],
    ['containing', containing([partial({ id: 1 }), { data: dontCare.string(/^2$/) }])],
    ['containingInOrder', containingInOrder([{ data: '2' }, DONE])],
    ['a choice for one event', [START, dontCare.oneOf({ data: '2' }, DONE), dontCare]],
    ['a choice of lists', dontCare.oneOf([], [START, { data: '2' }, DONE])],
    ["the runner's matchers", expect.arrayContaining([expect.objectContaining({ event: 'start' }), DONE])],
  ])('matches %s', (_, body) => accepts(stream(TEXT), { body }));

  it.each<[string, unknown, string]>([
    ['one event more', [START, TWO], 'body[2]'],
    ['one event fewer', [START, TWO, DONE, DONE], 'body[3]'],
    ['any event', [], 'body'],
    ['a key that was sent', [{ event: 'start', data: START.data }, TWO, DONE], 'body[0].id: unexpected key'],
    ['a key that was not', [START, { event: 'message', data: 2 }, DONE], 'body[1].event: missing key'],
    ['other data', [START, { data: 3 }, DONE], 'body[1].data\n  - 3\n  + 2'],
    ['another order', containingInOrder([DONE, TWO]), 'body'],
    ['a forbidden text', dontCare.not(containing([{ data: '2' }])), 'body'],
    ['a forbidden id', dontCare.not(containing([partial({ id: 1 })])), 'body'],
  ])('differs by %s', async (_, body, text) => expect(await refuses(stream(TEXT), { body })).toContain(text));

  it('takes options and captures, and is still text for a string', async () => {
    const n = capture(dontCare.number());
    await accepts(stream(TEXT), { body: [{ id: n, data: { n } }, {}, {}] }, { hash: 'existing' });
    expect(n.value).toBe(1);
    await accepts(stream(TEXT), { body: [DONE, TWO, START] }, { ordered: false });
    await accepts(stream(TEXT), { body: [{ event: 'start' }, {}, {}] }, { ignore: ['*.data', '*.id'] });
    for (const body of [TEXT, /DONE/]) await accepts(stream(TEXT), { body });
  });

  it('is empty without events, but not if it is other text', async () => {
    for (const text of ['', ': ping\r\n\r\nretry: 5\r\n\r\n']) await accepts(stream(text), { body: [] });
    for (const text of ['Bad Gateway', '<p>\nno\n</p>', 'error: no\n\n'])
      expect(await refuses(stream(text), { body: [] })).toContain('the body is neither events nor JSON');
    await refuses(stream('{"error":"no"}'), { body: [] });
    await accepts(stream('[1]'), { body: [1] });
  });

  it('cannot be judged before it has ended', () =>
    failsBothWays(
      stream(new ReadableStream({ start: (open) => open.enqueue(Buffer.from(TEXT)) })),
      { body: [START, TWO, DONE] },
      'For an endless stream, match `events`',
      { bodyTimeout: 30 },
    ));
});

describe.each(['charset=ISO-8859-1', 'charset=utf-16', 'charset=unknown'])('labelled %s', (charset) => {
  it.each(['fetch', 'node:http', 'axios', 'got', 'Playwright', 'Fastify inject', 'openSession'])(
    'is UTF-8 through %s',
    async (name) => {
      routes['/labelled'] = [200, { 'content-type': `${type}; ${charset}` }, TEXT];
      const response = await clients[name](server.url, '/labelled', 'GET');
      await accepts(response, { events: [START], body: [START, TWO, DONE], text: TEXT });
      expect(await refuses(response, { events: [{ data: { n: 1, word: 'Ã©' } }] })).toContain('+ "é"');
    },
  );
});

it('reads a byte that is not UTF-8 as U+FFFD, as a browser does', () =>
  accepts(stream(Buffer.from('data: é\n\n', 'latin1'), `${type}; charset=latin1`), {
    events: [{ data: '\uFFFD' }],
  }));

describe.each(['\n', '\r\n', '\r'])('with the line end %j, the report explains', (end) => {
  const print = (text) => JSON.stringify(text.replaceAll('\n', end));
  const reportsOn = async (text, last) => {
    const response = stream(`data: 1\n\n${text}`.replaceAll('\n', end));
    await accepts(response, { body: [{ data: 1 }] });
    const expectations = [
      { events: [{}, last] },
      { events: containing([last]) },
      { body: [{ data: 1 }, last] },
    ];
    return Promise.all(expectations.map((expected) => refuses(response, expected)));
  };

  it.each(['data: [DONE]', 'data: [DONE]\n'])('the unfinished event %j', async (text) => {
    for (const report of await reportsOn(text, DONE))
      expect(report).toContain(`The last text, ${print(text)}, is no event, since no blank line follows it.`);
  });

  it('an event without data', async () => {
    for (const report of await reportsOn('event: done\n\n', { event: 'done' }))
      expect(report).toContain('"event: done" is no event, since it has no "data:" line.');
  });

  it('nothing of comments', async () => {
    for (const report of await reportsOn(': bye\n', DONE)) expect(report).not.toContain('is no event');
  });
});

it('withholds a secret in the text that is no event', async () => {
  const report = await refuses(stream('data: 1\n\ndata: {"apiKey":"hunter22"}'), { events: [{}, {}] });
  expect(report).toContain('is no event');
  expect(report).not.toContain('hunter22');
});

describe('events under body, read for the pattern that they meet', () => {
  const one = () => stream('id: 1\ndata: 42\n\n');

  it("in a runner's matcher for lists", async () => {
    await accepts(one(), { body: expect.arrayContaining([{ id: 1, data: '42' }]) });
    await accepts(one(), { body: expect.arrayContaining([{ id: '1', data: 42 }]) });
    await refuses(one(), { body: expect.arrayContaining([{ id: 1, data: '43' }]) });
    await refuses(one(), { body: expect.not.arrayContaining([{ id: 1, data: '42' }]) });
  });

  it.each([[[{ id: 1, data: /42/ }]], [containing([{ id: 1, data: /42/ }])]])(
    'with a bare RegExp: %#',
    async (body) => {
      await expect(expect(one()).not.toMatchResponse({ body })).rejects.toThrow(
        'Write dontCare.string(regexp)',
      );
    },
  );

  it('without the lines that are no field of an event', async () => {
    await accepts(stream('ts: 1\ndatum: 2\ndata\nx\ndata: a\nid\n\n'), { body: [partial({ data: '\na' })] });
  });
});
