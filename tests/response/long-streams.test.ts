import { once } from 'node:events';
import * as zlib from 'node:zlib';
import fc from 'fast-check';
import { capture, compare, containing, containingInOrder, dontCare, unordered } from 'kobold-matchers';
import { openSession } from 'kobold-matchers/http';
import { clients } from './support/clients.js';
import { accepts, failsBothWays, messageOf, refuses } from './support/outcomes.js';
import { useServer } from './support/server.js';
import { createZstdCompress, zstdCompressSync } from './support/zstd.js';

const textOf = (events) =>
  events.map(({ event, data }) => `event: ${event}\ndata: ${JSON.stringify(data)}\n\n`).join('');
const stalling = (text) =>
  new Response(new ReadableStream({ start: (stream) => stream.enqueue(Buffer.from(text)) }));
const deltas = (length) => Array.from({ length }, (_, n) => ({ event: 'delta', data: { n } }));
const DONE = { event: 'done', data: 0 };

describe('containingInOrder as events', () => {
  const text = textOf([...deltas(3), DONE]);

  it('passes as soon as the last one has come', () =>
    accepts(stalling(text), { events: containingInOrder([{ data: { n: 1 } }, { event: 'delta' }, DONE]) }));

  it('fails for another order, or for an event that is needed twice', async () => {
    for (const events of [
      [DONE, { event: 'delta' }],
      [DONE, DONE],
    ]) {
      const report = await refuses(new Response(text), { events: containingInOrder(events) });
      expect(report).toContain('4 events came:');
    }
  });

  it('waits while a later event could still do', async () => {
    const events = containingInOrder([DONE, { event: 'delta' }]);
    const report = await messageOf(
      expect(stalling(text)).not.toMatchResponse({ events }, { bodyTimeout: 30 }),
    );
    expect(report).toContain('did not end within bodyTimeout');
  });
});

it.each([
  ['containing', containing],
  ['containingInOrder', containingInOrder],
])('%s ends an open stream exactly when its events so far match', (_, rule) => {
  const type = fc.constantFrom('a', 'b');
  const sent = fc.array(fc.record({ event: type, data: fc.nat(2) }), { maxLength: 9 });
  const wanted = fc.array(fc.tuple(type, fc.constantFrom(0, 1, 'any', 'x', 'x', 'y', 'not x')), {
    minLength: 1,
    maxLength: 4,
  });
  const property = fc.asyncProperty(sent, wanted, async (events, kinds) => {
    const patterns = () => {
      const [x, y] = [capture(), capture()];
      const rules = { any: dontCare, x, y, 'not x': dontCare.not(x) };
      return rule(kinds.map(([event, kind]) => ({ event, data: rules[kind] ?? kind })));
    };
    const outcomeOf = (length) => {
      try {
        return compare(patterns(), JSON.parse(JSON.stringify(events.slice(0, length)))) === 'match';
      } catch {
        return 'ambiguous';
      }
    };
    const outcome = events.map((_, at) => outcomeOf(at + 1)).find(Boolean);
    fc.pre(outcome !== 'ambiguous');
    if (outcome) await expect(stalling(textOf(events))).toMatchResponse({ events: patterns() });
    else await messageOf(expect(new Response(textOf(events))).toMatchResponse({ events: patterns() }));
  });
  return fc.assert(property, { seed: 20_261_224, numRuns: Number(process.env.RUNS ?? 200) });
});

describe('the work for ten times the events', () => {
  let checks = 0;
  const counted = (value) => dontCare.satisfying((actual) => (checks++, actual === value));
  const numbered = (length) => deltas(length).map(({ data }) => ({ event: counted('delta'), data }));

  it.each<[string, (length: number) => unknown]>([
    ['containing', () => containing([{ event: counted('delta') }, { event: counted('done') }])],
    ['containingInOrder', () => containingInOrder([{ event: counted('delta') }, { event: counted('done') }])],
    ['containing each', (length) => containing(numbered(length).reverse())],
    ['unordered', (length) => unordered(numbered(length).reverse())],
  ])('is at most 15 times as much under %s', async (_, eventsFor) => {
    const workFor = async (length) => {
      checks = 0;
      await expect(stalling(textOf([...deltas(length), DONE]))).toMatchResponse({
        events: eventsFor(length),
      });
      return checks;
    };
    expect(await workFor(2000)).toBeLessThanOrEqual(15 * (await workFor(200)));
  });
});

describe('a compressed stream that is flushed event by event', () => {
  const flushing = (create) => async (res, texts) => {
    const compressor = create();
    compressor.pipe(res, { end: false });
    for (const text of texts) {
      compressor.write(text);
      await new Promise((resolve) => compressor.flush(resolve));
    }
  };
  const apart = (compress) => async (res, texts) => {
    for (const text of texts) await new Promise((resolve) => res.write(compress(text), resolve));
  };
  const senders = {
    gzip: ['gzip', flushing(zlib.createGzip)],
    deflate: ['deflate', flushing(zlib.createDeflate)],
    'raw deflate': ['deflate', flushing(zlib.createDeflateRaw)],
    Brotli: ['br', flushing(zlib.createBrotliCompress)],
    'gzip members': ['gzip', apart(zlib.gzipSync)],
    'two codings': ['gzip, gzip', apart((text) => zlib.gzipSync(zlib.gzipSync(text)))],
    ...(createZstdCompress && {
      zstd: ['zstd', flushing(createZstdCompress)],
      'zstd frames': ['zstd', apart(zstdCompressSync)],
    }),
    broken: ['gzip', apart((text) => text)],
  };
  const events = [...deltas(50), DONE];
  let closed;
  const server = useServer((req, res) => {
    const [coding, send] = senders[decodeURIComponent(req.url!.slice(1))];
    closed = once(res, 'close');
    res.writeHead(200, { 'content-type': 'text/event-stream', 'content-encoding': coding });
    void send(
      res,
      events.map((event) => textOf([event])),
    );
  });

  it.each(Object.keys(senders).slice(0, -1))('is read as %s', async (name) => {
    const path = `/${encodeURIComponent(name)}`;
    const session = openSession(server.url);
    for (const send of [
      () => clients['node:http'](server.url, path, 'GET'),
      () => session.get(path, { stream: true }),
    ]) {
      const response = await send();
      await accepts(response, { events });
      expect(await refuses(response, { events: [events[0], DONE] })).toContain('events[1].event');
    }
    await session.close();
    await closed;
  });

  it('cannot be judged if it lacks its coding', async () =>
    failsBothWays(
      await clients['node:http'](server.url, '/broken', 'GET'),
      { events },
      'cannot be decompressed',
    ));

  it('stops at maxBodyBytes', async () =>
    failsBothWays(
      await clients['node:http'](server.url, '/gzip', 'GET'),
      { events },
      'larger than maxBodyBytes',
      {
        maxBodyBytes: 500,
      },
    ));

  it('is read as it is, where a client has left only the header', () => {
    const chunks = [...textOf(events)].map((character) => Buffer.from(character));
    const body = new ReadableStream({ start: (stream) => chunks.forEach((chunk) => stream.enqueue(chunk)) });
    return accepts(new Response(body, { headers: { 'content-encoding': 'gzip' } }), { events });
  });
});
