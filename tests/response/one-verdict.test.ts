import { inspect } from 'node:util';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { assertResponse, dontCare, partial } from 'kobold-matchers';
import { clients, closeClients } from './support/clients.js';
import { listener, routes, useServer } from './support/server.js';

const server = useServer((req, res) => {
  if (!req.url.endsWith('chunked')) return listener(req, res);
  const [status, headers, body] = routes[req.url];
  res.writeHead(status, headers).end(body);
});
afterAll(closeClients);

const values = [1.1, 100, 7, null, true, 'ok', '', '1', 'é', { a: 100 }, [1]];
const texts = [
  ...values.map((value) => JSON.stringify(value)),
  '1.10',
  '1e2',
  '{"a":1e2}',
  '{ "a": 100 }',
  'ok',
  '',
  'é',
  'a=1',
  '<p>a</p>',
  '9007199254740993',
];
const types = [
  'application/json',
  'text/plain',
  'text/html',
  'application/x-ndjson',
  'application/x-www-form-urlencoded',
  'application/octet-stream',
  'application/json; charset=iso-8859-1',
];

const responses = fc.record({
  status: fc.constantFrom(200, 201, 302, 404, 500),
  types: fc
    .array(fc.constantFrom(...types), { maxLength: 2 })
    .chain((all) => fc.constantFrom(all, all.slice(0, 1), all.slice(0, 1))),
  locations: fc.subarray(['/a', '/b']),
  text: fc.constantFrom(...texts),
  mark: fc.constantFrom('', '', '', '\uFEFF'),
  end: fc.constantFrom('', '', '\n', '\r\n'),
  isChunked: fc.boolean(),
});

function expectationsFor({ text, end, types }) {
  const near = [text, text + end, text.replaceAll('"', ''), JSON.stringify(text), '100'];
  const rules = [
    dontCare,
    dontCare.string(),
    dontCare.number(),
    dontCare.not('ok'),
    dontCare.array(),
    partial({ a: 100 }),
  ];
  return [
    ...[...values, ...near, ...rules, [7], { a: '1' }, 9007199254740992, /^"/, Buffer.from(text)].map(
      (body) => ({ body }),
    ),
    ...near.map((text) => ({ text })),
    { status: 'success' },
    { redirectTo: '/a' },
    { headers: { location: '/a' } },
    { headers: { location: ['/a', '/b'] } },
    { headers: { 'content-type': types[0] ?? dontCare.absent() } },
  ];
}

/** `true`, `false`, or 'cannot be judged'. With `isBothWays`, the negation is tried too and must say the opposite. */
async function verdictOf(response, expected, isBothWays) {
  const failure = (job) =>
    Promise.resolve()
      .then(job)
      .then(
        () => undefined,
        ({ message }) => message,
      );
  const message = await failure(() => assertResponse(response, expected));
  const verdict = message === undefined || (message.includes('cannot be judged') && 'cannot be judged');
  if (isBothWays)
    expect((await failure(() => expect(response).not.toMatchResponse(expected))) === undefined).toBe(
      verdict === false,
    );
  return verdict;
}

const verdictsOfFetch = new Map();

/** Fetch's verdict on each expectation for the sample that `path` now serves. The clients meet the same samples. */
async function referenceFor(sample, path) {
  const key = JSON.stringify(sample);
  if (!verdictsOfFetch.has(key)) {
    const response = await clients.fetch(server.url, path, 'GET');
    const verdicts = [];
    for (const expected of expectationsFor(sample)) verdicts.push(await verdictOf(response, expected, false));
    verdictsOfFetch.set(key, verdicts);
  }
  return verdictsOfFetch.get(key);
}

