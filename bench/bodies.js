import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer, get } from 'node:http';
import { createGzip } from 'node:zlib';
import { assertResponse, containing, containingInOrder, dontCare, partial, unordered } from 'kobold-matchers';
import { openSession } from 'kobold-matchers/http';
import { median } from './measure.js';

const EVENTS = 'text/event-stream';
const options = { bodyTimeout: 120_000 };
const times = (length, make) => Array.from({ length }, (_, n) => make(n));
const delta = (n) => `event: delta\ndata: {"n":${n}}\n\n`;
const deltas = (count) => `${times(count, delta).join('')}data: [DONE]\n\n`;
const eachDelta = (count) => times(count, (n) => ({ event: 'delta', data: { n: count - 1 - n } }));
const FIRST_AND_LAST = [{ event: 'delta' }, { data: '[DONE]' }];

const matching = (type, text, expected) => () =>
  assertResponse(new Response(text, { headers: { 'content-type': type } }), expected, options);
const repeated = (type, start, piece, end, body) => (count) =>
  matching(type, start + times(count, piece).join('') + end, { body: body(count) });
const listOf = (count) => dontCare.array({ length: count });

/** It compresses and flushes each event by itself, and never ends. */
async function flushing(req, res) {
  res.writeHead(200, { 'content-type': EVENTS, 'content-encoding': 'gzip' });
  const gzip = createGzip();
  gzip.pipe(res);
  for (const text of [...times(Number(req.url.slice(1)), delta), 'data: [DONE]\n\n']) {
    gzip.write(text);
    await new Promise((resolve) => gzip.flush(resolve));
  }
}

/** By name: the smaller size, and what makes the job for a size. */
const casesFor = (url, session) => ({
  'events under containing': [
    10_000,
    (count) => matching(EVENTS, deltas(count), { events: containing(FIRST_AND_LAST) }),
  ],
  'events under containingInOrder': [
    10_000,
    (count) => matching(EVENTS, deltas(count), { events: containingInOrder(FIRST_AND_LAST) }),
  ],
  'events under unordered, a pattern for each': [
    2000,
    (count) => matching(EVENTS, deltas(count), { events: unordered(eachDelta(count)) }),
  ],
  'events under containing, a pattern for each': [
    2000,
    (count) => matching(EVENTS, deltas(count), { events: containing(eachDelta(count)) }),
  ],
  'events as an unordered body': [
    2000,
    (count) =>
      matching(EVENTS, deltas(count), { body: unordered([{ data: '[DONE]' }, ...eachDelta(count)]) }),
  ],
  'gzipped events, flushed one by one, through node:http': [
    1600,
    (count) => async () => {
      const [response] = await once(get(`${url}/${count}`), 'response');
      await assertResponse(response, { events: containing(FIRST_AND_LAST) }, options);
    },
  ],
  'gzipped events, flushed one by one, with stream: true': [
    1600,
    (count) => async () => {
      const response = await session.get(`/${count}`, { stream: true });
      await assertResponse(response, { events: containing(FIRST_AND_LAST) }, options);
    },
  ],
  'JSON rows': [
    30_000,
    repeated(
      'application/json',
      '[0',
      (n) => `,{"id":${n},"name":"User ${n}"}`,
      ']',
      (count) => listOf(count + 1),
    ),
  ],
  'JSON lines': [
    30_000,
    repeated('application/x-ndjson', '', (n) => `{"id":${n},"name":"User ${n}"}\n`, '', listOf),
  ],
  'CSV rows': [20_000, repeated('text/csv', 'id,name\n', (n) => `${n},User ${n}\n`, '', listOf)],
  parts: [5000, repeated('multipart/mixed; boundary=b', '', (n) => `--b\r\n\r\n${n}\r\n`, '--b--', listOf)],
  'form fields': [
    20_000,
    repeated(
      'application/x-www-form-urlencoded',
      '',
      (n) => `a${n}=User+${n}&`,
      '',
      () => partial({ a0: 'User 0' }),
    ),
  ],
});

/** CPU time, since a stream also waits for its server. */
async function cpuTimeOf(job) {
  globalThis.gc();
  const start = process.cpuUsage();
  await job();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

async function growth(name, count, jobFor) {
  const [smallJob, largeJob] = [jobFor(count), jobFor(10 * count)];
  const rounds = [];
  await largeJob();
  while (rounds.length < 5) rounds.push([await cpuTimeOf(smallJob), await cpuTimeOf(largeJob)]);
  const [theirs, ours] = [0, 1].map((size) => median(rounds.map((round) => round[size])));
  const [work, peer] = [`${(10 * count).toLocaleString('en')} ${name}`, count.toLocaleString('en')];
  return { work, ours, peer, theirs, target: 'at most 15x', met: ours / theirs <= 15 };
}

/** Each is a type, a start, a piece that fills 60 MB, and an end. */
const HEAVY = {
  JSON: ['application/json', '[', '{},', '0]'],
  'JSON lines': ['application/x-ndjson', '', '{}\n', ''],
  CSV: ['text/csv', 'a,b\n', '1,2\n', ''],
  multipart: ['multipart/mixed; boundary=b', '', '--b\r\ncontent-type: image/png\r\n\r\nx\r\n', '--b--'],
  events: [EVENTS, '', 'data: 1\n\n', ''],
  form: ['application/x-www-form-urlencoded', '', 'a=&', ''],
};

/** The run ends here if the process dies. */
function refusal(name, shape) {
  const script = `
    import { assertResponse, partial } from 'kobold-matchers';
    const [type, start, piece, end] = ${JSON.stringify(shape)};
    const response = new Response(start + piece.repeat(60e6 / piece.length) + end, { headers: { 'content-type': type } });
    const before = process.cpuUsage();
    const body = type.includes('form') ? partial({ b: '' }) : [];
    const error = await assertResponse(response, { body }).catch((error) => error);
    console.log(process.cpuUsage(before).user / 1000, error.message.includes('maxBodyMemory'));`;
  const args = ['--max-old-space-size=512', '--input-type=module', '-e', script];
  const [time, isRefused] = String(
    execFileSync(process.execPath, args, { cwd: new URL('..', import.meta.url) }),
  )
    .trim()
    .split(' ');
  const [ours, theirs] = [Number(time), 5000];
  const work = `60 MB of tiny values in a 512 MB heap: ${name}`;
  return {
    work,
    ours,
    peer: "a test's default timeout",
    theirs,
    target: 'refused in time',
    met: isRefused === 'true' && ours < theirs,
  };
}

export default async function run() {
  const server = createServer(flushing).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;
  const session = openSession(url);
  const rows = [];
  for (const [name, [count, jobFor]] of Object.entries(casesFor(url, session)))
    rows.push(await growth(name, count, jobFor));
  await session.close();
  server.close().closeAllConnections();
  return [...rows, ...Object.entries(HEAVY).map(([name, shape]) => refusal(name, shape))];
}
