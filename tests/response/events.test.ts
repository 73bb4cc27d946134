import { once } from 'node:events';
import { constants, gzipSync } from 'node:zlib';
import axios from 'axios';
import fc from 'fast-check';
import { capture, containing, dontCare, partial, unordered } from 'kobold-matchers';
import { openSession } from 'kobold-matchers/http';
import nodeFetch2 from 'node-fetch2';
import { clients } from './support/clients.js';
import { accepts, failsBothWays, isMisuse, messageOf, refuses } from './support/outcomes.js';
import { useServer } from './support/server.js';

const TEXT =
  ': hello\n\nevent: start\nid: 1\ndata: {"n":1,"word":"é😀"}\n\ndata: two\ndata: lines\n\nretry: 5\ndata: [DONE]\n\n';
const EVENTS = [
  { event: 'start', id: 1, data: { n: 1, word: 'é😀' } },
  { event: 'message', data: 'two\nlines' },
  { data: '[DONE]' },
];

let last;
function endless(req, res) {
  last = { res, closed: once(res, 'close') };
  const isZipped = req.url === '/gzip';
  res.writeHead(200, {
    'content-type': 'text/event-stream',
    ...(isZipped && { 'content-encoding': 'gzip' }),
  });
  res.write(isZipped ? gzipSync(TEXT, { finishFlush: constants.Z_SYNC_FLUSH }) : TEXT);
}
const server = useServer(endless);
/** A stream that gives these chunks and then stalls. */
const stalling = (...chunks) =>
  new Response(
    new ReadableStream({ start: (stream) => chunks.forEach((chunk) => stream.enqueue(Buffer.from(chunk))) }),
  );
const soon = { bodyTimeout: 50 };

const streaming = {
  ...clients,
  'node-fetch 2': (base, path) => nodeFetch2(base + path),
  'axios over fetch': (base, path) => axios(base + path, { adapter: 'fetch', responseType: 'stream' }),
};
describe.each([
  'fetch',
  'ky',
  'undici.request',
  'node:http',
  'node-fetch',
  'node-fetch 2',
  'axios with a stream',
  'axios over fetch',
])('%s', (name) => {
  it.each(['/', '/gzip'])('judges the endless stream %s, and closes it', async (path) => {
    const response = await streaming[name](server.url, path, 'GET');
    await accepts(response, { status: 200, events: EVENTS });
    await last.closed;
    expect(await refuses(response, { events: [{ data: partial({ n: 2 }) }] })).toContain(
      'events[0].data.n\n  - 2\n  + 1',
    );
    await failsBothWays(
      response,
      { events: [...EVENTS, {}] },
      'the stream was closed once its events had been judged',
    );
  });

  it('closes a stream that stalls', async () => {
    const response = await streaming[name](server.url, '/', 'GET');
    expect(
      await messageOf(expect(response).toMatchResponse({ events: containing([{ event: 'end' }]) }, soon)),
    ).toContain('did not end within bodyTimeout');
    await last.closed;
  });
});

it('gives one verdict wherever the chunks end, with any line ends', () =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom('\n', '\r', '\r\n'),
      fc.array(fc.nat(130), { size: 'large' }),
      async (end, cuts) => {
        const bytes = Buffer.from(`\uFEFF${TEXT.replaceAll('\n', end)}`);
        const ends = [0, ...cuts.sort((a, b) => a - b), bytes.length];
        const chunks = ends.slice(1).map((to, index) => bytes.subarray(ends[index], to));
        await accepts(stalling(...chunks, Buffer.from('data: é').subarray(0, -1)), { events: EVENTS });
      },
    ),
    { seed: 20_261_220, numRuns: 40 },
  ));

it('fails at the first event that differs, without waiting for the others', async () => {
  const message = await refuses(stalling(TEXT), { events: [{ event: 'begin' }, {}, {}, {}] });
  expect(message).toContain(
    '1 difference (- expected, + received)\n\nevents[0].event\n  - "begin"\n  + "start"',
  );
});

