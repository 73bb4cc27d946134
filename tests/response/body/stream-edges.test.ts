import { once } from 'node:events';
import { PassThrough, Readable } from 'node:stream';
import { deflateRawSync, gzipSync } from 'node:zlib';
import { messageOf } from '../support/outcomes.js';
import { hasVerdict, sentAs, stalling } from '../support/verdicts.js';
import { createZstdCompress, zstdCompressSync } from '../support/zstd.js';

/** In the shape of `undici.request`'s result. */
const withStream = (body, headers = {}, statusCode = 200) => ({ statusCode, headers, body });
const ALREADY_READ = 'the body was already read';

describe('a Node stream', () => {
  it('cannot be judged once a part of it was read', async () => {
    const body = new PassThrough().end('ab');
    body.read(1);
    await hasVerdict(withStream(body), { text: 'b' }, ALREADY_READ);
  });

  it.each([
    [200, ALREADY_READ],
    [204, true],
  ])('that has ended under the status %i gives: %s', async (status, verdict) => {
    const body = Readable.from([]).resume();
    await once(body, 'end');
    await hasVerdict(withStream(body, {}, status), { text: '' }, verdict);
  });

  it('is not taken for empty once it was destroyed', async () => {
    const body = new PassThrough().destroy();
    await once(body, 'close');
    await hasVerdict(withStream(body), { text: '' }, 'the stream was closed');
  });

  it('gives its bytes though it has an encoding', () =>
    hasVerdict(withStream(new PassThrough().setEncoding('hex').end('é')), { text: 'é' }, true));

  it('goes on for one match after another has its events', async () => {
    const body = new PassThrough();
    const response = withStream(body);
    const whole = expect(response).toMatchResponse({ text: 'data: 1\n\nend' });
    body.write('data: 1\n\n');
    await expect(response).toMatchResponse({ events: [{ data: 1 }] });
    body.end('end');
    await whole;
  });

  it('has the compressed events that came before it broke', async () => {
    const body = new PassThrough();
    const response = withStream(body, { 'content-encoding': 'gzip' });
    const match = expect(response).toMatchResponse({ events: [{ data: 1 }] });
    body.once('data', () => body.destroy(new Error('reset'))).write(gzipSync('data: 1\n\n'));
    await match;
  });

  it('has compressed events that come byte by byte', async () => {
    const body = new PassThrough();
    const response = withStream(body, { 'content-encoding': 'gzip' });
    const match = expect(response).toMatchResponse({ events: [{ data: 1 }, { data: 2 }] });
    for (const byte of gzipSync('data: 1\n\ndata: 2\n\n')) body.write(Buffer.of(byte));
    await match;
  });
});

it('keeps the order of thousands of chunks', () => {
  const chunks = Array.from({ length: 3000 }, (_, n) => `${n},`);
  return hasVerdict(withStream(Readable.from(chunks)), { text: chunks.join('') }, true);
});

it('reads a web stream that gives strings', () => {
  const body = new ReadableStream({
    start(stream) {
      stream.enqueue('é');
      stream.close();
    },
  });
  return hasVerdict({ status: 200, headers: {}, config: {}, data: body }, { text: 'é' }, true);
});

it('reads raw deflate whose first byte is like that of a zlib header', () => {
  const stored = Buffer.concat([Buffer.of(0x08, 1, 0, 0xfe, 0xff, 0x61), deflateRawSync('b')]);
  return hasVerdict(sentAs('text/plain', stored, { 'content-encoding': 'deflate' }), { text: 'ab' }, true);
});

it.each<[object, object, string]>([
  [{}, { text: '' }, ''],
  [{ 'content-encoding': 'identity' }, { text: '' }, ''],
  [{ 'content-type': 'text/event-stream' }, { events: [{}] }, ''],
  [{ 'content-type': 'Text/Event-Stream' }, { text: '' }, ' For an endless stream, match `events`'],
])('advises on a stalled body with the headers %j against %j', async (headers, expected, advice) => {
  const response = new Response(stalling('a').body, { headers: { ...headers } });
  const failure = await messageOf(expect(response).toMatchResponse(expected, { bodyTimeout: 20 }));
  expect(`${failure}\n`).toContain(`reading stopped after 1 byte.${advice || '\n'}`);
});

(createZstdCompress ? describe : describe.skip)('zstd in a response that was built by hand', () => {
  const coded = (bytes) => sentAs('text/plain', bytes, { 'content-encoding': 'zstd' });

  it('is undone', () => hasVerdict(coded(zstdCompressSync('ok')), { text: 'ok' }, true));

  it('is undone where its frames do not tell their size', async () => {
    const compressor = createZstdCompress!();
    compressor.write('o');
    compressor.flush(() => compressor.end('k'));
    const frame = Buffer.concat(await compressor.toArray());
    await hasVerdict(coded(Buffer.concat([frame, frame])), { text: 'okok' }, true);
  });

  it.each(['Plain', 'a*M\x18'])('is not looked for in the text %j', (text) =>
    hasVerdict(coded(text), { text }, true),
  );

  it('cannot be judged if it is cut short', () =>
    hasVerdict(coded(zstdCompressSync('ok').subarray(0, -1)), { text: 'ok' }, 'cannot be decompressed'));
});