it.each(Object.keys(clients).filter((name) => name !== 'fetch'))(
  "%s gives fetch's verdict, or none",
  async (name) => {
    const counts = { true: 0, false: 0, 'cannot be judged': 0 };
    const wrong = [];
    // A client that parses by itself has the most ways to go wrong.
    const numRuns = Number(process.env.RUNS ?? (['axios', 'ofetch', 'supertest'].includes(name) ? 80 : 8));
    for (const [run, sample] of fc.sample(responses, { seed: 20_261_220, numRuns }).entries()) {
      const { status, types, locations, text, mark, end, isChunked } = sample;
      // supertest reads a form as ASCII, which leaves no trace of other bytes. docs/responses.md says so.
      if (name === 'supertest' && types[0]?.includes('form') && /[^ -~]/.test(mark + text)) continue;
      // Without a length, axios leaves no trace of the quotes around a text. The same page says so.
      const mayLoseQuotes = isChunked && /^"[^1]*"$/.test(text) && !/json/.test(types.at(-1) ?? '');
      if (name.startsWith('axios') && mayLoseQuotes) continue;
      const path = `/generated/${isChunked ? 'chunked' : 'whole'}`;
      const headers = {
        ...(types.length > 0 && { 'content-type': types }),
        ...(locations.length > 0 && { location: locations }),
      };
      routes[path] = [status, headers, Buffer.from(mark + text + end)];
      const reference = await referenceFor(sample, path);
      // Some clients refuse a body that is not what its type says, and so leave nothing to match.
      const response = await Promise.resolve(clients[name](server.url, path, 'GET')).catch(() => undefined);
      for (const [index, expected] of response ? expectationsFor(sample).entries() : []) {
        const verdict = await verdictOf(response, expected, (run + index) % 8 === 0);
        counts[verdict]++;
        if (verdict !== 'cannot be judged' && verdict !== reference[index])
          wrong.push({ sample, expected, verdict });
      }
    }
    expect(
      wrong.slice(0, 6).map((one) => inspect(one, { breakLength: Infinity, depth: 3, compact: 9 })),
    ).toEqual([]);
    expect(counts.true).toBeGreaterThan(numRuns);
    expect(counts.false).toBeGreaterThan(numRuns);
  },
  120_000,
);

describe.each([
  ['a 205 with a body', 205, {}, Buffer.from('{"a":1}')],
  ['x-gzip', 200, { 'content-encoding': 'x-gzip' }, gzipSync('{"a":1}')],
  ['GZIP', 200, { 'content-encoding': 'GZIP' }, gzipSync('{"a":1}')],
  ['two codings', 200, { 'content-encoding': 'gzip, br' }, brotliCompressSync(gzipSync('{"a":1}'))],
])('for %s', (_, status, headers, body) => {
  // The Hono app answers with a Response, and none can be made of a 205 and a body.
  const names = Object.keys(clients).filter((name) => status !== 205 || !name.startsWith('Hono'));

  it.each(names)("%s gives fetch's verdict, or none", async (name) => {
    routes['/rare'] = [status, { 'content-type': 'text/plain', ...headers }, body];
    const response = await Promise.resolve()
      .then(() => clients[name](server.url, '/rare', 'GET'))
      .catch(() => undefined);
    for (const [expected, verdict] of [
      [{ text: '' }, status === 205],
      [{ text: '{"a":1}' }, status !== 205],
      [{ body: { a: 1 } }, status !== 205],
      [{ body: Buffer.from('{"a":1}') }, status !== 205],
    ]) {
      const found = response ? await verdictOf(response, expected, true) : 'cannot be judged';
      expect(name === 'fetch' ? [verdict] : [verdict, 'cannot be judged']).toContain(found);
    }
  });
});

describe('a body that is itself a gzip file', () => {
  const plain = Buffer.from('{"a":1}');
  const file = gzipSync(plain);
  /** These keep the bytes, so they have no reason to give no verdict. */
  const keepsBytes = (name) => !['axios', 'ofetch', 'supertest'].includes(name);

  describe.each([
    ['gzip', gzipSync(file)],
    ['x-gzip', gzipSync(file)],
    ['X-GZIP', gzipSync(file)],
    ['GZIP', gzipSync(file)],
    ['gzip, gzip', gzipSync(gzipSync(file))],
    ['gzip, br', brotliCompressSync(gzipSync(file))],
    ['identity, gzip', gzipSync(file)],
    ['compress', file],
    ['x-compress', file],
  ])('under the Content-Encoding %s', (coding, body) => {
    it.each(Object.keys(clients))('is that file through %s', async (name) => {
      routes['/file'] = [
        200,
        { 'content-type': 'application/octet-stream', 'content-encoding': coding },
        body,
      ];
      const response = await clients[name](server.url, '/file', 'GET');
      const verdicts = [
        await verdictOf(response, { body: file }, true),
        await verdictOf(response, { body: plain }, true),
      ];
      const none = ['cannot be judged', 'cannot be judged'];
      const isLost = name.startsWith('axios') && coding.endsWith('compress');
      expect(isLost ? [none] : [[true, false], ...(keepsBytes(name) ? [] : [none])]).toContainEqual(verdicts);
    });
  });
});

it.each(['axios', 'supertest'])(
  'does not take compressed bytes that %s read as text for the text',
  async (name) => {
    // Brotli makes one ASCII character of an empty body.
    routes['/rare'] = [
      200,
      { 'content-type': 'text/plain', 'content-encoding': 'identity, br' },
      brotliCompressSync(''),
    ];
    expect(await verdictOf(await clients.fetch(server.url, '/rare', 'GET'), { text: '' }, true)).toBe(true);
    expect(await verdictOf(await clients[name](server.url, '/rare', 'GET'), { text: '' }, true)).toBe(
      'cannot be judged',
    );
  },
);