it('lists the events that came before a stall, without their secrets', async () => {
  const text = 'event: a\ndata: {"apiKey":"hunter22"}\n\ndata: b\n\ndata: cut';
  const message = await messageOf(expect(stalling(text)).not.toMatchResponse({ events: [{}, {}, {}] }, soon));
  expect(message).toContain('events cannot be judged: the body did not end within bodyTimeout (50 ms)');
  expect(message).toMatch(
    /2 events came:\n {2}{ "event": "a", .*\n {2}{ "event": "message", "data": "b" }\n/,
  );
  expect(message).toContain('The last text, "data: cut", is no event');
  expect(message).not.toContain('hunter22');
  await failsBothWays(
    stalling('data: 1\n'),
    { events: [{}] },
    'No whole event came, only "data: 1\\n".',
    soon,
  );
});

it('misses an event that a finished stream lacks, and leaves that stream readable', async () => {
  const response = new Response('data: 1\n\ndata: 2\n');
  await accepts(response, { events: [{ data: 1 }], text: /2/ });
  await accepts(response, { events: [{ data: 1 }] });
  expect(await refuses(response, { events: [{ data: 1 }, { data: 2 }] })).toContain('missing');
  expect(await response.text()).toContain('data: 2');
  expect(await refuses(Response.json({ error: 'no' }), { events: [{}] })).toContain(
    'The body: {"error":"no"}',
  );
});

it('waits for each event of containing, and takes the first ones of unordered', async () => {
  const text = 'data: 1\n\ndata: 2\n\ndata: 3\n\n';
  await accepts(stalling(text), { events: containing([{ data: dontCare.number() }, { data: 1 }]) });
  await accepts(stalling(text), { events: unordered([{ data: 2 }, { data: 1 }]) });
  await refuses(stalling(text), { events: unordered([{ data: 3 }, { data: 1 }]) });
  await refuses(new Response(text), { events: containing([{ data: 1 }, { data: 1 }]) });
});

it('reads data as its pattern asks, with the options and captures', async () => {
  const response = new Response('id: 7\ndata: {"id":7,"at":1}\n\ndata: 1\n\n');
  const id = capture(dontCare.number());
  await accepts(response, { events: [{ id, data: { id } }, { data: '1' }] }, { ignore: ['data.at'] });
  expect(id.value).toBe(7);
  await accepts(response, {
    events: partial([{ data: { at: 1 } }, { data: dontCare.oneOf('1', { a: 1 }) }]),
  });
  await accepts(response, { events: [{ data: /"at"/ }, { id: dontCare.absent() }] });
  expect(await refuses(response, { events: [{ data: { id: 7 } }] })).toContain('events[0].data.at');
});

it('stops an endless flow at maxBodyBytes', async () => {
  const flow = new Response(
    new ReadableStream({ pull: (stream) => stream.enqueue(Buffer.from('data: 1\n\n')) }),
  );
  const message = await messageOf(
    expect(flow).toMatchResponse({ events: containing([{ data: 2 }]) }, { maxBodyBytes: 900 }),
  );
  expect(message).toMatch(/larger than maxBodyBytes[^]*101 events came:[^]*\.\.\. 93 more/);
});

it.each([
  [[], '"events" is empty'],
  [{ data: 1 }, '"events" must be a list of events'],
  [['a'], 'An event must be a plain object'],
  [[{ type: 'a' }], '"type"'],
  [[{ data: undefined }], 'would check nothing'],
])('refuses %j', (events, text) => isMisuse(new Response(''), { events }, text));

describe("a session's stream", () => {
  it('stays open between matches, until the session closes', async () => {
    const user = openSession(endless);
    const response = await user.get('/', { stream: true, expected: { status: 200 } });
    await accepts(response, { events: EVENTS });
    last.res.write('data: later\n\n');
    await accepts(response, { events: containing([{ data: 'later' }]) });
    expect(() => response.body).toThrow('This response is a stream');
    await user.close();
    await last.closed;
    await failsBothWays(response, { events: containing([{ data: 1 }]) }, 'its session was closed');
  });

  it('can be matched as a whole once it ends', async () => {
    const response = await openSession(endless).get('/', { stream: true });
    last.res.end('end');
    await accepts(response, { body: `${TEXT}end` });
  });

  it('is implied by expected events, and is then closed', async () => {
    const user = openSession(endless);
    await user.get('/', { expected: { events: EVENTS } });
    await last.closed;
    expect(await messageOf(user.get('/', { expected: { events: [{ id: 2 }] } }))).toContain(
      'events[0].id\n  - 2\n  + 1',
    );
  });

  it('is suggested for an endless response, as flushing is for a compressed one', async () => {
    const user = openSession(endless);
    expect(await messageOf(user.get('/', { compareOptions: { bodyTimeout: 200 } }))).toContain(
      'give a session `stream: true`',
    );
    const response = await user.get('/gzip', { stream: true });
    await failsBothWays(response, { events: [...EVENTS, {}] }, 'the server may need to flush it', soon);
    await user.close();
  });

  it('ends with its signal', async () => {
    const controller = new AbortController();
    const response = await openSession(endless).get('/', { stream: true, signal: controller.signal });
    controller.abort();
    await last.closed;
    await failsBothWays(response, { text: 'a' }, 'it was aborted');
  });
});
